// Writing a rule, studying it and publishing the result.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import {
  assertAccessible, button, choose, downloaded, figure, PHONE, press, ROOT, rowTexts, scenarios, see, sharedLink, tile, type, upload,
} from "./harness.js";

const scenario = scenarios();
const HCBED = "c * (1 + abs(a - b) / max(a, b)) * b / max_demand";
const STUDY = "study=generated&count=25&rows=3&columns=4&seed=7&methods=hcbed,vogel,formula&formula3=c/a&rule3=Mine";

const field = (page, label) => page.getByLabel(label, { exact: true });
const table = (page, name) => page.getByRole("group", { name, exact: true });
const exported = async (page, name) => (await downloaded(page, () => press(page, name))).bytes.toString();

async function openLab(page) {
  await page.visit();
  await press(page, "Lab");
}

async function summary(page, name = "Summary") {
  await table(page, name).waitFor();
  return rowTexts(table(page, name));
}

scenario("a formula is typed, mended, studied and exported", async (page) => {
  await openLab(page);
  await field(page, "Score").fill("");
  await field(page, "Score").pressSequentially(HCBED.replace("max_demand", "max_demnad"));
  await see(page, "Did you mean max_demand?");
  assert.equal(await page.locator(".mistake").innerText(), "max_demnad");
  await assertAccessible(page);
  await press(page, "Write max_demand");
  await see(page, "Its result on “BTP-1”: 605. The optimum is 475.");
  await field(page, "Name (optional)").fill("A & <b>");
  await press(page, "Run the study");
  const [typed, builtIn] = await summary(page);
  assert.deepEqual([typed[0], typed[1], builtIn[0]], ["A & <b>", "23", "HCBE-D"]);
  await page.getByText("What a formula can use").click();
  await assertAccessible(page);

  assert.ok((await exported(page, "Markdown")).includes(`| ${builtIn.join(" | ")} |`));
  assert.ok((await exported(page, "LaTeX")).includes(builtIn.slice(1).join(" & ")));
  assert.match(await exported(page, "Plot (SVG)"), /^<svg.*>A &amp; &lt;b&gt;</);
  await choose(page, "Tables to export", "Totals by problem");
  const lines = (await exported(page, "CSV")).trim().split("\r\n");
  assert.equal(lines.length, 24);
  assert.match(lines[1], /^BTP-1,3×3,475,605,605,/);

  await field(page, "Score").fill("sqrt(c)");
  await see(page, "floating-point numbers, so rounding");
  await see(page, "from earlier settings");
  await field(page, "Score").fill("c / (a - 50)");
  await see(page, /At step 1, the score of O1.*D1.*divides by zero/);
});

scenario("a saved rule is a method, travels in a link, and can be deleted and brought back", async (page) => {
  await openLab(page);
  await page.evaluate(() => localStorage.setItem("flete.rule.2.later", "formula=c&rule=Dearest"));
  await field(page, "Score").fill("c");
  await choose(page, "Winner", "Highest score");
  await field(page, "Name (optional)").fill("Dearest");
  await press(page, "Save the rule");
  await press(page, "Delete: Dearest");
  await press(page, "Undo");
  await button(page, "Edit: Dearest").waitFor();
  await see(page, "An item that cannot be read");
  assert.equal(await page.evaluate(() => localStorage.getItem("flete.rule.2.later")), "formula=c&rule=Dearest");

  await press(page, "Solve");
  await choose(page, "Method", "Dearest");
  // 65 at 8, 40 at 6, 5 at 4, 5 at 2 and 50 at 1.
  await figure(page, "plan-cost", 840);
  const link = await sharedLink(page);
  await page.evaluate(() => localStorage.clear());
  await page.visit(link);
  await figure(page, "plan-cost", 840);
  await press(page, "Edit in the Lab");
  await see(page, "Its result on “BTP-1”: 840.");
  assert.equal(await field(page, "Name (optional)").inputValue(), "Dearest");
});

scenario("rules and settings stored by the first release still open", async (page) => {
  const stored = (name) => readFileSync(join(ROOT, "tests/fixtures/v1", name), "utf8").trim();
  await page.visit();
  await page.evaluate((items) => Object.assign(localStorage, items), { "flete.rule.1.a": stored("rule.txt"), "flete.lab.1": stored("lab.txt") });
  await openLab(page);
  await button(page, "Edit: Dearest").waitFor();
  assert.deepEqual([await field(page, "Score").inputValue(), await field(page, "How many").inputValue()], ["c", "42"]);
});

scenario("a study's link repeats it, and leaves the visitor's work alone", async (page) => {
  await page.visit();
  await type(page, 1, 1, "9");
  await press(page, "Lab");
  await field(page, "Score").fill("c * (");
  await page.visit(STUDY);
  const rows = await summary(page);
  assert.deepEqual(rows.map((row) => row.slice(0, 2)), [["HCBE-D", "25"], ["Vogel", "25"], ["Mine", "25"]]);
  await page.visit(await sharedLink(page, "Share the study"));
  assert.deepEqual(await summary(page), rows);
  await page.visit();
  assert.equal(await field(page, "Score").inputValue(), "c * (");
  assert.equal(await field(page, "Taken from").inputValue(), "0");
  await press(page, "Solve");
  assert.equal(await tile(page, 1, 1).locator("input").inputValue(), "9");
  await page.visit("study=generated&count=0");
  await see(page, "The link's study was not opened. “0” is not valid");
});

scenario("a cell opens its run, and the results outlast that, a new rival and a new language", async (page) => {
  await page.visit(STUDY);
  const [[, ...hcbed]] = await summary(page, "Against Vogel");
  await press(page, "Next page");
  const cell = page.getByRole("button", { name: /open Mine on textbook-7-22$/ });
  const total = await cell.innerText();
  await cell.click();
  await figure(page, "plan-cost", total);
  await page.goBack();
  await cell.click();
  await press(page, "Back to the Lab");
  await cell.waitFor();
  await press(page, "Back to my work");
  await see(page, "Its result on “BTP-1”");
  await choose(page, "Rival", "HCBE-D");
  await press(page, "Español");
  const [[, ...vogel]] = await summary(page, "Frente a HCBE-D");
  assert.deepEqual(vogel, [hcbed[2], hcbed[1], hcbed[0], hcbed[3]]);
});

scenario("a study takes its problems from a file or the library, and checks its numbers", async (page) => {
  await openLab(page);
  await choose(page, "Taken from", "Your library");
  await see(page, "There are no problems here yet");
  const amounts = { supply: [1, 1], demand: [1, 1] };
  await upload(page, "set.json", JSON.stringify([{ name: "plain", costs: [[3, 1], [1, 3]], ...amounts }, { name: "none", costs: [[null, 1], [null, 1]], ...amounts }]));
  await see(page, "2 problems from the file");
  await press(page, "Run the study");
  const rows = await summary(page, "Problem by problem");
  assert.deepEqual(rows.map((row) => row.slice(0, 3)), [["plain", "2×2", "2"], ["none", "2×2", "no plan exists"]]);

  await press(page, "Solve");
  await press(page, "Save");
  await press(page, "Lab");
  await choose(page, "Taken from", "Your library");
  await press(page, "Run the study");
  await button(page, "605: open HCBE-D on BTP-1").waitFor();

  await choose(page, "Taken from", "A random generator");
  await field(page, "How many").fill("lots");
  await see(page, "“lots” is not valid for “How many”");
  await page.reload();
  assert.equal(await field(page, "How many").inputValue(), "lots");
});

scenario("the summary sorts by any figure", async (page) => {
  await page.visit("study=published&methods=vogel,northwest,priced-vogel");
  const names = async () => (await summary(page)).map(([name]) => name);
  assert.deepEqual(await names(), ["Vogel", "North-west corner", "Priced Vogel"]);
  await press(table(page, "Summary"), "Mean gap (%)");
  await button(page, "Mean gap (%) ↑").waitFor();
  assert.deepEqual(await names(), ["Priced Vogel", "Vogel", "North-west corner"]);
});

scenario("a counterexample shows its two plans, and opens in the player, where the rule does lose", async (page) => {
  await openLab(page);
  await press(page, "Find a small problem where this rule loses");
  const [, total, optimum] = (await page.getByText("On this problem the rule").innerText()).match(/costs (\d+), and the optimum is (\d+)/);
  assert.ok(Number(total) > Number(optimum));
  const cost = (cells) => cells.reduce((sum, cell) => sum + cell.querySelector(".corner").textContent * (cell.querySelector(".main")?.textContent ?? 0), 0);
  for (const [name, expected] of [["The rule's plan", total], ["The optimum", optimum]]) {
    assert.equal(await table(page, `${name}: ${expected}`).locator(".cell").evaluateAll(cost), Number(expected));
  }
  await assertAccessible(page);
  await page.getByRole("button", { name: /^Open this/ }).click();
  await figure(page, "plan-cost", total);
  await figure(page, "optimal-cost", optimum);
  await press(page, "Back to the Lab");
  await see(page, "On this problem the rule");
  await press(page, "Russell");
  await page.getByText("On this problem the rule").waitFor({ state: "detached" });
});

scenario("a long study shows its progress and can be cancelled", async (page) => {
  await page.visit("study=generated&count=10000&rows=20&columns=20&methods=centred-lookahead");
  await see(page, /^\d+ %$/);
  await press(page, "Cancel: Running the study");
  await button(page, "Run the study").waitFor();
  assert.equal(await page.locator(".findings").count(), 0);
  await field(page, "How many").fill("1");
  await field(page, "Sources").fill("2");
  await press(page, "Run the study");
  assert.equal((await summary(page))[0][1], "1");
});

scenario("the Lab fits a phone, in Spanish", PHONE, async (page) => {
  await page.visit(`${STUDY}&lang=es`);
  await summary(page, "Resumen");
  await press(page, "Guardar la regla");
  await page.getByText("Qué puede usar una fórmula").click();
  await field(page, "Puntaje").fill("costo * 2");
  await see(page, "¿Quisiste decir c?");
  await assertAccessible(page);
});

// Editing and playing.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { BTP_1, button, choose, figure, press, scenarios, see, tile, type, upload } from "./harness.js";

const scenario = scenarios();
const focused = (page) => page.evaluate(() => document.activeElement.closest("[data-at]")?.dataset.at);

scenario("the first visit shows BTP-1 solved, and steps through HCBE-D's five shipments", async (page) => {
  await page.visit();
  await figure(page, "plan-cost", 605);
  await figure(page, "optimal-cost", 475);
  await see(page, "Z = 50 × 1");
  await press(page, "First step");
  const steps = [["50 on O1→D3", "1.08"], ["10 on O3→D3", "0.55"], ["40 on O2→D1", "2.64"], ["35 on O3→D2", "7.31"], ["30 on O2→D2", "3.69"]];
  for (const [index, [shipment, score]] of steps.entries()) {
    await page.keyboard.press("ArrowRight");
    await see(page, `Step ${index + 1}: ship ${shipment}`);
    assert.equal(await page.locator(".route.chosen .note").innerText(), score);
  }
});

scenario("play runs to the finished plan, and an open cell shows its own calculation", async (page) => {
  await page.visit(`${BTP_1}&step=1`);
  await tile(page, 2, 2).hover();
  await see(page, "The cell O2→D2");
  await choose(page, "Speed", "16×");
  await press(page, "Play");
  await see(page, "Every line is closed");
  await button(page, "Play").waitFor();
});

scenario("Vogel writes its penalties in the margins", async (page) => {
  await page.visit(`${BTP_1}&method=vogel&step=1`);
  const penalties = await page.locator(".tile.margin .main").allInnerTexts();
  assert.deepEqual(penalties, ["1", "1", "3", "1", "3", "1"]);
});

scenario("the authors' 12 problems give their plans and totals", { skip: !process.env.FLETE_REFERENCE }, async (page) => {
  await page.visit();
  const problems = JSON.parse(readFileSync(join(process.env.FLETE_REFERENCE, "hcbed-12.json"), "utf8"));
  assert.equal(problems.length, 12);
  for (const problem of problems) {
    await upload(page, "problem.json", JSON.stringify(problem));
    await see(page, `Opened “${problem.name}”`);
    await figure(page, "plan-cost", problem.expected.hcbed);
    await figure(page, "optimal-cost", problem.expected.optimal);
    const shown = await page.locator(".route:not(.dummy) .main").allTextContents();
    assert.deepEqual(shown.map(Number), problem.expected.hcbed_plan.flat());
  }
});

scenario("the tableau edits like a spreadsheet", async (page) => {
  await page.visit("costs=1,9;9,1&supply=3,3&demand=3,3");
  await tile(page, 1, 1).click();
  await page.keyboard.type("2,5");
  await figure(page, "plan-cost", 10.5);
  for (const [key, place] of [["Tab", "1,2"], ["Enter", "2,2"], ["ArrowLeft", "2,1"], ["ArrowRight", "2,2"]]) {
    await page.keyboard.press(key);
    assert.equal(await focused(page), place);
  }
  await page.keyboard.type("1/3");
  await figure(page, "plan-cost", 8.5);
  await page.keyboard.press("Tab");
  await page.keyboard.type("15");
  await see(page, "12 spare, for a dummy destination");
  assert.equal(await tile(page, 2, 4).locator("input").inputValue(), "15");
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await figure(page, "plan-cost", 10.5);
  await press(page, "Redo");
  await figure(page, "plan-cost", 8.5);
});

scenario("lines can be added, removed and set by number", async (page) => {
  await page.visit();
  await press(page, "Add a source");
  await tile(page, 4, 0).click();
  await press(page, "Remove O4");
  await figure(page, "plan-cost", 605);
  await page.getByLabel("Destinations", { exact: true }).fill("6");
  await page.keyboard.press("Enter");
  await page.getByLabel("Demand of D6").waitFor();
  await page.getByLabel("Sources", { exact: true }).fill("99999999");
  await page.keyboard.press("Enter");
  await see(page, "past the limit");
  assert.equal(await page.getByLabel("Sources", { exact: true }).inputValue(), "3");
});

async function allowRoute(page, row, column, cost) {
  await tile(page, row, column).click();
  await press(page, "Allow route");
  await button(page, "Forbid route (M)").waitFor();
  assert.equal(await tile(page, row, column).locator("input").inputValue(), cost);
  if (cost === "") {
    await see(page.getByTestId("problem-error"), "1 cell is still empty");
    assert.equal(await page.locator("[data-testid$=-cost]").count(), 0);
  }
}

scenario("an allowed route never takes a cost from the problem before", async (page) => {
  await page.visit();
  await upload(page, "other.json", '{"costs":[[null,900],[700,800]],"supply":[10,10],"demand":[10,10]}');
  await figure(page, "optimal-cost", 16000);
  await allowRoute(page, 1, 1, "");
});

scenario("an allowed route never takes a cost from a removed line", async (page) => {
  await page.visit("costs=11,12;M,22;31,32&supply=10,10,10&demand=10,10");
  await tile(page, 1, 0).click();
  await press(page, "Remove O1");
  await allowRoute(page, 1, 1, "");
});

scenario("an allowed route gets its own cost back, after its line has moved and after undo", async (page) => {
  await page.visit("costs=11,12;21,22;31,32&supply=10,10,10&demand=10,10");
  await tile(page, 2, 1).click();
  await press(page, "Forbid route (M)");
  await type(page, 3, 2, "M");
  await tile(page, 1, 0).click();
  await press(page, "Remove O1");
  await allowRoute(page, 1, 1, "21");
  await allowRoute(page, 2, 2, "32");
  await press(page, "Undo");
  await allowRoute(page, 2, 2, "32");
});

for (const [row, column, text, mend] of [[2, 2, "abc", "“abc” is not a number"], [3, 4, "-5", "must be 0 or more"]]) {
  scenario(`“${text}” is marked at its cell, stays over a reload, and leaves no stale result`, async (page) => {
    await page.visit();
    await type(page, row, column, text);
    for (const act of [() => {}, () => page.reload()]) {
      await act();
      await see(page.getByTestId("problem-error"), mend);
      assert.equal(await tile(page, row, column).locator("input[aria-invalid]").inputValue(), text);
      assert.equal(await page.locator("[data-testid$=-cost]").count(), 0);
    }
  });
}

scenario("the language follows the browser, and can be switched for good", { locale: "es-PE" }, async (page) => {
  await page.visit();
  await see(page, "Oferta");
  assert.equal(await page.locator("html").getAttribute("lang"), "es");
  await press(page, "English");
  await see(page, "Supply");
  await page.reload();
  await see(page, "Supply");
  assert.equal(await page.locator("html").getAttribute("lang"), "en");
});

scenario("long names wrap, so that the supplies stay in sight", async (page) => {
  const names = "sources=Almacén Central Arequipa&destinations=Sacramento,Salt Lake City,Rapid City,Albuquerque,San Juan de Lurigancho,Ilo";
  await page.visit(`costs=1,2,3,4,5,6&supply=6&demand=1,1,1,1,1,1&${names}`);
  await figure(page, "plan-cost", 21);
  assert.ok(await page.locator(".frame").evaluate((frame) => frame.scrollWidth <= frame.clientWidth));
});

scenario("typing still replaces after Escape and after undo", async (page) => {
  await page.visit();
  await tile(page, 1, 1).click();
  for (const key of ["Escape", "Control+z"]) {
    await page.keyboard.type("7");
    await page.keyboard.press(key);
    await page.waitForFunction(() => document.activeElement.value === "4" && document.activeElement.selectionStart === 0);
  }
});

scenario("a point that may mean thousands is questioned, and a fraction gets its decimal", async (page) => {
  await page.visit();
  await type(page, 1, 4, "1.500");
  await see(page, "“1.500” is read as 1.5. If you mean 1500");
  await page.visit("costs=1/3&supply=1000&demand=1000");
  await see(page, "≈ 333.33");
});

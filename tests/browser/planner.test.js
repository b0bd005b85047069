// The planner's view: the answer, what if, scenarios and exports.

import assert from "node:assert/strict";

import { assertAccessible, BTP_1, button, choose, downloaded, figure, holdWorkers, PHONE, press, rowTexts, scenarios, see, type, upload } from "./harness.js";
import { plantsAndCustomers, tableCsv } from "./planning.js";

const scenario = scenarios();

const PROBLEM = plantsAndCustomers(12, 400);
const PLANTS = "costs=1,5,9;9,6,1;7,2,8&supply=40,40,30&demand=30,35,25&sources=Piura,Tacna,Ica&destinations=Tumbes,Lima,Ilo";

const card = (page, name) => page.locator(".planner section").filter({ has: page.getByRole("heading", { name, exact: true }) });
const valueOf = async (locator) => Number(await locator.getAttribute("data-value"));
const cents = (sum) => Math.round(sum * 100);
const total = (page, value) => page.locator(`.planner:not(.outdated) .total [data-value="${value}"]`).waitFor();
const amountOf = (places) => places.reduce((sum, { amount }) => sum + amount, 0);

/** The optimum and the shipments of a problem that is opened on its own, in a tab of its own. */
async function solvedApart(page, problem) {
  const other = await page.context().newPage();
  await other.visit(BTP_1);
  await upload(other, "apart.csv", tableCsv(problem));
  await see(other, "Optimal: the checker verified");
  const optimum = await valueOf(other.getByTestId("optimal-cost"));
  const rows = await shipments(other);
  await press(other, "Export");
  const workbook = (await downloaded(other, () => press(other, "Excel workbook"))).bytes;
  await other.close();
  return { optimum, rows, workbook };
}

async function shipments(page) {
  await press(page, "Export");
  const { bytes } = await downloaded(page, () => press(page, "Shipments and shortages (CSV)"));
  return bytes.toString().trim().split("\r\n").slice(1).map((line) => line.split(","));
}

function movedCount(before, after) {
  const servers = (rows, customer) => rows.filter(([kind, , to]) => kind === "Shipment" && to === customer).map(([, from]) => from).join();
  const pairs = PROBLEM.customers.map(({ name }) => [servers(before, name), servers(after, name)]);
  return pairs.filter(([was, is]) => was && is && was !== is).length;
}

scenario("a workbook opens on its optimum, and closing a plant shows the difference and the shortage", async (page) => {
  const fewer = { ...PROBLEM, plants: PROBLEM.plants.filter(({ name }) => name !== "Planta Arequipa") };
  const [whole, without] = [await solvedApart(page, PROBLEM), await solvedApart(page, fewer)];
  const lacking = amountOf(PROBLEM.customers) - amountOf(fewer.plants);
  await page.visit();
  await upload(page, "reparto.xlsx", whole.workbook);
  await total(page, whole.optimum);
  await figure(page, "plan-cost", whole.optimum);
  assert.equal(await page.getByTestId("unmet").count(), 0);

  await card(page, "Destinations").getByLabel("Search").fill("bodega ancash 3");
  await page.getByLabel("Planta Arequipa is open").uncheck();
  const expectChange = async () => {
    await total(page, without.optimum);
    await figure(page, "unmet", lacking);
    assert.equal(cents(await valueOf(page.locator(".change .sum"))), cents(without.optimum - whole.optimum));
    await see(page, /Now idle: .*Planta Arequipa/);
  };
  await expectChange();
  assert.equal(await card(page, "Destinations").getByLabel("Search").inputValue(), "bodega ancash 3");
  assert.ok((await rowTexts(card(page, "Destinations"))).every(([name, servers]) => /Áncash/.test(name + servers)));

  const rows = await shipments(page);
  await see(page, `${movedCount(whole.rows, rows)} destinations change source`);
  assert.equal(amountOf(rows.filter(([kind]) => kind === "Shortage").map((row) => ({ amount: Number(row[3]) }))), lacking);
  assert.equal(cents(rows.reduce((sum, row) => sum + Number(row[5]), 0)), cents(without.optimum));
  await assertAccessible(page);

  await page.reload();
  await expectChange();
  await press(page, "Reopen Planta Arequipa");
  await total(page, whole.optimum);
  assert.equal(await page.getByTestId("unmet").count(), 0);
});

scenario("a percentage, a named scenario and their comparison", async (page) => {
  await page.visit(`${PLANTS}&method=optimal`);
  await press(page, "Planner's view and what if");
  await total(page, 140);
  await press(page, "Change by a percentage…");
  await page.getByLabel("Percentage", { exact: true }).fill("a lot");
  await press(page, "Apply");
  await see(page, "Write the percentage as a number");
  await page.getByLabel("Percentage", { exact: true }).fill("20%");
  await press(page, "Apply");
  await total(page, 194);
  await press(page, "Save as a scenario…");
  await page.getByLabel("Name of the scenario").fill("=Campaña navideña");
  await press(page.getByRole("dialog"), "Save");
  await press(page, "Open Baseline");
  await total(page, 140);
  const { bytes } = await downloaded(page, () => press(page, "Comparison as CSV"));
  assert.deepEqual(bytes.toString().trim().split("\r\n").slice(1), [
    "Baseline,140,0,1.555556,0,0",
    "'=Campaña navideña,194,54,1.796296,0,1",
    "As it stands,140,0,1.555556,0,0",
  ]);
  await press(page, "Export");
  const file = await downloaded(page, () => press(page, "Flete file (JSON)"));
  await page.visit();
  await upload(page, file.name, file.bytes);
  await see(card(page, "Scenarios"), "+54.00");
});

scenario("each source's saving is ranked, can be cancelled, and goes with the next edit", async (page) => {
  const release = await holdWorkers(page);
  await page.visit(`${PLANTS.replace("40,40,30", "90,60,30")}&method=optimal`);
  await press(page, "Planner's view and what if");
  await press(page, "What does each source save?");
  await press(page, "Cancel: Solving without each source");
  release();
  await press(page, "What does each source save?");
  const savings = card(page, "What does each source save?");
  await savings.waitFor();
  assert.deepEqual((await rowTexts(savings)).map((row) => row.slice(0, 2)), [["Piura", "245.00"], ["Tacna", "200.00"], ["Ica", "90.00"]]);
  await see(card(page, "Sources"), "−3.00");
  await type(page, 1, 1, "2");
  await savings.waitFor({ state: "detached" });
});

scenario("a row leads to its cells, and a selection can be scaled", async (page) => {
  await page.visit();
  await upload(page, "reparto.csv", tableCsv(PROBLEM));
  await card(page, "Destinations").getByLabel("Search").fill("Bodega Ica 30");
  await press(page, "Bodega Ica 30: go to its routes");
  const cell = page.locator('[data-at$=",358"] input:focus');
  const cost = Number(await cell.inputValue());
  const at = await cell.evaluate((input) => input.closest("[data-at]").dataset.at);
  await press(page, "Cells");
  await press(page.locator(".tools"), "Change by a percentage…");
  await page.getByLabel("Percentage", { exact: true }).fill("100");
  await press(page, "Apply");
  await page.waitForFunction(([at, cost]) => Number(document.querySelector(`[data-at="${at}"] input`)?.value) === cost, [at, 2 * cost]);
});

scenario("a depot can be closed, and a what-if with no plan can be taken back", async (page) => {
  await page.visit("places=Puno,50;Juliaca,,,60;Ilo,,45&routes=Puno,Juliaca,2;Juliaca,Ilo,3");
  await press(page, "Planner's view and what if");
  await total(page, 225);
  await page.getByLabel("Juliaca is open").uncheck();
  await page.locator(".headline .banner.error").waitFor();
  await see(page.locator(".ticker"), "No optimum");
  assert.equal(await page.getByText("Optimal: the checker verified").count(), 0);
  await page.reload();
  await press(page, "Reopen Juliaca");
  await total(page, 225);
});

scenario("a class's problem says what is unmet and what is closed, and gains no planner's view", async (page) => {
  await page.visit(`${PLANTS}&closed=2`);
  await figure(page, "unmet", 10);
  await press(page, "Reopen Ica");
  await page.getByTestId("unmet").waitFor({ state: "detached" });
  await page.visit(BTP_1);
  await figure(page, "plan-cost", 605);
  assert.equal(await page.locator(".planner").or(button(page, "Planner's view and what if")).count(), 0);
});

scenario("after a planner's file, a small one opens under the usual method", async (page) => {
  await page.visit();
  await upload(page, "reparto.csv", tableCsv(PROBLEM));
  await see(page, "The best plan");
  await choose(page, "Method", "Least cost");
  await press(page, "Planner's view and what if");
  await see(page, "The best plan");
  await upload(page, "small.csv", "4,2,1,50\n3,8,4,70\n6,5,2,45\n40,65,60,\n");
  await figure(page, "plan-cost", 605);
});

scenario("the planner's view fits a phone, in Spanish", { ...PHONE, locale: "es-PE" }, async (page) => {
  await page.visit();
  await upload(page, "reparto.csv", tableCsv(PROBLEM));
  await page.getByLabel("Abierto: Planta Arequipa").uncheck();
  await see(page.getByTestId("unmet"), "Demanda insatisfecha");
  await press(page, "Ver a quién le falta");
  await page.locator(".destinations tbody tr:first-child .unmet").waitFor();
  await assertAccessible(page);
});

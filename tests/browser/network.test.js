// Limits, prices and networks: building them, playing them, and keeping them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import {
  assertAccessible, button, choose, downloaded, figure, PHONE, press, ROOT, rowTexts, scenarios, see, sharedLink, tile, type, upload,
} from "./harness.js";

const scenario = scenarios();
const DEPOT = "places=Puno,50;Depot,,,40;Ilo,,45&routes=Puno,Depot,2;Depot,Ilo,3,30;Puno,Ilo,9,,5";
const RELAY = "places=Puno,50;Juliaca;Ilo,,30;Tacna,,20&routes=Puno,Juliaca,1;Juliaca,Ilo,2;Juliaca,Tacna,9;Puno,Tacna,4";
const DRY = "costs=3,6;4,5&supply=25,35&demand=30,40&sources=Aguada,Frayle&destinations=Arequipa,Majes";

const fixture = (name) => readFileSync(join(ROOT, "tests/fixtures/v2", name), "utf8").trim();
const record = (page, name) => page.getByRole("group", { name, exact: true });
const fill = (page, name, label, text) => record(page, name).getByLabel(label, { exact: true }).fill(text);
const unfold = (page, title) => page.locator("summary", { hasText: title }).click();
const tab = (page, name) => press(page.getByRole("navigation"), name);

async function toggleExtra(page, label) {
  await press(page, "Limits and prices…");
  await page.getByLabel(label, { exact: true }).click();
  await press(page, "Done");
}

scenario("a capacity problem is built from New, and comes back from its link", async (page) => {
  await page.visit();
  assert.equal(await page.locator(".layers, .prices").count(), 0);
  await press(page, "New");
  for (const side of ["Sources", "Destinations"]) {
    await page.getByRole("dialog").getByLabel(side, { exact: true }).fill("2");
    await page.keyboard.press("Enter");
  }
  await press(page, "Blank table");
  for (const [row, column, text] of [[1, 1, "1"], [1, 2, "5"], [2, 1, "5"], [2, 2, "1"], [1, 3, "4"], [2, 3, "4"], [3, 1, "4"], [3, 2, "4"]]) {
    if (column === 3) await page.getByLabel(`Supply of O${row}`).fill(text);
    else if (row === 3) await page.getByLabel(`Demand of D${column}`).fill(text);
    else await type(page, row, column, text);
  }
  await figure(page, "optimal-cost", 8);
  await toggleExtra(page, "Route capacities");
  await page.getByLabel("Capacity O1→D1").pressSequentially("3");
  await figure(page, "optimal-cost", 16);
  await see(page, "Only the exact method is offered");
  await press(page, "Costs");
  assert.equal(await page.locator(".binding .note").textContent(), "≤ 3");
  await unfold(page, "Shadow prices");
  await see(page, "One more unit is worth");
  assert.deepEqual((await rowTexts(page.locator("details", { hasText: "One more unit is worth" }))).at(-1), ["O1→D1", "3", "8"]);
  await assertAccessible(page);

  const link = await sharedLink(page);
  assert.match(link, /#z2\./);
  await toggleExtra(page, "Route capacities");
  await figure(page, "optimal-cost", 8);
  await button(page, "Play").waitFor();
  await press(page, "Undo");
  await figure(page, "optimal-cost", 16);
  await page.visit(link);
  await figure(page, "optimal-cost", 16);
  assert.equal(await tile(page, 1, 1).locator(".main").textContent(), "3");
});

scenario("a network is built from New on a phone, and comes back from its link and after a reload", PHONE, async (page) => {
  await page.visit();
  await press(page, "New");
  await press(page, "Transshipment network");
  await see(page, "Give the sources a supply");
  for (const [place, label, text] of [["O1", "Supply", "30"], ["O2", "Supply", "20"], ["D1", "Demand", "25"], ["D2", "Demand", "25"]]) {
    await fill(page, place, label, text);
  }
  assert.equal(await page.getByTestId("optimal-cost").count(), 0);
  for (const [route, cost] of [["O1→Depot", "1"], ["O2→Depot", "2"], ["Depot→D1", "3"], ["Depot→D2", "4"]]) await fill(page, route, "Cost", cost);
  await figure(page, "optimal-cost", 245);
  await fill(page, "O1", "Place", "Planta Arequipa");
  await page.keyboard.press("Enter");
  await press(page, "Add a route");
  const added = page.locator(".routes .record").nth(4);
  await choose(added, "From", "Planta Arequipa");
  await choose(added, "To", "Depot");
  await see(page, "this is a second route");
  await choose(added, "To", "D2");
  await added.getByLabel("Cost").fill("2");
  await figure(page, "optimal-cost", 170);
  await assertAccessible(page);

  await toggleExtra(page, "Throughputs");
  await fill(page, "Depot", "Throughput", "20");
  await see(page, "the throughput of Depot (20). So 5 is missing.");
  await fill(page, "Depot", "Throughput", "25");
  const link = await sharedLink(page);
  await press(page, "Remove Depot and its routes");
  await see(page, "No plan exists");
  await press(page, "Undo");
  await figure(page, "optimal-cost", 170);
  for (const address of ["", link]) {
    await page.visit(address);
    await figure(page, "optimal-cost", 170);
    assert.equal(await record(page, "Depot").getByLabel("Throughput").inputValue(), "25");
  }
});

scenario("a transshipment tableau plays to its optimum, reads back as routes, and reopens at its step", async (page) => {
  await page.visit(`${RELAY}&method=northwest`);
  await press(page, "As a tableau");
  await see(page, "A buffer B = 50 is added");
  await page.getByLabel("Buffer B").fill("80");
  await page.keyboard.press("Enter");
  await see(page, "A buffer B = 80 is added");
  await page.getByRole("button", { name: /MODI/ }).click();
  await press(page, "Next step");
  const [link, reason] = [await sharedLink(page), await page.getByTestId("step-reason").textContent()];
  await page.visit(link);
  await page.getByTestId("step-reason").filter({ hasText: reason }).waitFor();
  await press(page, "Last step");
  await figure(page, "plan-cost", 170);
  await see(page, "Through Juliaca: 80 − 50 = 30");
  const routes = (await rowTexts(page.locator(".read-back"))).map((row) => row.slice(0, 3).join(" "));
  assert.deepEqual(routes, ["Puno Juliaca 30", "Juliaca Ilo 30", "Puno Tacna 20"]);
  await assertAccessible(page);
  await tab(page, "Compare");
  await page.locator(".ranking td", { hasText: "170" }).first().waitFor();
  await tab(page, "Solve");
  await press(page, "As a network");
  await record(page, "Puno→Tacna").waitFor();
});

scenario("shortage prices appear on the dummy line, and the total shows its parts", async (page) => {
  await page.visit(`${DRY}&method=vogel&improve=1`);
  await toggleExtra(page, "Shortage costs");
  await fill(page, "Majes", "Shortage cost", "7");
  await record(page, "Arequipa").getByLabel("Must be met").check();
  await figure(page, "plan-cost", 315);
  assert.deepEqual(await page.locator(".route.dummy .given").allTextContents(), ["M", "7"]);
  await see(page, "Z = routes 245 + shortage 70");
  await assertAccessible(page);
  await page.visit(fixture("priced-practice-link.txt"));
  await page.locator(".route.dummy .given", { hasText: "7" }).waitFor();
});

scenario("Compare, the lab and Practice say why they cannot take route limits", async (page) => {
  await page.visit(DEPOT);
  await figure(page, "optimal-cost", 285);
  assert.equal(await page.locator(".network g.full").count(), 1);
  const reason = "cannot keep to a route's capacity or minimum";
  for (const name of ["Compare", "Lab"]) {
    await tab(page, name);
    await page.getByRole("heading", { name: "Routes" }).waitFor({ state: "detached" });
    await see(page, reason);
  }
  await tab(page, "Practice");
  await press(page, "Check my plan");
  await see(page, reason);
});

scenario("stored version 2 work opens whole, and each export carries it", async (page) => {
  await page.visit();
  await page.evaluate(([work, saved]) => {
    localStorage.setItem("flete.work", work);
    localStorage.setItem("flete.problem.0", saved);
  }, [fixture("limits.json"), fixture("network.json")]);
  await page.visit();
  await figure(page, "optimal-cost", "2185/3");
  const exported = (name) => downloaded(page, () => press(page, "Export").then(() => press(page, name)));
  assert.equal(String((await exported("Flete file (JSON)")).bytes), fixture("limits.json"));
  assert.match(String((await exported("LP model")).bytes), /0 <= x_1_3 <= 10/);
  await tab(page, "Library");
  await press(page, "Open: Café de Puno");
  await figure(page, "optimal-cost", 352.5);
  await press(page, "Export");
  await page.getByRole("button", { name: /^Print/ }).click();
  await see(page.locator(".printout"), "Through Almacén, Juliaca");
});

scenario("a route list too sparse for a table is solved in the worker, searched and edited", async (page) => {
  const count = 4500;
  const places = Array.from({ length: count }, (_, i) => [{ name: `S${i}`, supply: 2 }, { name: `T${i}`, demand: 2 }]).flat();
  const routes = Array.from({ length: count }, (_, i) => ({ from: `S${i}`, to: `T${i}`, cost: 3 }));
  await page.visit();
  await upload(page, "sparse.json", JSON.stringify({ places, routes }));
  await figure(page, "optimal-cost", 6 * count);
  await page.locator(".routes").getByLabel("Search").fill("s4321");
  await fill(page, "S4321→T4321", "Cost", "5");
  await figure(page, "optimal-cost", 6 * count + 4);
  await press(record(page, "S4321→T4321"), "Cost range");
  await see(page, "−∞");
});

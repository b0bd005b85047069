// MODI and the special cases.

import assert from "node:assert/strict";

import { BTP_1, choose, figure, press, scenarios, see, sharedLink, tile } from "./harness.js";

const scenario = scenarios();

scenario("BTP-1 plays from 605 to a proven 475", async (page) => {
  await page.visit();
  await figure(page, "plan-cost", 605);
  assert.equal(await page.locator(".verified").count(), 0);
  await choose(page, "Speed", "16×");
  await press(page, "Improve to the optimum with MODI");
  await see(page, "Pivot 1");
  await press(page, "Play");
  await see(page, "No plan does better than Z = 475");
  await figure(page, "plan-cost", 475);
  await see(page, "= 475 = Z");
  await page.getByRole("img", { name: "Z goes from 605 to 475" }).waitFor();
  await page.locator("summary", { hasText: "Sensitivity" }).click();
  await page.getByRole("columnheader", { name: "Highest" }).waitFor();
});

scenario("a loop of six corners is drawn, and a link points at it", async (page) => {
  await page.visit("costs=5,5,1;5,5,5;5,5,5&supply=10,20,30&demand=15,25,20&method=northwest&improve=1&step=10");
  await page.visit(await sharedLink(page));
  await see(page, "O1→D3 closes a loop of 6 corners");
  assert.deepEqual(await page.locator(".route").evaluateAll((tiles) => tiles.map((tile) => tile.querySelector(".sign")?.textContent ?? "")), ["−", "", "+", "+", "−", "", "", "+", "−"]);
  await press(page, "Next step");
  await figure(page, "plan-cost", 260);
});

scenario("a degenerate start gets its ε", async (page) => {
  await page.visit("costs=1,5;2,3&supply=4,4&demand=4,4&method=northwest&improve=1&step=4");
  await see(page, "O2→D1 gets ε");
  assert.equal(await tile(page, 2, 1).locator(".main").innerText(), "ε");
});

scenario("a choice at a tie changes the run, and the link keeps it", async (page) => {
  await page.visit("costs=1,1;2,9&supply=5,5&demand=5,5&method=least-cost&step=1");
  await figure(page, "plan-cost", 50);
  await press(page, "O1→D2");
  await figure(page, "plan-cost", 15);
  await page.visit(await sharedLink(page));
  await see(page, "Step 1: ship 5 on O1→D2");
  await figure(page, "plan-cost", 15);
});

scenario("a problem with no plan names and marks the lines at fault", async (page) => {
  await page.visit("costs=M,2,M;M,4,M;1,3,5&supply=6,6,8&demand=5,9,6");
  await see(page, /No plan exists.*(O1 and O2|D1 and D3).*leaves 3/);
  assert.equal(await page.locator(".tile.name.fault").count(), 2);
  assert.equal(await page.locator("[data-testid$=-cost]").count(), 0);
});

scenario("a link's route can be forbidden and allowed again, and profit maximised", async (page) => {
  await page.visit(`${BTP_1}&method=optimal`);
  await tile(page, 1, 2).click();
  await press(page, "Forbid route (M)");
  await figure(page, "plan-cost", 595);
  await press(page, "Allow route");
  await figure(page, "plan-cost", 475);
  await page.visit("costs=9,M,4;6,8,7&supply=10,15&demand=8,9,5&objective=max&method=optimal");
  await see(page, "Plan profit");
  await figure(page, "plan-cost", 179);
});

scenario("another optimal plan is one step away", async (page) => {
  await page.visit("costs=1,2;2,3&supply=5,5&demand=4,6&improve=1");
  const plan = () => page.locator(".route .main").allTextContents();
  const first = await plan();
  await press(page, "Show another optimal plan");
  await see(page, "keeps Z = 21");
  assert.notDeepEqual(await plan(), first);
});

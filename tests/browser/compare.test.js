// Every method on one problem, and two of them side by side.

import assert from "node:assert/strict";

import { assertAccessible, BTP_1, button, choose, figure, holdWorkers, PHONE, press, rowTexts, scenarios, see, tile, type } from "./harness.js";

const scenario = scenarios();
const SUNRAY = "costs=10,2,20,11;12,7,9,20;4,14,16,18&supply=15,25,10&demand=5,15,15,15";

async function compare(page, fragment) {
  await page.visit(fragment);
  await press(page, "Compare");
}

const ranking = (page) => rowTexts(page.locator(".ranking"));
const rowOf = async (page, name) => (await ranking(page)).find(([method]) => method === name);

scenario("each method has its cost, gap and pivots, and the table sorts", async (page) => {
  await compare(page, SUNRAY);
  await see(page, "The proven optimum is 435.");
  assert.deepEqual(await rowOf(page, "North-west corner"), ["North-west corner", "520", "19.54", "2"]);
  const gaps = (await ranking(page)).map((row) => Number(row[2]));
  assert.equal(gaps.length, 15);
  assert.deepEqual(gaps, gaps.toSorted((a, b) => a - b));
  const widths = await page.locator(".ranking td:nth-child(3) .bar").evaluateAll((bars) => bars.map((bar) => bar.offsetWidth));
  widths.forEach((width, row) => assert.ok(Math.abs(width / widths.at(-1) - gaps[row] / gaps.at(-1)) < 0.02));
  await press(page, "Gap (%) ↑");
  await button(page, "Gap (%) ↓").waitFor();
  assert.deepEqual((await ranking(page)).map((row) => Number(row[2])), gaps.toReversed());
  await assertAccessible(page);
});

scenario("one click plays a method, and an edit leaves no old result", async (page) => {
  await compare(page, SUNRAY);
  await press(page, "Play North-west corner");
  await figure(page, "plan-cost", 520);
  await press(page, "Pause");
  await type(page, 1, 1, "11");
  await press(page, "Compare");
  await see(page, "The proven optimum");
  assert.equal((await rowOf(page, "North-west corner"))[1], "525");
});

scenario("two methods play side by side, and the step where they part is marked", async (page) => {
  await compare(page, BTP_1);
  await choose(page, "Second method", "Row minimum");
  await see(page, "They part here: step 2");
  const chosen = () => page.locator(".pair .route.chosen").evaluateAll((tiles) => tiles.map((tile) => tile.dataset.at));
  assert.equal(new Set(await chosen()).size, 2);
  await press(page, "Previous step");
  await see(page, "They part at step 2.");
  assert.deepEqual(await chosen(), ["1,3", "1,3"]);
  await press(page, "Play");
  await see(page, "They part here");
  await press(page, "Español");
  await see(page, /separan.* paso 2/);
  await choose(page, "Segundo método", "HCBE-D");
  await see(page, "Ambos hacen las mismas asignaciones");
});

scenario("a problem with no plan, or with mistakes, says so", async (page) => {
  await compare(page, "costs=M,1&supply=2&demand=1,1");
  await see(page, "No plan exists. D1 must");
  assert.equal(await page.locator("table").count(), 0);
  await press(page, "Back to the problem");
  await type(page, 1, 2, "oops");
  await press(page, "Compare");
  await see(page, "The problem has cells to mend");
  await assertAccessible(page);
});

scenario("a failed run sorts last, and an optimum of zero still has gaps", async (page) => {
  await compare(page, "costs=5,0;0,5&supply=1,1&demand=1,1&formula=1/c");
  await see(page, "The proven optimum is 0.");
  assert.deepEqual((await ranking(page)).at(-1), ["Typed rule", "stops at step 1", "—", "—"]);
  assert.deepEqual(await rowOf(page, "North-west corner"), ["North-west corner", "10", "10.00", "1"]);
  await see(page, "This method has no plan to show.");
});

scenario("a larger comparison runs in the worker, and can be cancelled and continued", async (page) => {
  const line = (entry) => Array.from({ length: 16 }, (_, index) => entry(index));
  const costs = line((row) => line((column) => (row === column ? 1 : 2 + ((row * 7 + column * 5) % 9)))).join(";");
  const release = await holdWorkers(page);
  await compare(page, `costs=${costs}&supply=${line(() => 1)}&demand=${line(() => 1)}`);
  await press(page, "Cancel: Comparing methods");
  await see(page, "0 of 15 methods done.");
  release();
  await press(page, "Continue");
  await page.getByText("methods done").waitFor({ state: "detached" });
  assert.deepEqual(new Set((await ranking(page)).map((row) => Number(row[1]) >= 16)), new Set([true]));
  assert.equal((await rowOf(page, "Least cost"))[1], "16");
});

scenario("Compare fits a phone, in Spanish", PHONE, async (page) => {
  await page.visit(`${SUNRAY}&lang=es`);
  await press(page, "Comparar");
  await tile(page, 1, 1).first().waitFor();
  await assertAccessible(page);
});

// Assignment problems: making one, reading one, picking a zero, and practising the Hungarian method.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { assertAccessible, choose, figure, PHONE, press, ROOT, scenarios, see, sharedLink, tile, type, upload } from "./harness.js";

const scenario = scenarios();
const reason = (page) => page.getByTestId("step-reason");

scenario("New makes an assignment with no margins, and the transportation methods run on it too", async (page) => {
  await page.visit();
  await press(page, "New");
  await press(page, "Assignment problem");
  await page.getByLabel("Agents", { exact: true }).waitFor();
  assert.equal(await page.locator(".tile.amount").count(), 0);
  const costs = [[9, 4, 12, 10], [7, 3, 9, "M"], [6, 8, 5, 13]];
  for (const [row, texts] of costs.entries()) for (const [column, text] of texts.entries()) await type(page, row + 1, column + 1, String(text));
  await figure(page, "optimal-cost", 16);
  await page.getByLabel("Name of agent 1").fill("Ana");
  await see(reason(page), "Ana→T2");
  await see(page, "Left with no agent: T4.");
  await assertAccessible(page);
  await choose(page, "Method", "Vogel");
  await page.getByRole("button", { name: /MODI/ }).click();
  await press(page, "Last step");
  await figure(page, "plan-cost", 16);
});

scenario("a picked zero changes the assignment, and the link keeps it", async (page) => {
  await page.visit("kind=assignment&method=hungarian&costs=1,1;1,1&step=3");
  await see(reason(page), "any may be taken");
  await press(page, "A1→T2");
  await tile(page, 1, 2).and(page.locator(".boxed")).waitFor();
  await page.visit(await sharedLink(page));
  await tile(page, 1, 2).and(page.locator(".boxed")).waitFor();
  await press(page, "Last step");
  await see(reason(page), "A1→T2 and A2→T1");
  await see(page, "1 other assignment is as good");
});

scenario("a bare matrix is offered as an assignment, and a Solver layout opens as one", async (page) => {
  const file = (name) => upload(page, name, readFileSync(join(ROOT, "tests/fixtures/files", name)));
  await page.visit();
  await file("assignment-bare.txt");
  await see(page.getByTestId("read-preview"), "Is it an assignment problem?");
  await figure(page, "preview-optimum", 49);
  await page.getByRole("dialog").locator("button.primary").click();
  await figure(page, "optimal-cost", 49);
  await see(reason(page), "The optimal assignment");
  await file("solver-assignment.xlsx");
  await figure(page, "optimal-cost", 18);
  await see(reason(page), "The optimal assignment");
});

scenario("the printout draws the covering lines", async (page) => {
  await page.visit("kind=assignment&method=hungarian&costs=1,2,3;2,4,6;3,6,9");
  await figure(page, "plan-cost", 10);
  await press(page, "Export");
  await page.getByRole("button", { name: /^Print/ }).click();
  const covered = page.locator(".part", { hasText: "Cover the zeros" }).first();
  await covered.waitFor();
  assert.deepEqual([await covered.locator(".closed-row").count(), await covered.locator(".closed-column").count()], [3, 3]);
});

scenario("a practice is finished with a cover other than the solver's", PHONE, async (page) => {
  const problem = "kind=assignment&method=hungarian&costs=0,4,7,0;0,5,6,8;3,0,0,9;0,6,2,5";
  await page.visit(`${problem}&explain=lines&step=3`);
  await see(reason(page), "row A1, row A3 and column T1");

  await page.visit(`${problem}&practice=all`);
  const answer = async (question, value) => {
    await see(page.locator(".prompt"), question);
    await page.locator(".answer input").fill(String(value));
    await press(page, "Check");
  };
  const draw = async (...names) => {
    for (const name of names) await page.locator(`.tile.name[title="${name}"]`).tap();
    await press(page, "Check the lines");
  };
  for (const line of ["A1", "A2", "A3", "A4", "T1", "T2", "T3", "T4"]) await answer(line, 0);
  await draw("T1", "T2", "T3", "T4");
  await see(page, "Your 4 lines cover every zero, but 3 can");
  await assertAccessible(page);
  // Column T4 takes the place of the solver's row A1.
  await draw("T2", "T3", "A3");
  await answer("adjusted", 2);
  await see(tile(page, 1, 2).locator(".main"), /^2$/);
  await draw("T1", "T2", "T3", "T4");
  await see(page.locator(".prompt"), "Tap a zero");
  await tile(page, 1, 1).tap();
  await see(page, "some other row would be left with no zero");
  for (const [row, column] of [[1, 4], [2, 1], [3, 2], [4, 3]]) await tile(page, row, column).tap();
  await see(page, "The assignment is optimal, with Z = 2, after 1 adjustment.");
});

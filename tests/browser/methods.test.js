// The list of methods, and the two that apply Vogel's rule to scores.

import assert from "node:assert/strict";

import { BTP_1, assertAccessible, choose, figure, press, scenarios, see, tile } from "./harness.js";

const scenario = scenarios();

const groups = (page) =>
  page.getByLabel("Method", { exact: true }).locator("optgroup").evaluateAll((groups) => groups.map((group) => [group.label, ...[...group.children].map((option) => option.textContent)]));

scenario("the course's methods come first, and each choice takes the method that it names", async (page) => {
  await page.visit();
  await figure(page, "plan-cost", 605);
  assert.equal(await page.getByLabel("Method", { exact: true }).locator("option:checked").textContent(), "HCBE-D");
  const listed = await groups(page);
  assert.deepEqual(listed[0].slice(0, 4), ["From the course", "North-west corner", "Least cost", "Vogel"]);
  assert.deepEqual(listed.at(-1), ["Variations", "Centred", "Centred with look-ahead", "Centred Vogel", "Priced Vogel"]);
  await choose(page, "Method", "Priced Vogel");
  await figure(page, "plan-cost", 475);
  await see(page, "Sinkhorn");
  await assertAccessible(page);
});

for (const [method, language, sentence, score] of [
  ["centred-vogel", "en", /open cell with the lowest t/, "−6.45"],
  ["priced-vogel", "es", /su celda de menor t es/, "−0.55"],
]) {
  scenario(`a step of ${method} shows its scores and its reason`, async (page) => {
    await page.visit(`${BTP_1}&method=${method}&step=1&lang=${language}`);
    await see(page.getByTestId("step-reason"), sentence);
    await see(tile(page, 2, 1), score);
  });
}

scenario("Centred Vogel can be practised, and Priced Vogel is not offered", async (page) => {
  await page.visit();
  await press(page, "Practice");
  await page.locator(".chooser").waitFor();
  assert.deepEqual((await groups(page)).at(-1), ["Variations", "Centred", "Centred with look-ahead", "Centred Vogel"]);
  await page.visit(`${BTP_1}&method=centred-vogel&practice=first`);
  await page.getByLabel("Your answer").fill("1.82");
  await press(page, "Check");
  await see(page, "What is the penalty of O2, on the scores t?");
});

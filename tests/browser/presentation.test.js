// Presenting to a class, and the cost ranges on the tableau.

import assert from "node:assert/strict";

import { assertAccessible, BTP_1, button, figure, PHONE, press, scenarios, see, tile } from "./harness.js";

const scenario = scenarios();
const PROJECTOR = { viewport: { width: 1024, height: 768 } };
const SMALL = "costs=1,5;4,2&supply=10,20&demand=15,15";

const at = (page, step) => page.locator(".player .place", { hasText: new RegExp(`^${step}/`) }).waitFor();
const notes = (page) => page.locator(".route .note").allTextContents();

async function assertStageInView(page) {
  for (const id of ["tableau", "step-reason", "player"]) {
    const { y, height } = await page.getByTestId(id).boundingBox();
    assert.ok(y >= 0 && y + height <= page.viewportSize().height, `${id} is at ${y} to ${y + height}`);
  }
}

scenario("a clicker walks from the start to the proof, and no total shows until asked", PROJECTOR, async (page) => {
  await page.visit();
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  await page.getByRole("navigation").waitFor({ state: "hidden" });
  let step = 0;
  for (let text = ""; !text.includes("No plan does better"); step++) {
    if (step > 0) await page.keyboard.press("PageDown");
    await at(page, step);
    text = await page.locator("body").innerText();
    assert.doesNotMatch(text + (await page.locator("body").ariaSnapshot()), /605|475|Z = |Z goes/, `step ${step}`);
    await assertStageInView(page);
  }
  await assertAccessible(page);
  await press(page, "Show the totals");
  await figure(page, "optimal-cost", 475);
  await see(page, "No plan does better than Z = 475");
  await tile(page, 1, 1).locator("input").click();
  await page.keyboard.press("PageUp");
  await at(page, step - 2);
  await page.keyboard.press("Escape");
  await page.getByRole("navigation").waitFor();
  await page.waitForFunction(() => !document.fullscreenElement);
});

scenario("an optimal first plan is not given away", async (page) => {
  await page.visit(`${SMALL}&method=northwest`);
  await button(page, "Sensitivity").waitFor();
  await press(page, "Present");
  await press(page, "Last step");
  await see(page, "What does the plan cost?");
  assert.doesNotMatch(await page.locator("body").innerText(), /\b60\b|optimal|Prove|Sensitivity/);
});

scenario("a presentation keeps a chosen step, needs no full screen, and ends with its screen", async (page) => {
  await page.addInitScript(() => (Element.prototype.requestFullscreen = () => Promise.reject(new TypeError("refused"))));
  await page.visit(`${BTP_1}&step=2`);
  await press(page, "Compare");
  await press(page, "Solve");
  await press(page, "Present");
  await button(page, "Leave the presentation").waitFor();
  await at(page, 2);
  await page.goBack();
  await press(page, "Solve");
  await figure(page, "optimal-cost", 475);
});

scenario("leaving the full screen ends the presentation", async (page) => {
  await page.visit();
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  await page.evaluate(() => document.exitFullscreen());
  await figure(page, "optimal-cost", 475);
});

scenario("Sensitivity writes each range on the optimal tableau, and on no other", PHONE, async (page) => {
  await page.visit("costs=5,1;2,4&supply=10,20&demand=15,15&method=northwest");
  await figure(page, "plan-cost", 120);
  assert.equal(await button(page, "Sensitivity").count(), 0);
  await page.locator("summary", { hasText: "Sensitivity" }).click();
  await press(page, "Show on the tableau");
  await figure(page, "plan-cost", 60);
  // The one loop costs 5 − 1 + 4 − 2 = 6, so each cost has that much room on one side.
  assert.deepEqual(await notes(page), ["≥ −1", "≤ 7", "≤ 8", "≥ −2"]);
  await assertAccessible(page);
  await press(page, "Previous step");
  await button(page, "Sensitivity").waitFor({ state: "hidden" });
  assert.doesNotMatch((await notes(page)).join(), /[≥≤]/);
  await press(page, "Last step");
  await press(page, "Sensitivity");
  await see(tile(page, 1, 1), "+6");
});

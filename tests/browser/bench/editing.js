// At 50×50: the time from a keystroke to the frame that shows its result, and the frame rate during playback.

import { choose, press, tile } from "../harness.js";
import { median, report, seeded, withPage } from "./page.js";

const [SIZE, EDITS, FRAMES, EDIT_BUDGET_MS] = [50, 30, 600, 50];
const draw = seeded(2025);
const line = () => Array.from({ length: SIZE }, () => draw(99));
const PROBLEM = `costs=${line().map(line).join(";")}&supply=${line()}&demand=${line()}`;

/** Runs in the page. A task queued from an animation frame runs once that frame has been painted. */
async function timeEdits(input, edits) {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const shown = (id) => document.querySelector(`[data-testid=${id}]`)?.dataset.value;
  const times = [];
  for (let edit = 0; edit < edits; edit++) {
    await painted();
    const [before, start] = [shown("optimal-cost"), performance.now()];
    // A cost this low is in every optimal plan, so each edit changes the optimum.
    input.value = String(-200 - edit);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    do await painted();
    while (!shown("plan-cost") || !shown("optimal-cost") || shown("optimal-cost") === before);
    times.push(performance.now() - start);
  }
  return times;
}

/** Runs in the page: the mean time between frames. */
async function frameInterval(frames) {
  const next = () => new Promise(requestAnimationFrame);
  const start = await next();
  for (let frame = 1; frame < frames; frame++) await next();
  return ((await next()) - start) / frames;
}

await withPage(async (page) => {
  for (const setup of ["hcbed", "vogel", "hcbed&improve=1"]) {
    await page.visit(`${PROBLEM}&method=${setup}`);
    const times = await tile(page, 1, 1).locator("input").evaluate(timeEdits, EDITS);
    report(`Edit, ${setup}, median (slowest ${Math.max(...times).toFixed(0)})`, median(times), EDIT_BUDGET_MS, "ms");
    const idle = await page.evaluate(frameInterval, FRAMES / 5);
    for (const speed of ["1×", "4×"]) {
      await choose(page, "Speed", speed);
      await page.getByLabel("Step", { exact: true }).fill(setup.includes("improve") ? "102" : "0");
      await press(page, "Play");
      const playing = await page.evaluate(frameInterval, FRAMES);
      report(`Frames lost in playback at ${speed}, ${setup} (idle ${(1000 / idle).toFixed(0)} a second)`, 100 * (1 - idle / playing), 3, "%");
      await press(page, "Pause");
    }
  }
});

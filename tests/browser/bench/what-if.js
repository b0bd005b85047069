// At 60 plants and 12,000 customers: the time from a plant's switch to the frame that shows the new total.

import { upload } from "../harness.js";
import { plantsAndCustomers, tableCsv } from "../planning.js";
import { median, report, withPage } from "./page.js";

const [PLANTS, CUSTOMERS, CLOSINGS, BUDGET_MS] = [60, 12_000, 9, 300];

/** Runs in the page. A task queued from an animation frame runs once that frame has been painted. */
async function timeSwitch(input) {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const shown = () => document.querySelector(".planner:not(.outdated) .total [data-value]")?.dataset.value;
  await painted();
  const [before, start] = [shown(), performance.now()];
  input.click();
  do await painted();
  while (!shown() || shown() === before);
  return performance.now() - start;
}

await withPage(async (page) => {
  await page.visit();
  await upload(page, "reparto.csv", tableCsv(plantsAndCustomers(PLANTS, CUSTOMERS, 1.25)));
  const switches = page.locator(".by-place tr", { hasText: "full," }).getByRole("checkbox");
  await switches.first().waitFor();
  const [times, solves] = [[], []];
  for (let turn = 0; turn < CLOSINGS; turn++) {
    // A planner reads an answer before asking again, and the page saves meanwhile.
    await page.waitForTimeout(1500);
    times.push(await switches.first().evaluate(timeSwitch));
    solves.push(Number(await page.getByTestId("solve-ms").getAttribute("data-value")));
  }
  const details = `first ${times[0].toFixed(0)}, slowest ${Math.max(...times).toFixed(0)}, solver ${median(solves).toFixed(0)}`;
  report(`What-if on ${PLANTS}×${CUSTOMERS}, median (${details})`, median(times), BUDGET_MS, "ms");
});

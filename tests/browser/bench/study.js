// 1,000 problems of 10×10 under every one-pass method, optima included: from the button until the results show.

import assert from "node:assert/strict";

import { choose, press, rowTexts } from "../harness.js";
import { median, report, withPage } from "./page.js";

const [PROBLEMS, RUNS, BUDGET_SECONDS] = ["1000", 3, 5];

await withPage(async (page) => {
  await page.visit();
  await press(page, "Lab");
  await page.getByLabel("The rule in the editor", { exact: true }).uncheck();
  await press(page, "All one-pass methods");
  await choose(page, "Taken from", "A random generator");
  for (const [label, value] of [["How many", PROBLEMS], ["Sources", "10"], ["Destinations", "10"]]) await page.getByLabel(label).fill(value);
  const summary = page.getByRole("group", { name: "Summary" });
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await press(page, "Run the study");
    await summary.waitFor({ state: "detached" });
    await summary.waitFor();
    times.push((performance.now() - start) / 1000);
  }
  const rows = await rowTexts(summary);
  assert.deepEqual(new Set(rows.map(([, problems]) => problems)), new Set([PROBLEMS]));
  report(`Study of ${PROBLEMS} problems under ${rows.length} methods, median of ${RUNS}`, median(times), BUDGET_SECONDS, "s");
});

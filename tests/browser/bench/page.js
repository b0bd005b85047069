// What the page's benchmarks share.

import { equip, launch, serveSite } from "../harness.js";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Park and Miller's generator: whole numbers from 1 to `most`. */
export function seeded(seed) {
  return (most) => ((seed = (seed * 48271) % 2147483647) % most) + 1;
}

/** Prints a figure beside its target, and makes the process fail if it is above it. */
export function report(measure, value, most, unit) {
  console.log(`${measure}: ${value.toFixed(1)} ${unit} (at most ${most.toFixed(1)})${value <= most ? "" : "  MISSED"}`);
  if (!(value <= most)) process.exitCode = 1;
}

export async function withPage(measure) {
  const [browser, site] = [await launch(), await serveSite()];
  try {
    const context = await browser.newContext({ locale: "en-GB", viewport: { width: 1280, height: 900 }, serviceWorkers: "block" });
    await measure(equip(await context.newPage(), site));
  } finally {
    await browser.close();
    await site.stop();
  }
}

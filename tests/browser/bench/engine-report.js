// How the engine's benchmark takes its times and prints them, as Markdown tables.

import { median } from "./page.js";

export const RUNS = 5;

export const row = (...cells) => console.log(`| ${cells.map((cell) => (typeof cell === "number" ? cell.toFixed(cell < 100 ? 1 : 0) : cell)).join(" | ")} |`);
export const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function heading(...titles) {
  console.log();
  row(...titles);
  row(...titles.map((_, column) => (column ? "---:" : "---")));
}

export function ratio(value, { least = 0, most = Infinity } = {}) {
  const isMet = value >= least && value <= most;
  if (!isMet) process.exitCode = 1;
  return `${value.toFixed(1)}×${isMet ? "" : " MISSED"}`;
}

/** Runs the contenders by turns, so that a change in load falls on all of them. Gives each one's median. */
export async function race(contenders, runs = RUNS) {
  const results = contenders.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) results[index].push(await contender());
  }
  return results.map((runs) => ({ ...runs.at(-1), ms: median(runs.map(({ ms }) => ms)) }));
}

// The page's first solve in a new browser, beside the fastest native peer.

import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { ENGINE_SITE, asNetwork, fasterAlgorithm, startLemon, startPython } from "./engine-peers.js";
import { MEAN_TARGET, PROBLEMS } from "./engine-problems.js";
import { geometricMean, heading, race, ratio, row } from "./engine-report.js";
import { withPage } from "./page.js";

const csv = ({ costs, supply, demand }) => `${costs.map((row, index) => `${row},${supply[index]}`).join("\n")}\n${demand},\n`;

/** The file arrives unannounced, as a dropped one does, so the solver can warm up only while it is read. */
async function inNewBrowser(file) {
  let result;
  await withPage(async (page) => {
    await page.visit();
    const shown = (id) => page.getByTestId(id).getAttribute("data-value");
    const before = await shown("optimal-cost");
    await page.getByTestId("file-input").setInputFiles(file);
    // Playwright's own waits would take a core from the solver.
    const hasChanged = (old) => document.querySelector(`[data-testid=optimal-cost][data-value]:not([data-value="${old}"])`);
    await page.waitForFunction(hasChanged, before, { polling: 250 });
    result = { ms: Number(await shown("solve-ms")), value: await shown("optimal-cost") };
  });
  return result;
}

export async function firstSolves() {
  heading("Problem", "Flete, ms", "POT, ms", "LEMON, ms", "lapjv, ms", "Faster than the fastest by", "Target");
  const [gains, file] = [[], join(ENGINE_SITE, "table.csv")];
  for (const { title, target, make } of PROBLEMS) {
    const table = make();
    writeFileSync(file, csv(table));
    const [python, lemon] = [startPython(table), startLemon(asNetwork(table))];
    const [algorithm] = fasterAlgorithm(lemon);
    const peers = [() => python.solve("pot"), () => lemon.solve(algorithm)];
    if ([...table.supply, ...table.demand].every((amount) => amount === 1)) peers.push(() => python.solve("lapjv"));
    const [ours, ...theirs] = await race([() => inNewBrowser(file), ...peers]).finally(() => [python, lemon].forEach((peer) => peer.stop()));
    for (const { value } of theirs) assert.equal(ours.value, value, `the optima of ${title}`);
    const [pot, bestOfLemon, lapjv = Infinity] = theirs.map(({ ms }) => ms);
    gains.push(Math.min(pot, bestOfLemon, lapjv) / ours.ms);
    row(title, ours.ms, pot, bestOfLemon, lapjv < Infinity ? lapjv : "", ratio(gains.at(-1), { least: target }), `${target}×`);
  }
  row("Geometric mean", "", "", "", "", ratio(geometricMean(gains), { least: MEAN_TARGET }), `${MEAN_TARGET}×`);
  rmSync(file);
}

// The engine's benchmark. It prints Markdown tables, and fails if a target is missed or two answers differ.

import assert from "node:assert/strict";
import { cpus, loadavg } from "node:os";

import { launch, serveSite } from "../harness.js";
import { firstSolves } from "./engine-first.js";
import { ENGINE_SITE, fasterAlgorithm, startLemon } from "./engine-peers.js";
import { RUNS, geometricMean, heading, race, ratio, row } from "./engine-report.js";
import { networkNumbers, startWorker } from "./engine-solvers.js";

const SEED = 1;
const FAMILIES = ["uniform", "distances", "grid", "assignment"];
const NETWORKS = [
  ["table", [700]],
  ["nearest", [10_000]],
  ["depots", [40, 300, 15_000]],
];
const TENFOLD_NETWORKS = [
  ["table", [2214]],
  ["nearest", [100_000]],
  ["depots", [126, 950, 150_000]],
];

const recipe = (family, rows, columns = rows, twists = "") => [family, rows, columns, twists, SEED];
const name = ([family, rows, columns, twists]) => `${family} ${rows}×${columns}${twists && `, ${twists}`}`;

/** Races one worker for each `[recipe, build]`. A worker's `value` is its checked optimum. */
async function solveAll(page, entries) {
  const workers = await Promise.all(entries.map((entry) => startWorker(page, ...entry)));
  const results = await race(workers.map((worker) => () => worker.call("solve")));
  for (const [index, worker] of workers.entries()) {
    results[index].value = (await worker.call("verify")).value;
    assert.notEqual(results[index].value, "refused", name(entries[index][0]));
    await worker.stop();
  }
  return results;
}

/** The time of each stage after the file is read, and the worker's memory at the end. */
async function stages(page, instance, runs) {
  const worker = await startWorker(page, instance);
  const results = await race(["solve", "verify", "is_unique", "cost_range"].map((method) => () => worker.call(method)), runs);
  assert.notEqual(results[1].value, "refused", name(instance));
  row(name(instance), ...results.map(({ ms }) => ms), results.at(-1).bytes / 1e6);
  await worker.stop();
}

/** A network's first solve in a new worker, and its checked optimum. */
async function firstSolve(page, network, warmsUp) {
  const worker = await startWorker(page, network, "simd", { kind: "NetworkInstance", warmsUp });
  const [{ ms }, { value }] = [await worker.call("solve"), await worker.call("verify")];
  await worker.stop();
  return { ms, value };
}

/** With a single run, LEMON's time is that of its trial. */
async function againstLemon(page, networks, runs) {
  heading("Instance", "Flete, ms", "With no warm-up, ms", "LEMON, ms", "Its faster algorithm", "Faster by");
  const gains = [];
  for (const [shape, sizes] of networks) {
    const [network, title] = [[shape, sizes, SEED], `${shape} ${sizes.join(", ")}`];
    const lemon = startLemon(await networkNumbers(network));
    const [algorithm, trial] = fasterAlgorithm(lemon);
    const rival = () => (runs > 1 ? lemon.solve(algorithm) : trial);
    const contenders = [() => firstSolve(page, network, true), () => firstSolve(page, network, false), rival];
    const [ours, cold, theirs] = await race(contenders, runs).finally(lemon.stop);
    assert.deepEqual([ours.value, cold.value], [theirs.value, theirs.value], `the optima of ${title}`);
    gains.push(theirs.ms / ours.ms);
    row(title, ours.ms, cold.ms, theirs.ms, algorithm, ratio(gains.at(-1), { least: 0.8 }));
  }
  row("Geometric mean", "", "", "", "", ratio(geometricMean(gains), { least: 1.5 }));
}

const STAGES = ["Instance", "Solve, ms", "Check, ms", "Uniqueness, ms", "One range, ms", "Memory, MB"];

const SECTIONS = {
  first: firstSolves,

  async lemon(page) {
    await againstLemon(page, NETWORKS, RUNS);
    await againstLemon(page, TENFOLD_NETWORKS, 1);
  },

  async costs(page) {
    heading("Instance", "Plain, ms", "15 digits", "90% forbidden");
    for (const family of FAMILIES) {
      const entries = ["", "15-digits", "forbidden"].map((twists) => [recipe(family, 2025, 2025, twists)]);
      const [plain, digits, forbidden] = await solveAll(page, entries);
      row(name(entries[0][0]), plain.ms, ratio(digits.ms / plain.ms, { most: 4 }), ratio(forbidden.ms / plain.ms, { most: 2 }));
    }
  },

  async rules(page) {
    heading("Rule and instance", "Tracked, ms", "Rescanned, ms", "Faster by");
    for (const instance of [recipe("uniform", 1000), recipe("distances", 1000)]) {
      const worker = await startWorker(page, instance);
      for (const rule of ["hcbed", "vogel", "least-cost"]) {
        const [tracked] = await race([() => worker.call("plan", rule, false)]);
        const rescanned = await worker.call("plan", rule, true);
        assert.ok(tracked.value && tracked.value === rescanned.value, `the steps of ${rule} on ${name(instance)}`);
        row(`${rule}, ${name(instance)}`, tracked.ms, rescanned.ms, ratio(rescanned.ms / tracked.ms, { least: 10 }));
      }
      await worker.stop();
    }
  },

  async simd(page) {
    heading("Instance", "With SIMD, ms", "Without, ms", "Gain");
    for (const instance of FAMILIES.map((family) => recipe(family, 2025))) {
      const [simd, scalar] = await solveAll(page, [[instance], [instance, "scalar"]]);
      assert.equal(simd.value, scalar.value, `the optima of ${name(instance)}`);
      row(name(instance), simd.ms, scalar.ms, ratio(scalar.ms / simd.ms));
    }
  },

  async growth(page) {
    heading(...STAGES);
    for (const family of ["uniform", "distances"]) {
      for (const side of [450, 1000, 2000, 3000, 4400]) await stages(page, recipe(family, side), 3);
    }
  },

  async awkward(page) {
    heading(...STAGES);
    const twists = ["equal", "product", "maximise", "surplus", "band", "no-plan", "outliers", "17-digits+fine-amounts"];
    for (const twist of twists) await stages(page, recipe("distances", 2000, 2000, twist), 1);
    for (const [rows, columns] of [[1, 100_000], [100_000, 2], [200, 100_000]]) await stages(page, recipe("uniform", rows, columns), 1);
  },
};

const chosen = process.argv.slice(2);
assert.ok(chosen.every((section) => Object.hasOwn(SECTIONS, section)), `the sections are ${Object.keys(SECTIONS).join(", ")}`);
const [browser, site] = [await launch(), await serveSite(ENGINE_SITE)];
try {
  const page = await browser.newPage();
  await page.goto(site.url);
  console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Chromium ${browser.version()}`);
  for (const section of chosen) await SECTIONS[section](page);
} finally {
  await browser.close();
  await site.stop();
}

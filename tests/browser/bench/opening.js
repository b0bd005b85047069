// A large file, from the picker until the optimum shows: the time beside pandas and POT, the longest task and the wasm
// memory. Usage: node opening.js [SIDE], with PANDAS_PYTHON naming a Python that has both packages.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { ROOT, SITE } from "../harness.js";
import { median, report, seeded, withPage } from "./page.js";

const SIZE = Number(process.argv[2] ?? 2000);
const RUNS = 5;
const LEAST_GAIN = 1.5;
assert.ok(process.env.PANDAS_PYTHON, "PANDAS_PYTHON must name a Python with pandas and POT, as scripts/bench-page does");

const draw = seeded(2025);
const line = (most) => Array.from({ length: SIZE }, () => draw(most));
const [costs, supply] = [line(1).map(() => line(1000)), line(100)];
// POT needs equal totals.
const demand = supply.toReversed();
const [sources, destinations] = [0, 1].map(() => line(1).map(() => [draw(1e6) / 1000, draw(1e6) / 1000]));
const csv = (costs) => `${costs.map((row, index) => `${row},${supply[index]}`).join("\n")}\n${demand},\n`;
const FILES = {
  "whole-numbers.csv": () => csv(costs),
  "distances.csv": () => csv(sources.map(([x, y]) => destinations.map(([u, v]) => Math.hypot(x - u, y - v).toFixed(2)))),
  "whole-numbers.json": () => JSON.stringify({ costs, supply, demand }),
  "17-digits.csv": () => csv(costs.map((row) => row.map((cost) => cost / 7))),
};
const RACED = ["whole-numbers.csv", "distances.csv"];

/** Runs in the page and in each worker. Wasm memory only grows, so its size at the last message is its peak. */
function watchMemory() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...parts) => {
    const made = await instantiate(...parts);
    // The page's parts come later, and share its memory.
    globalThis.wasmBytes ??= () => made.instance.exports.memory.buffer.byteLength;
    return made;
  };
  if (globalThis.document) return;
  const post = globalThis.postMessage;
  globalThis.postMessage = (data, moved) => post(Object.assign(data, { bytes: globalThis.wasmBytes() }), moved);
}

/** Runs in the page: keeps the largest sum of the memories that are alive together, and the longest task. */
function watchPage() {
  const [alive, peaks] = [new Map(), (globalThis.peaks = { bytes: 0, task: 0 })];
  globalThis.tally = () => (peaks.bytes = Math.max(peaks.bytes, [...alive.values()].reduce((a, b) => a + b, globalThis.wasmBytes())));
  globalThis.Worker = class extends Worker {
    constructor(...parts) {
      super(...parts);
      this.addEventListener("message", ({ data }) => alive.set(this, data.bytes) && globalThis.tally());
    }
    terminate() {
      globalThis.tally();
      alive.delete(this);
      super.terminate();
    }
  };
  const note = (tasks) => (peaks.task = Math.max(peaks.task, ...tasks.getEntries().map((task) => task.duration)));
  new PerformanceObserver(note).observe({ type: "longtask" });
}

/** Runs in the page: times from the picker's event to the end of the frame that draws a new optimum. */
function watchOptimum() {
  const optimum = () => document.querySelector("[data-testid=optimal-cost]")?.dataset.value;
  const old = optimum();
  globalThis.opened = new Promise((resolve) => {
    addEventListener("change", ({ timeStamp }) => {
      const look = () => {
        const value = optimum();
        if (!value || value === old) return requestAnimationFrame(look);
        const solving = document.querySelector("[data-testid=solve-ms]")?.dataset.value;
        setTimeout(() => resolve({ ms: performance.now() - timeStamp, value: Number(value), solving: Number(solving) }));
      };
      look();
    }, { capture: true, once: true });
  });
}

async function open(page, file) {
  await page.getByTestId("optimal-cost").waitFor();
  await page.evaluate(watchOptimum);
  await page.getByTestId("file-input").setInputFiles(file);
  return page.evaluate(() => globalThis.opened);
}

/** Each run of ours is the first file of a new browser, and each of theirs a new process. */
async function race(name, file) {
  const [ours, theirs] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    await withPage((page) => page.visit().then(async () => ours.push(await open(page, file))));
    const answer = execFileSync(process.env.PANDAS_PYTHON, [join(ROOT, "benches/time_pandas.py"), file], { encoding: "utf8" });
    const [ms, value] = answer.split(" ").map(Number);
    assert.ok(Math.abs(ours[run].value - value) <= 1e-9 * value, `the optima differ: ${ours[run].value} and ${value}`);
    theirs.push(ms);
  }
  const [own, solving, peer] = [ours.map((run) => run.ms), ours.map((run) => run.solving), theirs].map(median);
  console.log(`${name}: pandas and POT take ${peer.toFixed(0)} ms, and Flete is ${(peer / own).toFixed(2)}× as fast; its solver takes ${solving.toFixed(0)} ms`);
  report(`${name}: until the optimum shows, median of ${RUNS}`, own, peer / LEAST_GAIN, "ms");
}

/** The peaks last until HCBE-D's plan shows too, and the work is saved. */
async function weigh(name, file, page) {
  const body = `(${watchMemory})();\n${readFileSync(join(SITE, "worker-loader.js"))}`;
  await page.context().route(/worker-loader/, (route) => route.fulfill({ body, contentType: "text/javascript" }));
  await page.addInitScript(`(${watchMemory})(); (${watchPage})();`);
  page.setDefaultTimeout(600_000);
  await page.visit();
  await page.evaluate(() => (globalThis.peaks.task = 0));
  const { ms } = await open(page, file);
  if (!RACED.includes(name)) report(`${name}: until the optimum shows`, ms / 1000, 3, "s");
  await page.getByLabel("Method", { exact: true }).selectOption({ label: "HCBE-D" });
  await page.waitForFunction(() => !document.querySelector(".toast.busy") && /"stub".*hcbed/.test(localStorage.getItem("flete.work")));
  const peaks = await page.evaluate(() => new Promise(requestIdleCallback).then(globalThis.tally).then(() => globalThis.peaks));
  report(`${name}: longest task on the page's thread (0 means under 50)`, peaks.task, 100, "ms");
  report(`${name}: peak wasm memory`, peaks.bytes / 1e6, (40 * SIZE * SIZE) / 1e6 + 64, "MB");
}

const folder = mkdtempSync(join(tmpdir(), "flete-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
for (const [name, text] of Object.entries(FILES)) {
  const file = join(folder, name);
  writeFileSync(file, text());
  if (RACED.includes(name)) await race(name, file);
  await withPage((page) => weigh(name, file, page));
}

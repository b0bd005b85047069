// A 2000×2000 file, from the picker until the optimum shows: the time, the longest task and the wasm memory.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { SITE } from "../harness.js";
import { report, seeded, withPage } from "./page.js";

const SIZE = 2000;
const draw = seeded(2025);
const line = (most) => Array.from({ length: SIZE }, () => draw(most));
const [costs, supply, demand] = [line(1).map(() => line(1000)), line(100), line(100)];
const csv = (costs) => `${costs.map((row, index) => `${row},${supply[index]}`).join("\n")}\n${demand},\n`;
const FILES = {
  csv: csv(costs),
  json: JSON.stringify({ costs, supply, demand }),
  "17-digits.csv": csv(costs.map((row) => row.map((cost) => cost / 7))),
};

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

const folder = mkdtempSync(join(tmpdir(), "flete-"));
for (const [kind, text] of Object.entries(FILES)) {
  writeFileSync(join(folder, `large.${kind}`), text);
  await withPage(async (page) => {
    const body = `(${watchMemory})();\n${readFileSync(join(SITE, "worker-loader.js"))}`;
    await page.context().route(/worker-loader/, (route) => route.fulfill({ body, contentType: "text/javascript" }));
    await page.addInitScript(`(${watchMemory})(); (${watchPage})();`);
    await page.visit();
    await page.evaluate(() => (globalThis.peaks.task = 0));
    const start = performance.now();
    await page.getByTestId("file-input").setInputFiles(join(folder, `large.${kind}`));
    const shown = (id, old) => page.waitForFunction(([id, old]) => document.querySelector(`[data-testid=${id}]:not([data-value="${old}"])`), [id, old]);
    await shown("optimal-cost", 475);
    report(`${kind}: until the optimum shows`, (performance.now() - start) / 1000, 3, "s");
    console.log(`${kind}: of which solving: ${await page.getByTestId("solve-ms").getAttribute("data-value")} ms`);
    await shown("plan-cost", 605);
    console.log(`${kind}: until HCBE-D's plan shows too: ${((performance.now() - start) / 1000).toFixed(1)} s`);
    const peaks = await page.evaluate(() => new Promise(requestIdleCallback).then(globalThis.tally).then(() => globalThis.peaks));
    report(`${kind}: longest task on the page's thread (0 means under 50)`, peaks.task, 100, "ms");
    report(`${kind}: peak wasm memory`, peaks.bytes / 1e6, (40 * SIZE * SIZE) / 1e6 + 64, "MB");
  });
}
rmSync(folder, { recursive: true });

// The two sides of the engine's benchmark: its wasm in a Web Worker, and POT in a Python process.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

import { ROOT } from "../harness.js";

export const ENGINE_SITE = process.env.ENGINE_SITE;

/** A new worker with the instance of this recipe. `call(method, ...args)` gives `{ ms, value, bytes }`. */
export async function startWorker(page, recipe, build = "simd") {
  const worker = await page.evaluateHandle(() => new Worker("engine-worker.js", { type: "module" }));
  const ask = (worker, message) =>
    new Promise((answered, failed) => {
      worker.onmessage = ({ data }) => answered(data);
      worker.onerror = () => failed(new Error("the worker failed"));
      worker.postMessage(message);
    });
  const call = async (method, ...args) => {
    const answer = await worker.evaluate(ask, { build, method, args });
    assert.equal(answer.error, undefined, `on ${recipe}`);
    return answer;
  };
  await call("generate", ...recipe);
  return { call, stop: () => worker.evaluate((worker) => worker.terminate()) };
}

/** POT with the instance of this recipe, which the same wasm generates. `solve()` gives `{ ms, value }`. */
export async function startPot(recipe) {
  const { Instance, initSync } = await import(pathToFileURL(join(ENGINE_SITE, "simd.js")));
  initSync({ module: readFileSync(join(ENGINE_SITE, "simd_bg.wasm")) });
  const [instance, file] = [Instance.generate(...recipe), join(ENGINE_SITE, "instance.f64")];
  writeFileSync(file, instance.numbers());
  instance.free();
  const python = spawn(process.env.POT_PYTHON, [join(ROOT, "benches/time_pot.py")], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  return {
    async solve() {
      python.stdin.write(`${recipe[1]} ${recipe[2]} ${file}\n`);
      const answer = await answers.next();
      assert.ok(!answer.done, "POT stopped");
      const [ms, value] = answer.value.split(" ");
      return { ms: Number(ms), value };
    },
    stop() {
      python.stdin.end();
      rmSync(file);
    },
  };
}

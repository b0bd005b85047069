// The engine alone, as wasm in a Web Worker.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { ENGINE_SITE } from "./engine-peers.js";

/** A new worker with the instance of this recipe. `call(method, ...args)` gives `{ ms, value, bytes }`. */
export async function startWorker(page, recipe, build = "simd", { kind = "Instance", warmsUp = false } = {}) {
  const worker = await page.evaluateHandle(() => new Worker("engine-worker.js", { type: "module" }));
  const ask = (worker, message) =>
    new Promise((answered, failed) => {
      worker.onmessage = ({ data }) => answered(data);
      worker.onerror = () => failed(new Error("the worker failed"));
      worker.postMessage(message);
    });
  const call = async (method, ...args) => {
    const answer = await worker.evaluate(ask, { build, kind, warmsUp, method, args });
    assert.equal(answer.error, undefined, `on ${recipe}`);
    return answer;
  };
  await call("generate", ...recipe);
  return { call, stop: () => worker.evaluate((worker) => worker.terminate()) };
}

/** The network of this recipe, which the same wasm generates, for LEMON. */
export async function networkNumbers(recipe) {
  const engine = await import(pathToFileURL(join(ENGINE_SITE, "simd.js")));
  engine.initSync({ module: readFileSync(join(ENGINE_SITE, "simd_bg.wasm")) });
  const instance = engine.NetworkInstance.generate(...recipe);
  const numbers = instance.numbers();
  instance.free();
  return numbers;
}

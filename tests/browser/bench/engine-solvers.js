// The sides of the engine's benchmark: its wasm in a Web Worker, POT in a Python process, and LEMON in a native one.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

import { ROOT } from "../harness.js";

export const ENGINE_SITE = process.env.ENGINE_SITE;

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

/** Writes the instance of this recipe, which the same wasm generates, for a rival. Gives the file's path. */
async function writeInstance(kind, recipe) {
  const engine = await import(pathToFileURL(join(ENGINE_SITE, "simd.js")));
  engine.initSync({ module: readFileSync(join(ENGINE_SITE, "simd_bg.wasm")) });
  const [instance, file] = [engine[kind].generate(...recipe), join(ENGINE_SITE, "instance.bin")];
  writeFileSync(file, instance.numbers());
  instance.free();
  return file;
}

/** LEMON with the network of this recipe. `solve(algorithm, limit)` gives `{ ms, value }`, or no value after `limit` ms. */
export async function startLemon(recipe) {
  const file = await writeInstance("NetworkInstance", recipe);
  return {
    solve(algorithm, limit) {
      const options = { encoding: "utf8", timeout: limit && Math.ceil(limit) };
      const { error, status, stdout, stderr } = spawnSync(join(ENGINE_SITE, "time_lemon"), [algorithm, file], options);
      if (error?.code === "ETIMEDOUT") return { ms: Infinity };
      assert.equal(status, 0, `LEMON stopped: ${error ?? stderr}`);
      const [ms, value] = stdout.trim().split(" ");
      return { ms: Number(ms), value };
    },
    stop: () => rmSync(file),
  };
}

/** POT with the instance of this recipe. `solve()` gives `{ ms, value }`. */
export async function startPot(recipe) {
  const file = await writeInstance("Instance", recipe);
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

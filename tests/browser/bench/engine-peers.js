// The native solvers that the engine is timed against. Each `solve` gives `{ ms, value }`, where `value` is the optimum.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

import { ROOT } from "../harness.js";

export const ENGINE_SITE = process.env.ENGINE_SITE;

function parse(answer) {
  const [ms, value] = answer.trim().split(" ");
  return { ms: Number(ms), value };
}

/** LEMON with a network in the form that benches/time_lemon.cpp reads. After `limit` ms, `solve` gives no value. */
export function startLemon(numbers) {
  const file = join(ENGINE_SITE, "network.bin");
  writeFileSync(file, numbers);
  return {
    solve(algorithm, limit) {
      const options = { encoding: "utf8", timeout: limit && Math.ceil(limit) };
      const { error, status, stdout, stderr } = spawnSync(join(ENGINE_SITE, "time_lemon"), [algorithm, file], options);
      if (error?.code === "ETIMEDOUT") return { ms: Infinity };
      assert.equal(status, 0, `LEMON stopped: ${error ?? stderr}`);
      return parse(stdout);
    },
    stop: () => rmSync(file),
  };
}

/** A table in the form that LEMON takes. */
export function asNetwork({ costs, supply, demand }) {
  const numbers = [supply.length + demand.length, supply.length * demand.length, ...supply, ...demand.map((amount) => -amount)];
  costs.forEach((row, source) => row.forEach((cost, column) => numbers.push(source, supply.length + column, cost, -1)));
  return Int32Array.from(numbers);
}

/** More than LEMON needs to read the largest file. */
const READING_MS = 3000;

/** Tries LEMON's two algorithms under a growing time limit, since the slower can take many minutes. */
export function fasterAlgorithm(lemon, limit = 20_000) {
  const simplex = lemon.solve("simplex", limit);
  const scaling = lemon.solve("scaling", Math.min(limit, simplex.ms + READING_MS));
  if (!simplex.value && !scaling.value) return fasterAlgorithm(lemon, 4 * limit);
  return scaling.ms < simplex.ms ? ["scaling", scaling] : ["simplex", simplex];
}

/** A Python process with a table, for `solve("pot")` and `solve("lapjv")`. */
export function startPython({ costs, supply, demand }) {
  const file = join(ENGINE_SITE, "table.bin");
  writeFileSync(file, Float64Array.from([supply, demand, ...costs].flat()));
  const python = spawn(process.env.PEERS_PYTHON, [join(ROOT, "benches/time_python.py")], { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  return {
    async solve(solver) {
      python.stdin.write(`${solver} ${supply.length} ${demand.length} ${file}\n`);
      const answer = await answers.next();
      assert.ok(!answer.done, `${solver} stopped`);
      return parse(answer.value);
    },
    stop() {
      python.stdin.end();
      rmSync(file);
    },
  };
}

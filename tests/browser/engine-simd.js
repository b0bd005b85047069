// The engine's two paths must give the same plan, and the checker must pass it. scripts/test-wasm runs this.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

const { Instance, initSync } = await import(pathToFileURL(join(process.env.ENGINE_SITE, "simd.js")));
initSync({ module: readFileSync(join(process.env.ENGINE_SITE, "simd_bg.wasm")) });

// On each side of a register's lanes and of a turn of the scan's loop.
const WIDTHS = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 63, 65, 129];
const COSTS = ["", "equal", "negative", "word-edge", "offset", "outliers", "15-digits", "17-digits", "full-range"];
const SHAPES = ["", "maximise", "surplus", "shortage+maximise", "forbidden", "band+maximise", "no-plan", "fine-amounts"];

function assertPathsAgree(recipe) {
  const instance = Instance.generate(...recipe);
  const [simd, scalar] = [[instance.solve(), instance.verify()], [instance.solve_scalar(), instance.verify()]];
  assert.deepEqual(simd, scalar, `the paths differ on ${recipe}`);
  assert.notEqual(simd[1], "refused", `the checker refused ${recipe}`);
  instance.free();
}

test("this build has SIMD", () => assert.ok(Instance.has_simd()));

for (const costs of COSTS) {
  test(`SIMD and scalar agree on ${costs || "plain"} costs`, () => {
    let seed = 0;
    for (const width of WIDTHS) {
      for (const shape of SHAPES) {
        const family = ["uniform", "grid", "assignment", "textbook", "distances"][++seed % 5];
        const [rows, columns] = seed % 3 ? [width + (seed % 40), width] : [width, 3 * width + 1];
        assertPathsAgree([family, rows, columns, [shape, costs].filter(Boolean).join("+"), seed]);
      }
    }
  });
}

test("SIMD and scalar agree on tables large enough for the shortcuts", () => {
  let seed = 0;
  for (const [family, rows, columns] of [["assignment", 230, 230], ["assignment", 260, 190], ["distances", 21, 2100], ["uniform", 700, 67]]) {
    for (const twists of ["", "maximise", "forbidden", "no-plan", "equal", "word-edge", "offset", "17-digits"]) {
      assertPathsAgree([family, rows, columns, twists, ++seed]);
    }
  }
});

// What the page still holds after many edits.

import assert from "node:assert/strict";

import { scenarios, tile } from "./harness.js";

const scenario = scenarios();
const EDITS = 30;

/** Runs in the page: counts the Rust closures that are still alive. wasm-bindgen registers each one that it makes. */
function watchClosures() {
  const { register } = FinalizationRegistry.prototype;
  const held = new Set();
  Object.assign(FinalizationRegistry.prototype, {
    register(target, state, token) {
      held.add(new WeakRef(target));
      return register.call(this, target, state, token);
    },
  });
  globalThis.heldClosures = () => [...held].filter((closure) => closure.deref()).length;
}

scenario("an edit leaves no closure behind", async (page) => {
  await page.addInitScript(watchClosures);
  await page.visit();
  const browser = await page.context().newCDPSession(page);
  const heldAfterEdits = async () => {
    // These come faster than the work is saved, so each one cancels the last one's timer.
    await tile(page, 1, 1).locator("input").evaluate(async (input, edits) => {
      for (let edit = 0; edit < edits; edit++) {
        input.value = String(5 + (edit % 2));
        input.dispatchEvent(new Event("input", { bubbles: true }));
        await Promise.resolve();
      }
    }, EDITS);
    await browser.send("HeapProfiler.collectGarbage");
    return page.evaluate(() => globalThis.heldClosures());
  };
  const [first, second] = [await heldAfterEdits(), await heldAfterEdits()];
  assert.ok(first > 0 && second - first < EDITS / 3, `${first} closures, and then ${second}`);
});

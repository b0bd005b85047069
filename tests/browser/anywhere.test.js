// Offline, upgrades, old browsers, phones and assistive technology.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { BTP_1, PHONE, ROOT, assertAccessible, button, figure, press, scenarios, see, tile, type, upload } from "./harness.js";
import { build, deploy, install } from "./releases.js";

const scenario = scenarios();
const OFFLINE = { serviceWorkers: "allow" };

scenario("with the server stopped, a new problem is solved and a workbook opens", OFFLINE, async (page) => {
  await install(page);
  await page.site.stop();
  await page.visit("costs=7,1&supply=5&demand=2,3");
  await figure(page, "optimal-cost", 17);
  await upload(page, "cement.xlsx", readFileSync(join(ROOT, "tests/fixtures/files/cement.xlsx")));
  await see(page, "Opened");
});

scenario("a new release waits for the user, keeps their work, and leaves an old tab its own files", OFFLINE, async (page) => {
  await install(page);
  const [before, oldTab] = [await build(page), await page.context().newPage()];
  await oldTab.visit();
  await type(page, 1, 3, "0");
  assert.equal(await deploy(page), "installed");
  await button(page, "Update").waitFor();
  assert.equal(await build(page), before);
  await page.site.stop();
  await press(page, "Update");
  await page.locator("html[data-build=next]").waitFor();
  await figure(page, "plan-cost", 555);
  await upload(oldTab, "one.csv", "7,1,5\n2,3,\n");
  await figure(oldTab, "optimal-cost", 17);
  assert.equal(await build(oldTab), before);
});

scenario("an update asks again when the work cannot be saved", OFFLINE, async (page) => {
  await install(page);
  await page.evaluate(() => void (Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); }));
  await type(page, 1, 3, "0");
  await deploy(page);
  await press(page, "Update");
  await see(page, "this problem is not saved");
  await figure(page, "plan-cost", 555);
});

scenario("a half-deployed release is not installed", OFFLINE, async (page) => {
  await install(page);
  assert.equal(await deploy(page, (folder) => writeFileSync(join(folder, "worker.js"), "// from another release")), "redundant");
  await page.reload();
  await figure(page, "plan-cost", 605);
  assert.notEqual(await build(page), "next");
});

scenario("the page paints before the wasm arrives, and says so if it never does", async (page) => {
  const request = new Promise((resolve) => page.route(/\.wasm/, resolve));
  await page.goto(page.site.url, { waitUntil: "commit" });
  await see(page, "The transportation problem, step by step");
  await page.route(/\.wasm/, (route) => route.abort());
  await (await request).abort();
  await see(page, "did not finish loading");
});

scenario("a browser with no WebAssembly gets a plain message", { locale: "es" }, async (page) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(page.site.url);
  await see(page, "Este navegador no puede ejecutar Flete");
});

scenario("each step is announced, and the keyboard can leave the grid", async (page) => {
  await page.visit(`${BTP_1}&step=0`);
  await page.keyboard.press("ArrowRight");
  await page.getByRole("status").filter({ hasText: "Step 1: ship 50 on O1→D3" }).waitFor({ state: "attached" });
  await page.getByRole("grid").getByLabel("Cost O1→D1").focus();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  assert.ok(await button(page, "Forbid route (M)").evaluate((next) => next === document.activeElement));
});

scenario("on a phone, a cell takes the number keys and the player stays in reach", PHONE, async (page) => {
  await page.visit();
  const { y, height } = await button(page, "Play").boundingBox();
  assert.ok(y + height <= PHONE.viewport.height);
  await tile(page, 1, 3).locator("input").tap();
  assert.equal(await page.locator("input:focus").getAttribute("inputmode"), "decimal");
  await page.keyboard.type("0");
  await figure(page, "plan-cost", 555);
});

const wide = Array.from({ length: 30 }, (_, index) => index + 1);
const VIEWS = {
  "the first screen": (page) => page.visit(),
  "a step in Spanish": (page) => page.visit("costs=9,M,4;6,8,7&supply=10,15&demand=8,9,5&objective=max&method=vogel&step=2&lang=es"),
  "a loop": (page) => page.visit(`${BTP_1}&improve=1&step=10`),
  "every fold open": async (page) => {
    await page.visit(`${BTP_1}&improve=1`);
    await page.locator("details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
    await see(page, "Highest");
  },
  "a fault": (page) => page.visit("costs=1,x2&supply=2&demand=1,1"),
  "a large table": (page) => page.visit(`costs=${wide.map(() => wide).join(";")}&supply=${wide}&demand=${wide}`),
  "the library": async (page) => {
    await page.visit();
    for (const name of ["Save", "Library"]) await press(page, name);
  },
  "a new problem": (page) => page.visit().then(() => press(page, "New")),
  "the list of exports": (page) => page.visit().then(() => press(page, "Export")),
  "a file's preview": async (page) => {
    await page.visit();
    await upload(page, "gap.csv", ",A,B,Supply\nX,1,,10\nY,3,1,10\nDemand,10,10,\n");
    await see(page, "Check how this was read");
  },
  "the worked solution": async (page) => {
    await page.visit();
    for (const name of ["Export", "Print or PDF"]) await press(page, name);
    await see(page, "worked solution");
    await page.locator(".printout").waitFor();
  },
};

for (const [device, options] of Object.entries({ laptop: {}, phone: PHONE })) {
  for (const [view, open] of Object.entries(VIEWS)) {
    scenario(`${view} is accessible on a ${device}`, options, async (page) => {
      await open(page);
      await assertAccessible(page);
    });
  }
}

// The parts of the page that load on first use.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { BTP_1, PHONE, SITE, assertAccessible, button, figure, press, scenarios, see, type, upload } from "./harness.js";

const scenario = scenarios();
const BUILD = readFileSync(join(SITE, "index.html"), "utf8").match(/data-build="(\w*)"/)[1];
const SPLIT = { skip: BUILD === "development" && "only a release is split" };
const PART = /\/(split|chunk)_\w+\.wasm$/;
const FAILURE = "This part of Flete could not be loaded";

const tab = (page, name) => press(page.getByRole("navigation"), name);
const failures = (page) => page.getByRole("alert").getByText(FAILURE);
const cutOff = (page) => page.route(PART, (route) => route.abort());

scenario("the first screen fetches no part, and a screen fetches its own once", SPLIT, async (page) => {
  const parts = [];
  page.on("request", (request) => PART.test(request.url()) && parts.push(request.url()));
  await page.visit();
  await figure(page, "plan-cost", 605);
  await type(page, 1, 3, "0");
  await figure(page, "plan-cost", 555);
  assert.deepEqual(parts, []);
  for (const name of ["Compare", "Solve", "Compare"]) {
    await tab(page, name);
    await page.locator(name === "Compare" ? ".ranking" : ".solve-stage").waitFor();
  }
  assert.deepEqual(parts.filter((part) => part.includes("/split_")), [`${page.site.url}page-${BUILD}/split_compare.wasm`]);
});

scenario("a screen says that it is loading, and can be left meanwhile", SPLIT, async (page) => {
  await page.visit();
  const held = new Promise((resolve) => page.route(/split_compare/, resolve));
  await tab(page, "Compare");
  await see(page, "Loading…");
  await tab(page, "Solve");
  await (await held).continue();
  await figure(page, "plan-cost", 605);
  await tab(page, "Compare");
  await page.locator(".ranking").waitFor();
});

scenario("a screen that does not arrive is reported, and comes on another try", { ...SPLIT, ...PHONE }, async (page) => {
  await page.visit();
  await cutOff(page);
  await tab(page, "Compare");
  await failures(page).waitFor();
  await assertAccessible(page);
  await page.unroute(PART);
  await press(page, "Try again");
  await page.locator(".ranking").waitFor();
  assert.equal(await failures(page).count(), 0);
});

scenario("a file whose reader does not arrive opens on another try", SPLIT, async (page) => {
  await page.visit();
  await cutOff(page);
  await upload(page, "one.csv", "7,1,5\n2,3,\n");
  await failures(page).waitFor();
  await figure(page, "plan-cost", 605);
  await page.unroute(PART);
  await press(page, "Try again");
  await figure(page, "optimal-cost", 17);
  assert.equal(await failures(page).count(), 0);
});

scenario("a link's exercise whose part does not arrive opens on one more try", SPLIT, async (page) => {
  await cutOff(page);
  await page.visit(`${BTP_1}&method=vogel&practice=first`);
  await failures(page).nth(1).waitFor();
  await page.unroute(PART);
  await button(page, "Try again").last().click();
  await page.locator(".exercise").waitFor();
  assert.equal(await failures(page).count(), 0);
});

scenario("a page never takes the parts of a newer release", SPLIT, async (page) => {
  await page.visit();
  const folder = mkdtempSync(join(tmpdir(), "flete-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  cpSync(SITE, folder, { recursive: true });
  renameSync(join(folder, `page-${BUILD}`), join(folder, "page-next"));
  page.site.folder = folder;
  await tab(page, "Library");
  await see(page, "Flete may have a new version: reload the page");
  await tab(page, "Solve");
  await figure(page, "plan-cost", 605);
});

scenario("a part loads from a host that does not know wasm's media type", SPLIT, async (page) => {
  await page.route(/\.wasm$/, async (route) => route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }));
  await page.visit();
  await tab(page, "Compare");
  await page.locator(".ranking").waitFor();
});

scenario("with the server stopped, screens that were never opened still open", { ...SPLIT, serviceWorkers: "allow" }, async (page) => {
  await page.visit();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.site.stop();
  for (const [name, content] of Object.entries({ Compare: ".ranking", Practice: ".chooser", Lab: ".lab", Library: ".cards .item" })) {
    await tab(page, name);
    await page.locator(content).first().waitFor();
  }
});

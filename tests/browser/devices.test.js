// What phones and Safari need: lasting storage, typed downloads, and fields that do not zoom the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { BTP_1, PHONE, ROOT, button, downloaded, figure, press, scenarios, see, sharedLink, type, upload } from "./harness.js";

const scenario = scenarios();
const tab = (page, name) => press(page.getByRole("navigation"), name);
const OFFER = "may clear what you save";
const REMINDER = "has not promised to keep them";

/** Runs in the page: the browser gives this answer, or has no such call. `asked` counts the requests. */
function answerWith(isGranted) {
  globalThis.asked = 0;
  const storage = { persist: async () => ++globalThis.asked && isGranted, persisted: async () => globalThis.asked > 0 && isGranted };
  Object.defineProperty(navigator, "storage", { value: isGranted === null ? undefined : storage });
}

scenario("lasting storage is asked for at the first save, and nothing is said once it is granted", async (page) => {
  await page.addInitScript(answerWith, true);
  await page.visit();
  await type(page, 1, 3, "0");
  await page.waitForFunction(() => localStorage.getItem("flete.work"));
  assert.equal(await page.evaluate(() => globalThis.asked), 0);
  await press(page, "Save");
  await page.waitForFunction(() => globalThis.asked);
  await press(page, "Save");
  await tab(page, "Library");
  await see(page, "These stay in this browser");
  assert.equal(await page.evaluate(() => globalThis.asked), 1);
  assert.equal(await page.getByText(OFFER).or(page.getByText(REMINDER)).count(), 0);
});

for (const [answer, cause] of [[false, "refused"], [null, "unknown to the browser"]]) {
  scenario(`a backup is offered once where lasting storage is ${cause}`, async (page) => {
    await page.addInitScript(answerWith, answer);
    await page.visit();
    await press(page, "Save");
    await see(page, OFFER);
    assert.equal(JSON.parse((await downloaded(page, () => press(page, "Download a backup"))).bytes)[0].name, "BTP-1");
    await page.reload();
    await press(page, "Save");
    await tab(page, "Library");
    await see(page, REMINDER);
    assert.equal(await page.getByText(OFFER).count(), 0);
  });
}

scenario("each download has its media type", async (page) => {
  await page.addInitScript(() => {
    const address = URL.createObjectURL;
    URL.createObjectURL = (file) => address((globalThis.lastFile = file));
  });
  await page.visit();
  for (const [name, kind] of [
    ["Excel workbook", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
    ["Problem as CSV", "text/csv"],
    ["Flete file (JSON)", "application/json"],
    ["Flow diagram (SVG)", "image/svg+xml"],
    ["LaTeX", "application/x-tex"],
    ["Markdown", "text/markdown"],
    ["LP model", "application/octet-stream"],
  ]) {
    await press(page, "Export");
    await downloaded(page, () => press(page, name));
    assert.equal(await page.evaluate(() => globalThis.lastFile.type), kind);
  }
});

/** Focuses each field on show, those in closed folds too, as iOS goes by the size that it has then. */
async function assertNoZoom(page, view) {
  await page.getByText("Loading…").filter({ visible: true }).first().waitFor({ state: "hidden" });
  const sizes = await page.evaluate(async () => {
    document.querySelectorAll("details").forEach((fold) => (fold.open = true));
    await new Promise(requestAnimationFrame);
    const fields = (document.querySelector("dialog[open]") ?? document).querySelectorAll("input:not([type=checkbox], [type=radio], [type=range]), select, textarea");
    return [...fields].filter((field) => field.checkVisibility()).map((field) => {
      field.focus();
      return [parseFloat(getComputedStyle(field).fontSize), field.outerHTML.slice(0, 120)];
    });
  });
  assert.ok(sizes.length > 0, `${view} shows no field`);
  assert.deepEqual(sizes.filter(([size]) => size < 16), [], view);
}

const fixture = (path) => readFileSync(join(ROOT, "tests/fixtures", path), "utf8").trim();

for (const [device, viewport] of [["a phone", PHONE.viewport], ["a tablet", { width: 1180, height: 820 }]]) {
  scenario(`no field is under 16 px on ${device}`, { ...PHONE, viewport }, async (page) => {
    const links = ["v2/limits-link.txt", "v2/network-link.txt", "v2/assignment-link.txt", "v1/practice-link.txt"];
    for (const link of [`${BTP_1}&step=1`, `${BTP_1}&method=given`, ...links.map((path) => fixture(path).replace(/^#/, ""))]) {
      await page.visit(link);
      await page.locator("main").locator("input, select").filter({ visible: true }).first().waitFor();
      await assertNoZoom(page, link.slice(0, 80));
    }
    await page.visit(BTP_1);
    await press(page, "Save");
    await sharedLink(page);
    await assertNoZoom(page, "a shared link");
    for (const name of ["Compare", "Practice", "Lab", "Library"]) {
      await tab(page, name);
      await assertNoZoom(page, name);
    }
    await tab(page, "Solve");
    await press(page, "New");
    await button(page, "Blank table").waitFor();
    await assertNoZoom(page, "a new problem");
    await page.keyboard.press("Escape");
    const row = Array(60).fill(1).join();
    await upload(page, "large.csv", `${`${row},1\n`.repeat(60)}${row},\n`);
    await figure(page, "optimal-cost", 60);
    await assertNoZoom(page, "a large table");
    await upload(page, "odd.csv", "a,1,b,2\n3,c,4,d\n5,6,e,f\n");
    await page.getByTestId("read-preview").waitFor();
    await assertNoZoom(page, "a file's preview");
  });
}

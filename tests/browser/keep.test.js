// Storage, the library and links.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateRawSync, gzipSync } from "node:zlib";

import { BTP_1, ROOT, button, choose, downloaded, figure, press, scenarios, see, sharedLink, tile, type, upload } from "./harness.js";

const scenario = scenarios();
const OTHER = "costs=7&supply=2&demand=2";
const fixture = (name) => readFileSync(join(ROOT, "tests/fixtures/v1", name), "utf8").trim();
const valueAt = (page, row, column) => tile(page, row, column).locator("input").inputValue();
async function savedNames(page) {
  // The library is loaded on first use.
  await page.locator(".cards .item").first().waitFor();
  return page.locator(".item input").evaluateAll((inputs) => inputs.map((input) => input.value));
}

async function saveAs(page, name) {
  await page.getByLabel("Name of the problem").fill(name);
  await press(page, "Save");
  await see(page, "Saved to the library");
}

scenario("the work, its method and its step survive a reload", async (page) => {
  await page.visit();
  await type(page, 1, 1, "9");
  await choose(page, "Method", "Vogel");
  await press(page, "Previous step");
  const title = await page.locator(".account h2").innerText();
  await page.reload();
  await page.getByRole("heading", { name: title }).waitFor();
  assert.equal(await valueAt(page, 1, 1), "9");
});

scenario("the library saves, renames, duplicates, deletes with undo, exports and imports", async (page) => {
  await page.visit();
  await saveAs(page, "Mine");
  await press(page, "Library");
  await page.getByLabel("Name of Mine").fill("Ours");
  await page.keyboard.press("Enter");
  await press(page, "Duplicate: Ours");
  await press(page, "Delete: Ours");
  assert.deepEqual(await savedNames(page), ["Ours (copy)"]);
  await press(page, "Undo");
  const file = await downloaded(page, () => press(page, "Export all"));
  await press(page, "Delete: Ours");
  await press(page, "Delete: Ours (copy)");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Import")]);
  await chooser.setFiles({ name: file.name, mimeType: "application/json", buffer: file.bytes });
  await see(page, "Added 2 of 2");
  assert.deepEqual(await savedNames(page), ["Ours (copy)", "Ours"]);
  await see(page, "Taha, Operations Research");
  await press(page, "Open: SunRay");
  await figure(page, "optimal-cost", 435);
});

scenario("awkward names come back as the same text from the page, the library and a link", async (page) => {
  const names = ["<b>A&B</b>", "a;b,c#d"];
  await page.visit();
  await type(page, 1, 0, names[0]);
  await type(page, 0, 1, names[1]);
  await saveAs(page, names[0]);
  const link = await sharedLink(page);
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
  await upload(page, "other.json", '{"costs": [[7]], "supply": [2], "demand": [2]}');
  await figure(page, "plan-cost", 14);
  for (const open of [() => press(page, "Library").then(() => press(page, `Open: ${names[0]}`)), () => page.visit(link)]) {
    await open();
    await figure(page, "plan-cost", 605);
    assert.deepEqual([await valueAt(page, 1, 0), await valueAt(page, 0, 1)], names);
    assert.equal(await page.locator("b").count(), 0);
  }
});

scenario("a link pasted into an open tab opens, and never overwrites the visitor's work", async (page) => {
  await page.visit();
  await type(page, 1, 1, "9");
  await page.goto(`${page.site.url}#${encodeURIComponent(OTHER)}`);
  await figure(page, "plan-cost", 14);
  await type(page, 1, 1, "8");
  await page.reload();
  await figure(page, "plan-cost", 16);
  await press(page, "Back to my work");
  await figure(page, "plan-cost", 605);
  await page.visit();
  assert.equal(await valueAt(page, 1, 1), "9");
});

scenario("a bad link's message names the cause", async (page) => {
  await page.visit(BTP_1);
  const link = await sharedLink(page);
  const bomb = deflateRawSync("1,".repeat(5e6));
  // A gzip file ends with its content's CRC-32 and length.
  const data = Buffer.concat([bomb, gzipSync(bomb).subarray(-8, -4)]).toString("base64url");
  for (const [bad, cause] of [
    [link.slice(0, -9), "cut short"],
    [link.slice(0, -9) + (link.at(-9) === "A" ? "B" : "A") + link.slice(-8), "altered"],
    [link.replace("#z1.", "#z3."), "newer version"],
    [`z1.${data.length}.${data}`, "too big"],
  ]) {
    await page.visit(bad);
    await see(page.getByTestId("problem-error"), cause);
  }
});

scenario("a link too long for chat apps comes with a warning and the file", async (page) => {
  const line = (row) => Array.from({ length: 40 }, (_, column) => ((row * 41 + column) ** 3 % 9973) + 1).join(",");
  await page.visit(`costs=${Array.from({ length: 40 }, (_, row) => line(row)).join(";")}&supply=${line(1)}&demand=${line(1)}`);
  assert.ok((await sharedLink(page)).length > 2000);
  await see(page, "chat apps cut links");
  const file = await downloaded(page, () => press(page, "Download the file"));
  assert.equal(JSON.parse(file.bytes).costs.length, 40);
});

const STORAGE_FAULTS = {
  "blocks storage": () => {
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, { get: () => { throw new DOMException("denied", "SecurityError"); } });
    }
  },
  "storage is full": () => {
    Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError"); };
  },
};

for (const [cause, breakStorage] of Object.entries(STORAGE_FAULTS)) {
  scenario(`the page works, and says that it is not saving: ${cause}`, async (page) => {
    await page.addInitScript(breakStorage);
    await page.visit();
    await type(page, 1, 3, "0");
    await figure(page, "plan-cost", 555);
    await see(page, new RegExp(`Not saving.*${cause}`));
  });
}

scenario("unreadable stored work is kept, and offered as a download", async (page) => {
  await page.visit();
  await page.evaluate(() => localStorage.setItem("flete.work", "{broken"));
  await page.reload();
  await type(page, 1, 3, "0");
  await page.reload();
  await figure(page, "plan-cost", 555);
  assert.equal(String((await downloaded(page, () => press(page, "Download it"))).bytes), "{broken");
});

scenario("two tabs lose neither their saves nor their current work", async (first) => {
  const second = await first.context().newPage();
  const tabs = [[first, "First", "11"], [second, "Second", "22"]];
  for (const [tab] of tabs) await tab.visit();
  for (const [tab, name, cost] of tabs) {
    await saveAs(tab, name);
    await type(tab, 1, 1, cost);
    await tab.waitForFunction((cost) => localStorage.getItem("flete.work")?.includes(`[${cost},`), cost);
  }
  for (const [tab, , cost] of tabs) {
    await tab.reload();
    assert.equal(await valueAt(tab, 1, 1), cost);
  }
  await press(first, "Library");
  for (const [, name] of tabs) await button(first, `Open: ${name}`).first().waitFor();
});

scenario("version 1 of stored work, of the library and of links opens whole", async (page) => {
  await page.visit();
  await page.evaluate((work) => ["flete.work", "flete.problem.019b3a000000-00000001"].forEach((key) => localStorage.setItem(key, work)), fixture("work.json"));
  for (const open of [() => page.reload(), () => page.visit(fixture("link.txt").slice(1))]) {
    await open();
    assert.deepEqual([await valueAt(page, 1, 0), await valueAt(page, 2, 1), await valueAt(page, 3, 3)], ["a;b,c#d", "1/3", "oops"]);
  }
  await press(page, "Library");
  assert.deepEqual(await savedNames(page), ["Año <b>1</b>"]);
});

scenario("unsaved work that makes way for another problem outlives a reload, and so do a link's edits", async (page) => {
  await page.visit();
  await type(page, 1, 1, "7777");
  await page.visit(`${OTHER}&name=Theirs`);
  await type(page, 1, 1, "8888");
  for (const name of ["New", "Blank table"]) await press(page, name);
  await page.reload();
  await press(page, "Library");
  assert.deepEqual(await savedNames(page), ["BTP-1", "Theirs"]);
  await button(page, "Open: BTP-1").first().click();
  await page.locator(".player .primary:focus").waitFor();
  assert.equal(await valueAt(page, 1, 1), "7777");
});

scenario("Save updates its own entry after a reload and after a new name", async (page) => {
  await page.visit();
  await saveAs(page, "Mine");
  await page.reload();
  await press(page, "Library");
  await page.getByLabel("Name of Mine").fill("Ours");
  await press(page, "Solve");
  await type(page, 1, 1, "9");
  await press(page, "Save");
  await see(page, "Updated in the library");
  await press(page, "Library");
  assert.deepEqual(await savedNames(page), ["Ours"]);
});

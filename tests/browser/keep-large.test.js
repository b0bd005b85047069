// Problems that are too large for localStorage, whose records are in IndexedDB.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { ROOT, button, downloaded, figure, holdWorkers, press, scenarios, see, tile, upload } from "./harness.js";

const scenario = scenarios();

/** Each destination wants one unit, which costs `cheap` from one source and more from the others. */
function table(name, { rows = 10, columns = 9010, cheap = 2 } = {}) {
  const cost = (row, column) => (column % rows === row ? cheap : 10 + ((row * 31 + column * 17) % 90));
  const costs = Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cost(row, column)));
  return { name, costs, supply: Array(rows).fill(columns / rows), demand: Array(columns).fill(1), view: { method: "optimal" } };
}
const OPTIMUM = 2 * 9010;

const stored = (page, key = "flete.work") => page.evaluate((key) => localStorage.getItem(key), key);

/** Runs `act`, and waits until another record is the current work. */
async function saved(page, act) {
  const old = (await stored(page))?.match(/"record": "[^"]+"/)?.[0] ?? "none";
  await act();
  await page.waitForFunction((old) => localStorage.getItem("flete.work")?.startsWith('{"stub"') && !localStorage.getItem("flete.work").includes(old), old);
}

const open = (page, problem) => saved(page, () => upload(page, "large.json", JSON.stringify(problem)));

/** Types over the first cost, which the optimum uses. */
async function edit(page, cost) {
  await tile(page, 1, 1).click();
  await tile(page, 1, 1).locator("input").fill(String(cost));
}

/** Calls a method of the store of records. `text` goes first, as a file. */
const database = (page, method, id, text) =>
  page.evaluate(([method, id, text]) => new Promise((resolve) => {
    const opening = indexedDB.open("flete", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("records");
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("records", "readwrite");
      const request = transaction.objectStore("records")[method](...(text ? [new Blob([text]), id] : [id]));
      transaction.oncomplete = () => resolve(request.result);
      opening.result.close();
    };
  }), [method, id, text]);

async function expectRecords(page, count) {
  const deadline = Date.now() + 30_000;
  while ((await database(page, "count")) !== count) assert.ok(Date.now() < deadline, `the database never held ${count}`);
}

async function save(page, outcome = "Saved to the library") {
  await press(page, "Save");
  await see(page, outcome);
}

const tab = (page, name) => press(page.getByRole("navigation"), name);

scenario("a 300 × 3,000 problem comes back after an edit and a reload, and leaves one record", async (page) => {
  await page.visit();
  await open(page, table("Big", { rows: 300, columns: 3000 }));
  await figure(page, "optimal-cost", 6000);
  await saved(page, () => edit(page, 0.5));
  await page.reload();
  await figure(page, "optimal-cost", 5998.5);
  assert.equal(await page.getByLabel("Name of the problem").inputValue(), "Big");
  assert.ok((await stored(page)).length < 500);
  await expectRecords(page, 1);
});

scenario("a large network is kept too", async (page) => {
  const names = Array.from({ length: 9100 }, (_, index) => `Shop ${index}`);
  const places = [{ name: "Plant", supply: names.length }, ...names.map((name) => ({ name, demand: 1 }))];
  await page.visit();
  await open(page, { version: 2, name: "Net", places, routes: names.map((to) => ({ from: "Plant", to, cost: 3 })) });
  await page.reload();
  await figure(page, "optimal-cost", 3 * names.length);
  await save(page);
  await tab(page, "Library");
  await see(page.locator(".item").first(), /9.?101 places/);
});

scenario("a large problem keeps its closed places and its baseline", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  await saved(page, () => page.getByLabel("O1 is open").uncheck());
  await page.reload();
  await figure(page, "unmet", 901);
  await page.locator(".change .sum").waitFor();
  await press(page, "Reopen O1");
  await figure(page, "optimal-cost", OPTIMUM);
});

scenario("the library saves, updates, renames, duplicates and deletes a large problem, with undo", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  await save(page);
  await saved(page, () => edit(page, 1));
  await save(page, "Updated in the library");
  await upload(page, "small.csv", "7,1,5\n2,3,\n");
  await figure(page, "optimal-cost", 17);
  await tab(page, "Library");
  await page.getByLabel("Name of Big").fill("Ours");
  await page.keyboard.press("Enter");
  await press(page, "Duplicate: Ours");
  await expectRecords(page, 1);
  await press(page, "Delete: Ours");
  await press(page, "Delete: Ours (copy)");
  await expectRecords(page, 0);
  await press(page, "Undo");
  await button(page, "Open: Ours (copy)").waitFor();
  await page.reload();
  await press(page, "Open: Ours (copy)");
  await figure(page, "optimal-cost", OPTIMUM - 1);
  assert.equal(await page.getByLabel("Name of the problem").inputValue(), "Ours (copy)");
});

scenario("a large problem that makes way for another keeps its last edit", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  await edit(page, 1);
  await upload(page, "small.csv", "7,1,5\n2,3,\n");
  await figure(page, "optimal-cost", 17);
  await tab(page, "Library");
  await button(page, "Open: Big").waitFor();
  await tab(page, "Solve");
  await page.reload();
  await figure(page, "optimal-cost", 17);
  await tab(page, "Library");
  await press(page, "Open: Big");
  await figure(page, "optimal-cost", OPTIMUM - 1);
});

scenario("Export all holds large problems, and importing it brings them back once", async (page) => {
  await page.visit();
  await save(page);
  await open(page, table("Big"));
  await save(page);
  await tab(page, "Library");
  await page.getByLabel("Name of Big").fill("Ours");
  await page.keyboard.press("Enter");
  await button(page, "Open: Ours").waitFor();
  const file = await downloaded(page, () => press(page, "Export all"));
  const [large, small] = JSON.parse(file.bytes);
  assert.deepEqual([large.name, large.view.method, small.name], ["Ours", "optimal", "BTP-1"]);
  assert.deepEqual(large.costs, table("").costs);
  await page.goto(`${page.site.url}icon.svg`);
  await page.evaluate(() => localStorage.clear());
  await database(page, "clear");
  await page.visit();
  await tab(page, "Library");
  for (const outcome of ["Added 2 of 2", "Added 0 of 2"]) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Import")]);
    await chooser.setFiles({ name: file.name, mimeType: "application/json", buffer: file.bytes });
    await see(page, outcome);
  }
  await press(page, "Open: Ours");
  await figure(page, "optimal-cost", OPTIMUM);
});

scenario("two tabs each keep their own large work", async (first) => {
  const second = await first.context().newPage();
  const tabs = [[first, 3], [second, 4]];
  for (const [page] of tabs) await page.visit();
  for (const [page, cheap] of tabs) await open(page, table(`At ${cheap}`, { cheap }));
  for (const [page] of tabs) await saved(page, () => edit(page, 1));
  await expectRecords(first, 2);
  for (const [page, cheap] of tabs) {
    await page.reload();
    await figure(page, "optimal-cost", cheap * 9009 + 1);
  }
});

const FAULTS = {
  "does not let Flete store large problems": () => {
    IDBFactory.prototype.open = () => { throw new DOMException("denied", "SecurityError"); };
  },
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError"); };
  },
  "stopped halfway": () => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...parts) {
      const request = put.apply(this, parts);
      request.onsuccess = () => this.transaction.abort();
      return request;
    };
  },
};

for (const [cause, breakDatabase] of Object.entries(FAULTS)) {
  scenario(`a save that fails says so, holds the page, and leaves the last one whole: ${cause}`, async (page) => {
    await page.visit();
    await open(page, table("Big"));
    await page.evaluate(`(${breakDatabase})()`);
    await edit(page, 1);
    await see(page, new RegExp(`Not sav.*${cause}`));
    assert.equal(JSON.parse((await downloaded(page, () => press(page, "Download the file"))).bytes).costs[0][0], 1);
    const [dialog] = await Promise.all([page.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog)), page.reload()]);
    assert.equal(dialog.type(), "beforeunload");
    await figure(page, "optimal-cost", OPTIMUM);
    await expectRecords(page, 1);
  });
}

scenario("what a closed tab left half written is swept, and another tab's write is not", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  for (const [id, age] of [["abandoned", 7_200_000], ["under-way", 0]]) {
    await page.evaluate(([id, age]) => localStorage.setItem(`flete.claim.${(Date.now() - age).toString(16).padStart(12, "0")}-0`, id), [id, age]);
    await database(page, "put", id, "{");
  }
  await page.reload();
  await figure(page, "optimal-cost", OPTIMUM);
  await expectRecords(page, 2);
  assert.ok((await database(page, "getAllKeys")).includes("under-way"));
});

scenario("a record whose stub a crash lost is recovered, and a lost record is reported", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  const old = await stored(page);
  await saved(page, () => edit(page, 1));
  await expectRecords(page, 1);
  await page.goto(`${page.site.url}icon.svg`);
  await page.evaluate((old) => localStorage.setItem("flete.work", old), old);
  await saved(page, () => page.visit());
  await see(page, "The last save was cut short");
  await figure(page, "optimal-cost", OPTIMUM - 1);
  await database(page, "clear");
  await page.reload();
  await see(page, "no longer holds its data");
  await figure(page, "plan-cost", 605);
});

scenario("no other problem shows while large work opens, and it can be left for later", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  const release = await holdWorkers(page);
  await page.reload();
  await see(page, "Opening “Big”…");
  assert.equal(await page.getByTestId("tableau").count(), 0);
  await press(page, "Leave it for later");
  await see(page, "It waits in the library");
  release();
  await edit(page, 9);
  await tab(page, "Library");
  await press(page, "Open: Big");
  await figure(page, "optimal-cost", OPTIMUM);
});

scenario("large work waits behind a link's problem", async (page) => {
  await page.visit();
  await open(page, table("Big"));
  await page.visit("costs=7&supply=2&demand=2");
  await edit(page, 8);
  await figure(page, "plan-cost", 16);
  await press(page, "Back to my work");
  await figure(page, "optimal-cost", OPTIMUM);
});

scenario("version 1 of a stub and its record opens whole", async (page) => {
  const [stub, record] = ["stub.json", "record.json"].map((name) => readFileSync(join(ROOT, "tests/fixtures/v2", name), "utf8"));
  await page.visit();
  await page.evaluate((stub) => localStorage.setItem("flete.work", stub), stub);
  await database(page, "put", JSON.parse(stub).record, record);
  await page.reload();
  assert.equal(await tile(page, 2, 1).locator("input").inputValue(), "1/3");
  assert.equal(await page.getByLabel("Name of the problem").inputValue(), 'Año "1"');
});

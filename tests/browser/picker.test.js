// Pointing at a file's cells, and several files together.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { PHONE, ROOT, assertAccessible, button, choose, figure, press, scenarios, see, upload } from "./harness.js";

const scenario = scenarios();
/** BTP-1, with nothing to say which numbers are which. Its amounts are on a second sheet, in another order. */
const SCATTERED = readFileSync(join(ROOT, "tests/fixtures/files/scattered.xlsx"));

const cell = (page, name) => page.locator(`[data-cell="${name}"]`);
const range = (page, part) => page.getByLabel(`Range for ${part}`, { exact: true });
const uploadAll = (page, files) =>
  page.getByTestId("file-input").setInputFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })));

/** A refusal shows the ranges at once, and a question only on request. */
async function startPointing(page) {
  await page.getByTestId("read-preview").waitFor();
  if (await button(page, "Choose the cells").isVisible()) await button(page, "Choose the cells").press("Enter");
}

async function keys(page, names) {
  for (const name of names.split(" ")) await page.keyboard.press(name);
}

async function typeRanges(page, ranges) {
  for (const [part, text] of Object.entries(ranges)) {
    await range(page, part).fill(text);
    await page.keyboard.press("Enter");
  }
}

scenario("a workbook is rescued by dragging, and its ranges are offered for the next of its shape", async (page) => {
  await page.visit();
  await upload(page, "enero.xlsx", SCATTERED);
  await startPointing(page);
  await press(page, "Fletes");
  await cell(page, "B3").dragTo(cell(page, "D5"));
  await press(page, "Datos");
  await cell(page, "B1").dragTo(cell(page, "B3"));
  await cell(page, "E3").dragTo(cell(page, "E1"));
  await figure(page, "preview-optimum", 475);
  assert.equal(await range(page, "Demand").inputValue(), "Datos!E1:E3");
  assert.match(await cell(page, "B1").textContent(), /Supply.*45/);
  assert.match(await cell(page, "B6").textContent(), /not used.*2026/);
  await assertAccessible(page);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 475);
  await page.getByLabel("Cost Planta Arequipa→Lima").waitFor();

  await page.visit();
  await upload(page, "febrero.xlsx", SCATTERED);
  await button(page, "Use the same ranges").waitFor();
  assert.equal(await page.getByTestId("read-preview").getByText("3×3 ·").count(), 0);
  await press(page, "Use the same ranges");
  await figure(page, "preview-optimum", 475);
});

scenario("ranges stored by an earlier release are still offered", async (page) => {
  await page.visit();
  const stored = readFileSync(join(ROOT, "tests/fixtures/v2/ranges.txt"), "utf8").trim();
  await page.evaluate((stored) => localStorage.setItem("flete.ranges.1", stored), stored);
  await upload(page, "marzo.xlsx", SCATTERED);
  await press(page, "Use the same ranges");
  await figure(page, "preview-optimum", 475);
  assert.equal(await range(page, "Costs").inputValue(), "Fletes!B3:D5");
});

scenario("on a phone, a GAMS model is named and laid out as cells, and its optimum shows under them", PHONE, async (page) => {
  await page.visit();
  await upload(page, "modelo.gms", readFileSync(join(ROOT, "tests/fixtures/files/gams.gms")));
  await see(page, "This is GAMS text");
  await see(cell(page, "B8"), "70");
  await typeRanges(page, { Costs: "B19:E21", Supply: "B8:B10", Demand: "B12:B15" });
  await figure(page, "preview-optimum", 1330);
  const preview = page.getByTestId("read-preview");
  const [sheet, optimum] = await Promise.all([preview.getByRole("grid"), page.getByTestId("preview-optimum")].map((part) => part.boundingBox()));
  assert.ok(optimum.y > sheet.y + sheet.height);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 1330);
});

scenario("the keyboard gives ranges, and a wrong one says why", async (page) => {
  await page.visit();
  await upload(page, "enero.xlsx", SCATTERED);
  await startPointing(page);
  await button(page, "Fletes").press("Enter");
  await see(cell(page, "A1"), "Enero");
  await page.getByTestId("read-preview").getByRole("grid").focus();
  await keys(page, "Control+ArrowUp Home ArrowDown ArrowDown ArrowRight Enter ArrowDown ArrowDown ArrowRight ArrowRight Enter");
  assert.equal(await range(page, "Costs").inputValue(), "Fletes!B3:D5");
  await typeRanges(page, { Supply: "datos!b1:b2", Demand: "E1-E3" });
  await see(page, "“E1-E3” is not a range");
  await typeRanges(page, { Demand: "Datos!E1:E3" });
  await see(page, "3×3, with 2 supplies and 3 demands");
  await typeRanges(page, { Supply: "Datos!B1:B3" });
  await figure(page, "preview-optimum", 475);
  await press(page, "Swap the sides");
  await figure(page, "preview-optimum", 475);
  await press(page, "Open it like this");
  await page.getByLabel("Cost Lima→Planta Arequipa").waitFor();
});

scenario("on a phone, taps give a list's columns their roles", PHONE, async (page) => {
  await page.visit();
  await upload(page, "list.csv", "u,v,w,s,d\nA,P,4,50,40\nA,Q,2,50,80\nB,P,3,70,40\nB,Q,8,70,80\n");
  await startPointing(page);
  await choose(page, "Kind of table", "A list of routes");
  for (const name of ["A", "B", "C"]) await page.getByRole("columnheader", { name, exact: true }).tap();
  for (const [part, corners] of [["Supply", ["D2", "D5"]], ["Demand", ["E2", "E5"]]]) {
    await button(page, part).tap();
    for (const name of corners) await cell(page, name).tap();
  }
  await figure(page, "preview-optimum", 460);
  await assertAccessible(page);
});

scenario("several files are one problem, or a set if each is whole", async (page) => {
  await page.visit();
  await uploadAll(page, { "routes.csv": "From,To,Cost\nA,P,4\nB,P,3", "s.csv": "Source,Supply\nB,7\nA,5", "d.csv": "Destination,Demand\nP,12" });
  await figure(page, "optimal-cost", 41);
  await press(page, "See how it was read");
  assert.equal(await range(page, "Supply").inputValue(), "s.csv!B2:B3");
  await press(page.getByTestId("read-preview"), "Cancel");
  const whole = ",P,Q,Supply\nA,1,2,5\nB,3,4,6\nDemand,4,7,";
  await uploadAll(page, { "a.csv": whole, "b.csv": whole });
  await figure(page, "optimal-cost", 30);
  await see(page, /2 problems/);
});

scenario("a long sheet draws only the cells in view", async (page) => {
  await page.visit();
  const rows = Array.from({ length: 600 }, (_, row) => Array.from({ length: 60 }, (_, column) => row * 100 + column + 7));
  await upload(page, "long.csv", rows.join("\n"));
  const grid = page.getByTestId("read-preview").getByRole("grid");
  await grid.evaluate((frame) => frame.scrollTo(frame.scrollWidth, frame.scrollHeight));
  await see(cell(page, "BH600"), "59966");
  assert.ok((await grid.getByRole("gridcell").count()) <= 140);
});

scenario("a list with a depot gets its amounts and its capacities by pointing", async (page) => {
  await page.visit();
  await uploadAll(page, { "red.csv": "u,v,w,k,,n,q\nPuno,Hub,4,30,,Puno,50\nHub,Ilo,2,,,Hub,0\nPuno,Ilo,9,,,Ilo,-45\n" });
  await startPointing(page);
  await choose(page, "Kind of table", "A list of routes, with transshipment");
  await press(page, "Limits and prices");
  await typeRanges(page, { From: "A", To: "B", Costs: "C", "Net amount": "G" });
  await figure(page, "preview-optimum", 270);
  await typeRanges(page, { Capacity: "D" });
  await figure(page, "preview-optimum", 315);
  await see(page, "3 places · 3 routes · supply 50 · demand 45 · capacity");
  await assertAccessible(page);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 315);
});

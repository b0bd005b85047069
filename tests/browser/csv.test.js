// The style of the CSV files that the page saves.

import assert from "node:assert/strict";

import { assertAccessible, downloaded, figure, press, scenarios, upload } from "./harness.js";

const scenario = scenarios();
const PROBLEM = "costs=4.5,1&supply=5&demand=2,3&lang=en";
const box = (page) => page.getByLabel("CSV with semicolons");

async function saved(page, name) {
  await press(page, "Export");
  return (await downloaded(page, () => press(page, name))).bytes;
}

for (const [locale, row] of Object.entries({ "es-MX": "O1,4.5,1,5", "es-ES": "O1;4,5;1;5" })) {
  scenario(`in ${locale} a problem's CSV has the row ${row}, and opens again`, { locale }, async (page) => {
    await page.visit(PROBLEM);
    const file = await saved(page, "Problem as CSV");
    assert.ok(file.toString().includes(`\r\n${row}\r\n`), file.toString());
    await page.visit("costs=7&supply=2&demand=2&lang=en");
    await upload(page, "saved.csv", file);
    await figure(page, "optimal-cost", 12);
  });
}

scenario("the user's choice of style outlasts a reload, and holds for every CSV", async (page) => {
  await page.visit(PROBLEM);
  await press(page, "Export");
  await box(page).check();
  await assertAccessible(page);
  await page.visit(PROBLEM);
  for (const name of ["Plan as CSV", "Shipments and shortages (CSV)"]) {
    assert.match((await saved(page, name)).toString(), /O1;D1;2;4,5;9\r\n/);
  }
  await press(page, "Export");
  await box(page).uncheck();
  assert.match((await downloaded(page, () => press(page, "Plan as CSV"))).bytes.toString(), /\r\nO1,D1,2,4\.5/);
});

// A list of places with coordinates, and the tariff that prices its routes.

import assert from "node:assert/strict";

import { PHONE, assertAccessible, choose, figure, press, scenarios, see, sharedLink, tile, type, upload } from "./harness.js";

const scenario = scenarios();
/** Cusco is 304.05 km from Yura, and Tacna 247.77 km. Pacasmayo is over 1,000 km from either. */
const PLACES = `Lugar;Latitud;Longitud;Oferta;Demanda
Cusco;-13,53;-71,97;;30
Yura;-16,25;-71,68;70;
Tacna;-18,01;-70,25;;15
Pacasmayo;-7,4;-79,57;20;`;

async function enter(scope, label, text) {
  await scope.getByLabel(label, { exact: true }).fill(text);
  await scope.getByLabel(label, { exact: true }).press("Enter");
}

scenario("a CSV of places reaches its optimum under the tariff that the user gives", PHONE, async (page) => {
  await page.visit();
  await upload(page, "lugares.csv", PLACES);
  const preview = page.getByTestId("read-preview");
  await figure(page, "preview-optimum", 12838.05);
  await see(preview, "as the crow flies");
  await enter(preview, "Rate per km", "cheap");
  await see(preview, "The tariff cannot take “cheap”");
  await enter(preview, "Rate per km", "0,12");
  await enter(preview, "Base cost", "5");
  await figure(page, "preview-optimum", 1765.65);
  await assertAccessible(page);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 1765.65);

  await type(page, 1, 1, "40");
  await see(page, "1 route has its own cost");
  await enter(page.getByTestId("tariff"), "Decimals", "0");
  await figure(page, "optimal-cost", 40 * 30 + 35 * 15);
  await enter(page.getByTestId("tariff"), "Reach (km)", "800");
  await assertAccessible(page);

  await page.visit(await sharedLink(page));
  await figure(page, "optimal-cost", 40 * 30 + 35 * 15);
  assert.equal(await tile(page, 2, 1).locator("input").inputValue(), "M");
  await press(page, "Use the tariff for all");
  await figure(page, "optimal-cost", 41 * 30 + 35 * 15);
});

scenario("coordinates under headings of any kind can be pointed at", async (page) => {
  await page.visit();
  await upload(page, "puntos.csv", "p,q,r,s,t\nA,0,0,10,\nC,3,4,,6\nD,5,-12,,4");
  await press(page, "Choose the cells");
  await choose(page, "Kind of table", "Places by x and y");
  for (const [part, range] of Object.entries({ "Coordinate x": "B", "Coordinate y": "C", Supply: "D", Demand: "E" })) {
    await enter(page, `Range for ${part}`, range);
  }
  await figure(page, "preview-optimum", 5 * 6 + 13 * 4);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 82);
  await see(page, "Each unit shipped: 1 × distance.");
});

// Files in and out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { ROOT, downloaded, figure, press, scenarios, see, tile, upload } from "./harness.js";

const scenario = scenarios();
const TABLE = ";Lima;Tacna;Oferta\r\nPuno;2,5;4;10\r\nCusco;3;1;20\r\nDemanda;10;20;\r\n";

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}

scenario("a clear file opens at once and can be undone; a broken one leaves the work alone", async (page) => {
  await page.visit();
  await upload(page, "rutas.csv", TABLE);
  await figure(page, "optimal-cost", 45);
  await press(page.locator(".toast"), "Undo");
  await figure(page, "plan-cost", 605);
  await upload(page, "rutas.csv", TABLE.replace(";4;", ";cuatro;"));
  await see(page.getByTestId("problem-error"), /Line 2.*cuatro/);
  await figure(page, "plan-cost", 605);
});

scenario("an ambiguous file waits in a preview", async (page) => {
  await page.visit();
  await upload(page, "vague.csv", ";A;B;Supply\nX;1.500;2.000;10\nY;3.000;1.000;10\nDemand;10;10;\n");
  await page.getByRole("dialog").getByRole("combobox").selectOption({ index: 1 });
  await see(page.getByRole("dialog"), /^1500$/);
  await figure(page, "plan-cost", 605);
  await press(page, "Open it like this");
  await figure(page, "optimal-cost", 25000);
});

scenario("a pasted block fills from the focused cell and grows the table", async (page) => {
  await page.visit();
  await tile(page, 3, 3).click();
  await paste(page, "11\t12\n13\t14\n");
  await page.getByLabel("Cost O4→D4").waitFor();
  assert.equal(await page.getByLabel("Cost O4→D3").inputValue(), "13");
  await see(page, "The table grew to 4×4");
  await paste(page, "$1,200.50");
  await page.waitForFunction(() => document.activeElement.value === "1200.50");
  await paste(page, TABLE.replaceAll(";", "\t"));
  await figure(page, "optimal-cost", 45);
});

scenario("a dropped file opens", async (page) => {
  await page.visit();
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "rutas.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, TABLE);
  await figure(page, "optimal-cost", 45);
});

scenario("the reader is fetched on first use, and reads xlsx, xls and ods alike", async (page) => {
  const fetched = [];
  page.context().on("request", (request) => request.url().includes("worker") && fetched.push(request.url()));
  await page.visit();
  assert.deepEqual(fetched, []);
  const optima = new Set();
  for (const kind of ["xlsx", "xls", "ods"]) {
    await upload(page, `cement.${kind}`, readFileSync(join(ROOT, `tests/fixtures/files/cement.${kind}`)));
    await see(page, "Opened");
    optima.add(await page.getByTestId("optimal-cost").getAttribute("data-value"));
    await press(page.locator(".toast"), "Undo");
  }
  assert.ok(optima.size === 1 && !optima.has("475") && fetched.length > 0);
});

scenario("every export downloads, and our own files open again", async (page) => {
  await page.visit();
  const exported = (name) => downloaded(page, () => press(page, "Export").then(() => press(page, name)));
  for (const [name, mark] of [["Plan as CSV", "475"], ["Flow diagram (SVG)", "<svg"], ["LaTeX", "\\begin{document}"], ["Markdown", "Z = 475"], ["LP model", "Minimize"]]) {
    assert.ok(String((await exported(name)).bytes).includes(mark), name);
  }
  for (const name of ["Excel workbook", "Problem as CSV", "Flete file (JSON)"]) {
    const file = await exported(name);
    await upload(page, "rutas.csv", TABLE);
    await figure(page, "optimal-cost", 45);
    await upload(page, file.name, file.bytes);
    await figure(page, "plan-cost", 605);
  }
  await press(page, "Export");
  await press(page, "Print or PDF");
  await see(page, "BTP-1: worked solution");
  await see(page, "No plan does better than Z = 475");
});

scenario("a difference that looks like rounding is solved as given, and can be absorbed", async (page) => {
  await page.visit(`costs=3,6,12&supply=1&demand=${Array(3).fill("0.3333333333333333")}`);
  await figure(page, "optimal-cost", "6.9999999999999993");
  await press(page, "Absorb the difference");
  await see(page, "· balanced");
});

import assert from "node:assert/strict";

import { PHONE, assertAccessible, downloaded, press, scenarios, see } from "./harness.js";

const scenario = scenarios();

const NAMES = "sources=Planta Arequipa,Planta Trujillo,Planta Cusco&destinations=Lima,Huancayo,Chiclayo,Iquitos";
const PROBLEMS = {
  "spare supply": `costs=7,21,5,11;6,18,17,18;23,15,9,6&supply=120,85,95&demand=70,60,45,65&${NAMES}&method=vogel`,
  "unmet demand": `costs=8,5,20,11;4,24,5,5;3,17,3,11&supply=90,75,55&demand=70,62,83,65&${NAMES}&method=vogel`,
};
const WORDS = {
  "en-GB": { open: ["Export", "Print or PDF"], answer: "Answer", name: "Name:" },
  "es-PE": { open: ["Exportar", "Imprimir o PDF"], answer: "Respuesta", name: "Nombre:" },
};

async function openPrintout(page, problem, buttons = WORDS["en-GB"].open) {
  await page.visit(problem);
  for (const name of buttons) await press(page, name);
  await page.locator(".printout").waitFor();
}

const countPages = async (page, format) => (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

/** For each tableau with a loop, its signs and whether printed lines meet at each of them. */
const loops = (page) =>
  page.locator(".printed:has(.sign)").evaluateAll((tableaus) =>
    tableaus.map((tableau) => {
      const isDrawn = (cell) => getComputedStyle(cell, "::before").borderTopStyle === "solid" && getComputedStyle(cell, "::after").borderLeftStyle === "solid";
      const signs = [...tableau.querySelectorAll(".sign")];
      return { signs: signs.map((sign) => sign.textContent).sort().join(""), areJoined: signs.every((sign) => isDrawn(sign.parentElement)) };
    }),
  );

for (const [locale, words] of Object.entries(WORDS)) {
  scenario(`a 3×4 by Vogel and MODI prints on four pages at most, with its loops (${locale})`, { locale }, async (page) => {
    for (const [name, problem] of Object.entries(PROBLEMS)) {
      await page.emulateMedia({ media: "screen" });
      await openPrintout(page, problem, words.open);
      await page.emulateMedia({ media: "print" });
      await page.getByLabel(words.name).fill("Rosa Quispe");
      const headings = await page.locator(".printout h3").allTextContents();
      assert.equal(headings[0], words.answer);
      assert.equal(headings.filter((heading) => /^MODI, itera/.test(heading)).length, 3);
      const drawn = await loops(page);
      assert.equal(drawn.length, 3);
      for (const { signs, areJoined } of drawn) assert.ok(/^(\+\+−−|\+\+\+−−−)$/.test(signs) && areJoined, signs);
      for (const format of ["A4", "Letter"]) {
        const pages = await countPages(page, format);
        assert.ok(pages <= 4, `${name} takes ${pages} pages of ${format}`);
      }
    }
  });
}

scenario("the full form is an option, on the printout and in LaTeX", PHONE, async (page) => {
  await openPrintout(page, PROBLEMS["spare supply"]);
  await assertAccessible(page);
  assert.equal(await page.getByText("u₁ + v").count(), 0);
  await page.getByLabel("Name:").fill("Rosa Quispe");
  await page.getByLabel("Full form").check();
  await see(page, "u₁ + v");
  assert.equal((await loops(page)).length, 3);
  assert.equal(await page.getByLabel("Name:").inputValue(), "Rosa Quispe");
  await assertAccessible(page);
  await press(page, "Back to the problem");
  await page.setViewportSize({ width: 1280, height: 900 });
  for (const isFull of [false, true]) {
    await press(page, "Export");
    await page.getByLabel("Full form").setChecked(isFull);
    const latex = String((await downloaded(page, () => press(page, "LaTeX"))).bytes);
    assert.match(latex, /MODI[^]*\\loopright\{\d/);
    assert.equal(latex.includes("Non{-}negativity"), isFull);
  }
});

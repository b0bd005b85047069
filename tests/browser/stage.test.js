// The stage: the tableau, the reason for the step and the player stay in view together, and stand still.
// With FLETE_SHOTS naming a folder, each step's screenshot is written there.

import assert from "node:assert/strict";
import { join } from "node:path";

import { BTP_1, PHONE, button, figure, press, scenarios, see, tile, type } from "./harness.js";

const scenario = scenarios();
const SMALL = { ...PHONE, viewport: { width: 360, height: 740 }, reducedMotion: "reduce" };
const LAPTOP = { viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" };

const NAMED =
  "name=Cemento del sur&costs=19,12,21,11;10,26,19,21;21,19,16,24&sources=Planta Arequipa,Planta Trujillo,Planta Chiclayo" +
  "&destinations=Huancayo,Lima Norte,Cusco,Puerto Maldonado&method=vogel";
const DUMMY_COLUMN = `${NAMED}&supply=500,700,800&demand=400,900,200,350`;
const DUMMY_ROW = `${NAMED}&supply=500,700,450&demand=400,900,200,350`;
const BALANCED = `${NAMED}&supply=500,700,650&demand=400,900,200,350`;
const BULKY = "costs=19,12,21;10,26,19;21,19,16&supply=5000,7000,450&demand=4000,9000,200";

function square(size) {
  const lines = Array.from({ length: size }, (_, line) => line);
  const costs = lines.map((row) => lines.map((column) => 3 + ((row * row * 7 + column * 13 + row * column * 5) % 41)));
  const names = `sources=${lines.map((line) => `Planta Arequipa ${line + 1}`)}&destinations=${lines.map((line) => `Huancayo ${line + 1}`)}`;
  return `costs=${costs.join(";")}&supply=${lines.map((line) => 110 + 17 * line)}&demand=${lines.map((line) => 260 - 13 * line)}&${names}&method=vogel`;
}

const WORDS = {
  en: { next: "Next step", improve: /with MODI$/, play: "Play" },
  es: { next: "Paso siguiente", improve: /con MODI$/, play: "Reproducir" },
};

/** Lists whatever is out of view, covered, scrolled or clipped on the stage. */
function flaws() {
  const found = scrollY === 0 ? [] : ["the page has scrolled"];
  for (const id of ["tableau", "step-reason", "player"]) {
    const part = document.querySelector(`[data-testid="${id}"]`);
    const { left, top, right, bottom, width, height } = part.getBoundingClientRect();
    if (left < 0 || top < 0 || right > innerWidth + 0.5 || bottom > innerHeight + 0.5) found.push(`${id} is out of view`);
    if (part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1) found.push(`${id} overflows`);
    for (const x of [left + 5, left + width / 2, right - 5]) {
      for (const y of [top + 5, top + height / 2, bottom - 2]) {
        if (!part.contains(document.elementFromPoint(x, y))) found.push(`${id} is covered at ${x}, ${y}`);
      }
    }
  }
  for (const text of document.querySelectorAll(".tile:not(.name) > :is(input, span:not(:empty))")) {
    const [inner, outer] = [text, text.parentElement].map((element) => element.getBoundingClientRect());
    const sticksOut = inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
    if (sticksOut || text.scrollWidth > text.clientWidth + 1) found.push(`“${text.value ?? text.textContent}” is clipped`);
  }
  return found;
}

/** Where the tiles and the player's buttons stand. */
const places = (page, selector = ".tile, .player button") =>
  page.locator(selector).evaluateAll((all) => all.map((element) => Object.values(element.getBoundingClientRect().toJSON()).map(Math.round).join()));

async function assertStaged(page, moment) {
  assert.deepEqual(await page.evaluate(flaws), [], moment);
}

/** Steps from the empty table through the first plan and MODI to the end, and gives the headings seen. */
async function walk(page, language, name) {
  const { next, improve, play } = WORDS[language];
  const [start, headings] = [await places(page), []];
  for (let step = 0; ; step++) {
    await page.locator(".place", { hasText: new RegExp(`^${step}/`) }).waitFor();
    headings.push(await page.getByTestId("step-reason").getByRole("heading").innerText());
    if (process.env.FLETE_SHOTS) await page.screenshot({ path: join(process.env.FLETE_SHOTS, `${name}-${language}-${String(step).padStart(2, "0")}.png`) });
    await assertStaged(page, headings.at(-1));
    assert.deepEqual(await places(page), start, headings.at(-1));
    const offer = page.getByRole("button", { name: improve });
    if (await button(page, next).isEnabled()) await press(page, next);
    else if (await offer.count()) await offer.click();
    else return headings;
    assert.equal(await button(page, play).count(), 1, "the player is paused");
  }
}

for (const language of ["en", "es"]) {
  for (const [name, problem] of Object.entries({ column: DUMMY_COLUMN, row: DUMMY_ROW })) {
    scenario(`a named 3×4 with a dummy ${name} fits a phone at every step (${language})`, SMALL, async (page) => {
      await page.visit(`${problem}&lang=${language}`);
      await assertStaged(page, "on opening");
      await page.visit(`${problem}&lang=${language}&step=0`);
      assert.match((await walk(page, language, name)).join(), /θ/);
    });
  }
}

for (const language of ["en", "es"]) {
  scenario(`an 8×8 with a dummy row fits a laptop at every step (${language})`, LAPTOP, async (page) => {
    await page.visit(`${square(8)}&lang=${language}&step=0`);
    assert.match((await walk(page, language, "laptop")).join(), /θ/);
  });
}

const CREW =
  "kind=assignment&method=hungarian&costs=9,4,12,10;7,3,9,11;6,8,5,13;11,5,10,14" +
  "&sources=Ana Quispe,Luis Mamani,Rosa Huamán,Julio Condori&destinations=Cortar,Soldar,Pintar,Control de calidad";

for (const [language, options, heading, total] of [
  ["en", "", /Adjust by/, 27],
  ["es", "", /Ajustar en/, 27],
  ["es", "&explain=lines", /Ajustar en/, 27],
  ["es", "&reduce=columns&objective=max", /De ganancias a costos/, 42],
]) {
  scenario(`a 4×4 by the Hungarian method fits a phone at every step (${language}${options})`, SMALL, async (page) => {
    await page.visit(`${CREW}${options}&lang=${language}&step=0`);
    await page.locator(".route.reduced").first().waitFor();
    const headings = await walk(page, language, `hungarian${options}`);
    assert.match(headings.join(), heading);
    assert.equal(await page.locator(".route.boxed").count(), 4);
    await figure(page, "plan-cost", total);
  });
}

scenario("an 8×8 with a dummy row fits a projector at every step", LAPTOP, async (page) => {
  await page.visit(`${square(8)}&step=0`);
  await press(page, "Present");
  await page.waitForFunction(() => document.fullscreenElement);
  assert.match((await walk(page, "en", "projector")).join(), /θ/);
});

for (const [device, options] of [["phone", SMALL], ["laptop", LAPTOP]]) {
  scenario(`on a ${device}, the switch for the cost ranges is in view with the tableau`, options, async (page) => {
    await page.visit(`${DUMMY_COLUMN}&improve=1&step=21`);
    await press(page, "Sensitivity");
    await see(tile(page, 1, 2), "12…22");
    await assertStaged(page, "with the ranges");
  });
}

for (const [device, options, problem] of [["phone", SMALL, DUMMY_ROW], ["laptop", LAPTOP, square(8)]]) {
  scenario(`on a ${device}, the stage holds over the user's own work and after an edit`, options, async (page) => {
    await page.visit();
    await type(page, 1, 1, "5");
    await figure(page, "plan-cost", 605);
    await page.visit(`${problem}&step=2`);
    await page.getByRole("alert").getByRole("button").waitFor();
    await assertStaged(page, "on opening");
    await type(page, 1, 1, "7");
    await assertStaged(page, "after an edit");
  });
}

for (const [name, problem, supplyColumn] of [["balanced", BALANCED, 5], ["short", DUMMY_ROW, 5], ["spare", DUMMY_COLUMN, 6], ["bulky", BULKY, 4]]) {
  scenario(`on a phone, no cell of a ${name} table moves while an amount is typed`, SMALL, async (page) => {
    await page.visit(problem);
    const typed = ".tile:has(input)";
    const before = await places(page, typed);
    await tile(page, 3, supplyColumn).locator("input").tap();
    for (const key of ["Backspace", "6", "5", "0", "0"]) {
      await page.keyboard.press(key);
      assert.deepEqual(await places(page, typed), before, `after ${key}`);
    }
    await press(page, "Previous step");
    await page.locator(".dummy[role=columnheader]").waitFor();
    await assertStaged(page, "after typing");
  });
}

scenario("a larger table scrolls under its names and margins, in equal columns", SMALL, async (page) => {
  await page.visit(`${square(12)}&step=1`);
  const frame = page.getByTestId("tableau");
  const pinned = "[data-at='0,0'], .tile.totals, [role=row]:last-child > :last-child";
  await frame.evaluate((element) => element.scrollTo(0, 0));
  const [corners, first] = [await places(page, pinned), await places(page, "[data-at='1,1']")];
  await frame.evaluate((element) => element.scrollTo(90, 90));
  assert.deepEqual(await places(page, pinned), corners);
  assert.notDeepEqual(await places(page, "[data-at='1,1']"), first);
  assert.deepEqual(await page.evaluate(flaws), ["tableau overflows"]);
  for (const selector of [".route", ".matrix td"]) {
    const widths = await page.locator(selector).evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().width));
    assert.ok(Math.max(...widths) - Math.min(...widths) < 1, selector);
  }
  assert.equal(await tile(page, 1, 0).getAttribute("title"), "Planta Arequipa 1");
});

scenario("a tap on a tied cell takes it, and raises no keyboard", SMALL, async (page) => {
  await page.visit("costs=1,1;2,9&supply=5,5&demand=5,5&method=least-cost&step=1");
  await page.locator(".route.tied").tap();
  await see(page, "Step 1: ship 5 on O1→D2");
  await figure(page, "plan-cost", 15);
  assert.equal(await page.locator("input:focus").count(), 0);
});

scenario("a tied corner of a loop can be tapped to leave", SMALL, async (page) => {
  await page.visit("costs=9,1;1,9&supply=5,8&demand=8,5&method=northwest&improve=1&step=8");
  await see(page, "O1→D1 drops to zero");
  await page.locator(".route.tied").tap();
  await see(page, "O2→D2 drops to zero");
});

scenario("a small problem's solving time is there for programs alone", async (page) => {
  await page.visit(BTP_1);
  assert.ok(Number(await page.getByTestId("solve-ms").getAttribute("data-value")) >= 0);
  assert.equal(await page.getByTestId("solve-ms").textContent(), "");
});

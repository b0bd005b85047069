// Real panics, which the tests cause by making the browser misbehave.

import assert from "node:assert/strict";

import { BTP_1, PHONE, assertAccessible, figure, scenarios, see, tile, upload } from "./harness.js";

const scenario = scenarios();
const PANIC = /panicked at \S+\.rs:\d+/;
const LANGUAGES = [
  { locale: "en-GB", page: "Flete has stopped", worker: "If you report this, include the message" },
  { locale: "es-PE", page: "Flete se detuvo", worker: "Si informas del fallo, incluye el mensaje" },
];

/** Leptos unwraps the result of this call whenever it draws. */
function refuseNewElements() {
  globalThis.document.createElement = () => {
    throw new Error("no more elements");
  };
}

/** Empties the scale of each cost matrix that is sent, so that the worker indexes past its end. */
function damageMessages() {
  const { prototype } = globalThis.Worker;
  const post = prototype.postMessage;
  prototype.postMessage = function (data, moved) {
    for (const slice of data[4]) slice[3] = new Uint8Array();
    post.call(this, data, moved);
  };
}

for (const { locale, ...texts } of LANGUAGES) {
  scenario(`a panic in the page shows its message (${locale})`, { ...PHONE, locale, crashes: true }, async (page) => {
    await page.visit(BTP_1);
    await figure(page, "plan-cost", 605);
    await page.evaluate(refuseNewElements);
    await page.getByRole("navigation").locator("a, button").nth(1).click();
    const banner = page.locator("#crash");
    await see(banner, texts.page);
    assert.match(await banner.innerText(), PANIC);
    assert.match(await banner.innerText(), /no more elements/);
  });

  scenario(`a panic in a worker shows its message, and the page goes on (${locale})`, { ...PHONE, locale }, async (page) => {
    await page.visit(BTP_1);
    await page.evaluate(damageMessages);
    const ones = Array(60).fill(1);
    await upload(page, "ones.json", JSON.stringify({ costs: ones.map(() => ones), supply: ones, demand: ones }));
    const notice = page.getByTestId("problem-error");
    await see(notice, texts.worker);
    assert.match(await notice.innerText(), PANIC);
    assert.match(await notice.innerText(), /index out of bounds/);
    assert.equal(await tile(page, 1, 1).locator("input").inputValue(), "1");
    assert.ok(await page.locator("#crash").isHidden());
    await assertAccessible(page);
  });
}

scenario("a panic while the page starts is not blamed on the connection", { crashes: true }, async (page) => {
  await page.addInitScript(refuseNewElements);
  await page.goto(page.site.url);
  await see(page.locator("#crash"), PANIC);
  assert.ok(await page.getByText("did not finish loading").isHidden());
});

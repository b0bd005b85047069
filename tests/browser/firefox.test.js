// The main path in Firefox, which Playwright cannot drive in Debian's build.

import assert from "node:assert/strict";
import { test } from "node:test";

import puppeteer from "puppeteer-core";

import { executable, serveSite } from "./harness.js";

test("edit, play, improve, reload and share work in Firefox", async (t) => {
  const site = await serveSite();
  t.after(site.stop);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: executable("FIREFOX", "firefox-esr", "firefox"), timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1280, height: 900 });
  const cost = (value) => page.waitForSelector(`[data-testid="plan-cost"][data-value="${value}"]`);
  const see = (text) => page.waitForSelector(`::-p-text(${text})`);
  const press = (name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();

  await page.goto(site.url);
  await cost(605);
  await page.click('[data-at="2,1"]');
  await page.keyboard.type("2");
  await cost(565);
  await page.select("select[aria-label=Speed]", "3");
  await press("Play");
  await see("Step 3: ship 40");
  await see("Every line is closed");
  await press("Improve to the optimum with MODI");
  await press("Play");
  await see("No plan does better than Z = 435");
  await page.reload();
  await cost(435);
  await press("Share");
  const link = await (await page.waitForSelector(".toast .link input")).evaluate((input) => input.value);
  await page.goto(`${site.url}#costs=7&supply=2&demand=2`);
  await cost(14);
  await page.goto(link);
  await cost(435);
  await press("New");
  await press("New random problem");
  await page.waitForFunction(() => document.querySelector("label.title input").value.startsWith("Random"));
  assert.deepEqual(faults, []);
});

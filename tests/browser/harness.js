// What the browser tests share: the built site under a sub-path, Chromium, and the page's main parts.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { serve } from "../../scripts/lib/server.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SITE = process.env.FLETE_SITE ?? join(ROOT, "dist");
export const BTP_1 = "costs=4,2,1;3,8,4;6,5,2&supply=50,70,45&demand=40,65,60";
export const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };

export function executable(setting, ...names) {
  const paths = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[setting] ?? paths.find(existsSync);
  assert.ok(found, `install ${names[0]}, or name it in ${setting}`);
  return found;
}

export const launch = () =>
  chromium.launch({
    executablePath: executable("CHROMIUM", "chromium", "google-chrome"),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"],
  });

export const serveSite = (folder = SITE) => serve(folder, { path: "/courses/flete/" });

/**
 * Gives `scenario(name, [options], async (page) => ...)`: a test with a browser profile of its own, which fails on any
 * uncaught error, breach of the content security policy or request to another host.
 * `options` are Playwright's for a context, `skip`, `crashes`, which allows uncaught errors, and `host`, which serves the
 * site in a way of its own and may be asked for any path.
 * `page.visit(fragment)` loads the page anew and waits for it.
 */
export function scenarios() {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser.close());
  return (name, ...rest) =>
    test(name, { skip: rest[0].skip }, async () => {
      const [body, options] = rest.reverse();
      const site = await (options?.host ?? serveSite)();
      const home = options?.host ? new URL("/", site.url).href : site.url;
      const context = await browser.newContext({
        locale: "en-GB",
        viewport: { width: 1280, height: 900 },
        serviceWorkers: "block",
        permissions: ["clipboard-read", "clipboard-write"],
        ...options,
      });
      const faults = [];
      context.setDefaultTimeout(Number(process.env.FLETE_TIMEOUT ?? 60_000));
      context.on("weberror", (error) => options?.crashes || faults.push(error.error().stack));
      context.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
      context.on("request", (request) => /^http/.test(request.url()) && !request.url().startsWith(home) && faults.push(request.url()));
      context.on("page", (page) => equip(page, site));
      try {
        await body(await context.newPage());
      } finally {
        await context.close();
        await site.stop();
        assert.deepEqual(faults, []);
      }
    });
}

export function equip(page, site) {
  page.site = site;
  page.visit = async (fragment = "") => {
    await page.goto("about:blank");
    await page.goto(fragment.startsWith("http") ? fragment : site.url + (fragment && `#${fragment}`));
    await page.getByRole("navigation").waitFor();
  };
  return page;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const press = (scope, name) => button(scope, name).click();
export const choose = (scope, label, option) => scope.getByLabel(label, { exact: true }).selectOption({ label: option });
export const see = (scope, text) => scope.getByText(text).filter({ visible: true }).first().waitFor();

/** Row and column count from 1; the names are at 0. */
export const tile = (scope, row, column) => scope.locator(`[data-at="${row},${column}"]`);

/** Waits until the figure with this test id has this value. */
export const figure = (page, id, value) => page.locator(`[data-testid="${id}"][data-value="${value}"]`).waitFor();

export async function type(page, row, column, text) {
  await tile(page, row, column).locator("input").fill(text);
}

export const upload = (page, name, content) =>
  page.getByTestId("file-input").setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

/** The name and bytes of the file that `act` downloads. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Presses a button that shares a link, and gives the link. */
export async function sharedLink(page, name = "Share") {
  await press(page, name);
  return page.locator(".toast .link input").inputValue();
}

/** Holds back the workers' code, so that work stays in progress until the function returned is called. */
export async function holdWorkers(page) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route(/worker_bg\.wasm/, (route) => released.then(() => route.continue()).catch(() => {}));
  return release;
}

/** The texts of a table's body, row by row. */
export const rowTexts = (scope) => scope.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** The view on screen has no axe-core violation in either theme, and does not scroll sideways. */
export async function assertAccessible(page) {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.evaluate(AXE);
  for (const theme of ["dark", "light"]) {
    const violations = await page.evaluate(async (theme) => {
      document.documentElement.dataset.theme = theme;
      const { violations } = await globalThis.axe.run({ preload: false });
      return violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 160)).join(" | ")}`);
    }, theme);
    assert.deepEqual(violations, [], `in the ${theme} theme`);
  }
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  assert.ok(width <= page.viewportSize().width, `the page is ${width} px wide`);
}

// The page and its offline copy on hosts that redirect, rewrite or share their origin.

import assert from "node:assert/strict";
import { createHash, randomUUID } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { filesOf } from "../../scripts/lib/files.mjs";
import { PHONE, ROOT, SITE, assertAccessible, figure, press, scenarios, see, upload } from "./harness.js";
import { build, deploy, hostThat, install, release } from "./releases.js";

const scenario = scenarios();
const on = (habit, options) => ({ serviceWorkers: "allow", host: hostThat(habit), ...options });
const redirect = (location) => new Response(null, { status: 301, headers: { location } });
const rewrite = async (response, change) => new Response(change(await response.text()), response);
const copyIs = (page, state) => page.locator(`html[data-offline=${state}]`).waitFor();
const emptyCaches = (page) => page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));

const ordinary = (name, plain) => plain(name);
const redirectsToIndex = (name, plain) => (name === "/" ? redirect("index.html") : plain(name));
const addsToHtml = async (name, plain) =>
  /^\/(index\.html)?$/.test(name) ? rewrite(await plain(name), (html) => `${html}<!-- ${randomUUID()} --><script src="beacon.js"></script>`) : plain(name);
const alters = (pattern, change) => async (name, plain) => (pattern.test(name) ? rewrite(await plain(name), change) : plain(name));
const altersWorker = alters(/^\/worker\.js/, (script) => `${script}\n`);

/** The page and its worker both run with the host gone. */
async function assertWorksOffline(page, address) {
  await page.site.stop();
  await page.visit(address);
  await upload(page, "one.csv", "7,1,5\n2,3,\n");
  await figure(page, "optimal-cost", 17);
}

async function acceptUpdate(page) {
  await press(page, "Update");
  await page.locator("html[data-build=next]").waitFor();
  await copyIs(page, "ready");
}

const HOSTS = {
  "redirects the folder to index.html": [redirectsToIndex],
  "redirects index.html to the folder": [(name, plain) => (name === "/index.html" ? redirect("./") : plain(name)), "index.html"],
  "adds to the HTML": [addsToHtml],
  "compresses pictures again": [alters(/\.(png|svg)$/, (picture) => `${picture} `)],
  "has no directory index": [(name, plain) => (name === "/" ? new Response(null, { status: 403 }) : plain(name)), "index.html"],
};

for (const [what, [habit, entry = ""]] of Object.entries(HOSTS)) {
  scenario(`on a host that ${what}, a second visit, an update and offline use all work`, on(habit), async (page) => {
    await install(page, page.site.url + entry);
    await copyIs(page, "ready");
    await page.visit();
    await figure(page, "plan-cost", 605);
    assert.equal(await deploy(page), "installed");
    await acceptUpdate(page);
    await assertWorksOffline(page, page.site.url + entry);
  });
}

scenario("a host that still serves the last release's HTML does not get it into the new copy", on(ordinary), async (page) => {
  await install(page);
  assert.equal(await deploy(page, (folder) => writeFileSync(join(folder, "index.html"), readFileSync(join(SITE, "index.html")))), "installed");
  await acceptUpdate(page);
});

/** A release with the first service worker that was published, which checked and stored the host's HTML. */
function firstRelease() {
  const folder = release("first");
  // Stamping leaves the wasm as it is, so every copy asks for its worker by the id that it was built with.
  const built = readFileSync(join(SITE, "index.html"), "utf8").match(/data-build="(\w*)"/)[1];
  const address = (name) => (name === "index.html" ? "./" : name.replace(/^worker.*/, `$&?build=${built}`));
  const entry = (name) => [address(name), `sha384-${createHash("sha384").update(readFileSync(join(folder, name))).digest("base64")}`];
  const files = Object.fromEntries(filesOf(folder).filter((name) => name !== "service-worker.js").map(entry));
  const source = readFileSync(join(ROOT, "tests/fixtures/released/service-worker.js"), "utf8");
  writeFileSync(join(folder, "service-worker.js"), `const RELEASE = ${JSON.stringify({ build: "first", files })};\n${source}`);
  return folder;
}

scenario("the first service worker gives way to a new release, on a host that has begun to add to the HTML", on(ordinary), async (page) => {
  page.site.folder = firstRelease();
  await install(page);
  page.site.habit = addsToHtml;
  assert.equal(await deploy(page), "installed");
  await acceptUpdate(page);
  await assertWorksOffline(page);
});

scenario("a visitor whom the first service worker locked out gets in after a new release", on(redirectsToIndex), async (page) => {
  page.site.folder = firstRelease();
  await install(page);
  await assert.rejects(page.visit(), /ERR_FAILED/);
  page.site.folder = release("next");
  // The browser looks for a new service worker some time after a visit, so the visitor tries until it has.
  const deadline = Date.now() + 120_000;
  while (!(await page.goto(page.site.url).catch(() => false))) {
    assert.ok(Date.now() < deadline, "still locked out");
    await page.context().waitForEvent("serviceworker", { timeout: 5000 }).catch(() => {});
  }
  assert.equal(await build(page), "next");
  await figure(page, "plan-cost", 605);
});

scenario("a folder served without its slash gains it, and keeps the link", on((name, plain) => plain(name || "/")), async (page) => {
  const link = "?from=class#costs=7,1&supply=5&demand=2,3";
  const arrived = page.waitForURL(page.site.url + link, { waitUntil: "commit" });
  await page.goto(page.site.url.slice(0, -1) + link, { waitUntil: "commit" });
  await arrived;
  await figure(page, "optimal-cost", 17);
});

scenario("a host that takes the slash away gets advice that works, and no loop", on((name, plain) => (name === "/" ? redirect("../flete") : plain(name || "/"))), async (page) => {
  let visits = 0;
  page.on("domcontentloaded", () => visits++);
  await page.goto(page.site.url, { waitUntil: "networkidle" });
  await see(page, "add /index.html");
  assert.ok(await page.getByText("lack of memory").isHidden());
  assert.equal(visits, 1);
  await page.visit(`${page.url()}/index.html`);
});

scenario("opened from a folder, the page says to use a host", async (page) => {
  await page.goto(pathToFileURL(join(SITE, "index.html")).href);
  for (const text of ["Put the folder on a web host", "Sube la carpeta a un servidor web"]) await see(page, text);
  assert.doesNotMatch(await page.locator("body").innerText(), /Loading|memory|connection|cannot run/);
});

scenario("with its first script altered, the page says so", on(alters(/^\/boot/, (script) => `${script}\n`), PHONE), async (page) => {
  await page.goto(page.site.url);
  for (const text of ["lost or altered on the way", "se alteró en el camino"]) await see(page, text);
  assert.doesNotMatch(await page.locator("body").innerText(), /Loading|memory/);
  await assertAccessible(page);
});

scenario("with its main script cut short, the page says so", on(alters(/\/page[^/]*\.js$/, (script) => script.slice(0, 999))), async (page) => {
  await page.goto(page.site.url);
  await see(page, "its files may be missing or altered");
  assert.ok(await page.getByText("Flete could not start").isHidden());
});

scenario("emptied caches fill again on the next visit", on(ordinary), async (page) => {
  await install(page);
  await emptyCaches(page);
  await page.visit();
  await copyIs(page, "ready");
  await assertWorksOffline(page);
});

scenario("emptied caches fill again on coming back to the tab", on(ordinary), async (page) => {
  await install(page);
  await copyIs(page, "ready");
  await emptyCaches(page);
  const held = new Promise((resolve) => {
    page.site.habit = (name, plain) => (name === "/worker.js" ? new Promise(resolve).then(() => plain(name)) : plain(name));
  });
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await copyIs(page, "storing");
  (await held)();
  await copyIs(page, "ready");
  await assertWorksOffline(page);
});

scenario("with its caches emptied and its release gone, a visit gets the host's release", on(ordinary), async (page) => {
  await install(page);
  await emptyCaches(page);
  page.site.folder = release("next");
  await page.visit();
  assert.equal(await build(page), "next");
});

scenario("another site's cache never answers for this one", on(ordinary), async (page) => {
  await install(page);
  await emptyCaches(page);
  await page.evaluate(async () => (await caches.open("other")).put(document.querySelector("script[src]").src, new Response("")));
  await page.visit();
  await figure(page, "plan-cost", 605);
});

const FOOTERS = {
  "en-GB": ["There is no offline copy", "Ready to work offline.", "A newer version could not be downloaded"],
  "es-PE": ["No hay una copia de Flete", "Listo para funcionar sin conexión.", "No se pudo descargar una versión más nueva"],
};

for (const [locale, [missing, ready, outdated]] of Object.entries(FOOTERS)) {
  scenario(`the footer says how the offline copy stands (${locale})`, on(altersWorker, { ...PHONE, locale }), async (page) => {
    const footer = page.getByRole("contentinfo");
    await page.visit();
    await see(footer, missing);
    page.site.habit = ordinary;
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await see(footer, ready);
    assert.equal(await footer.locator("p:visible").count(), 2);
    await assertAccessible(page);
    page.site.habit = altersWorker;
    assert.equal(await deploy(page), "redundant");
    await see(footer, outdated);
  });
}

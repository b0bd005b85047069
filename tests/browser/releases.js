// Other releases of the site, and hosts with habits of their own, for the tests of hosting.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { ROOT, SITE, serveSite } from "./harness.js";

const scratch = mkdtempSync(join(tmpdir(), "flete-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const build = (page) => page.locator("html").getAttribute("data-build");

/** The folder of a copy of the site, stamped as another release. */
export function release(name) {
  const folder = mkdtempSync(join(scratch, name));
  cpSync(SITE, folder, { recursive: true });
  execFileSync(process.execPath, [join(ROOT, "scripts/lib/stamp.mjs"), folder, name]);
  return folder;
}

export async function install(page, address) {
  await page.visit(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

/** Serves the release "next", and has the browser look for it. Gives the new worker's last state. */
export function deploy(page, afterStamping = () => {}) {
  const folder = release("next");
  afterStamping(folder);
  page.site.folder = folder;
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    // The first call may only join the browser's own look, begun before the deploy.
    const installing = (await registration.update()).installing ?? (await registration.update()).installing;
    return new Promise((resolve) => installing.addEventListener("statechange", () => resolve(installing.state)));
  });
}

/**
 * A scenario's `host`. `habit(name, plain)` gives the Response for a path, where `name` is what follows the site's
 * folder, slash included, and `plain(name)` is an ordinary host's Response. Set `site.habit` to change it.
 */
export const hostThat = (habit) => async () => {
  const site = await serveSite();
  const folder = site.url.slice(0, -1);
  const path = new URL(folder).pathname;
  const server = createServer(async (request, response) => {
    const [pathname] = request.url.split("?");
    const asked = async () => site.habit(pathname.slice(path.length), (name) => fetch(folder + name));
    const answer = pathname.startsWith(path) && (await asked().catch(() => false));
    const body = answer && (await answer.arrayBuffer().catch(() => false));
    if (!body) return response.writeHead(404).end();
    const headers = [...answer.headers].filter(([name]) => ["content-type", "location"].includes(name));
    response.writeHead(answer.status, { ...Object.fromEntries(headers), "cache-control": "no-cache" }).end(Buffer.from(body));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { stop } = site;
  return Object.assign(site, {
    habit,
    url: `http://127.0.0.1:${server.address().port}${path}/`,
    stop: () => new Promise((stopped) => server.close(stopped).closeAllConnections()).then(stop),
  });
};

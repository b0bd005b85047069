// A static file server on this machine alone. Usage: node server.mjs SITE PORT

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * @typedef {{ url: string, folder: string, stop: () => Promise<void> }} Site Set `folder` to deploy another build.
 * @type {(folder: string, options?: { port?: number, path?: string }) => Promise<Site>}
 */
export const serve = async (folder, { port = 0, path = "/" } = {}) => {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(`http://site${request.url}`);
    const name = pathname.slice(path.length) || "index.html";
    const body = pathname.startsWith(path) && (await readFile(join(site.folder, name)).catch(() => false));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain", "cache-control": "no-cache" });
    response.end(body || "");
  });
  await new Promise((listening) => server.listen(port, "127.0.0.1", () => listening(undefined)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Site} */
  const site = {
    url: `http://127.0.0.1:${address.port}${path}`,
    folder,
    stop: () => new Promise((stopped) => server.close(() => stopped()).closeAllConnections()),
  };
  return site;
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve(process.argv[2], { port: Number(process.argv[3]) });
  console.log(`Flete is at ${url} (Ctrl+C stops it)`);
}

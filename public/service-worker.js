// Keeps one whole release for use offline. scripts/lib/stamp.mjs puts RELEASE above this line.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Every site on the origin shares its caches, another copy of this one included.
const PREFIX = `flete ${scope} `;
const CACHE = PREFIX + RELEASE.build;
// The release before this one stays, for tabs that are still running it.
const KEPT_RELEASES = 2;

/** @type {() => Promise<string[]>} */
const otherReleases = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE).reverse();

/** @type {(request: Request | string, cacheName: string) => Promise<Response | undefined>} */
const stored = (request, cacheName) => caches.match(request, { cacheName, ignoreVary: true });

/** @type {() => Promise<boolean>} */
const isWhole = async () => {
  if (!(await caches.has(CACHE))) return false;
  const held = (await (await caches.open(CACHE)).keys()).map((request) => request.url);
  return Object.keys(RELEASE.files).every((path) => held.includes(new URL(path, scope).href));
};

/** @type {(file: [string, string]) => Promise<[string, Response]>} */
const download = async ([path, integrity]) => {
  try {
    return [path, await fetch(path, { integrity, cache: "no-cache" })];
  } catch (cause) {
    throw new Error(`Flete has no offline copy of ${RELEASE.build}: ${path} is out of reach, or is not as it was built`, { cause });
  }
};

/**
 * All or nothing: one file with the wrong hash, and none is kept.
 * @type {() => Promise<void>}
 */
const store = async () => {
  const files = await Promise.all(Object.entries(RELEASE.files).map(download));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([path, response]) => cache.put(path, response)));
  await Promise.allSettled(RELEASE.trimmings.map((path) => cache.add(path)));
};

/** @type {() => Promise<void>} */
const takeOver = async () => {
  await Promise.all((await otherReleases()).slice(KEPT_RELEASES - 1).map((name) => caches.delete(name)));
  await worker.clients.claim();
};

/**
 * Fills the cache again if another site has emptied it, and tells the page how the copy stands.
 * @type {(page: { postMessage: (state: string) => void }) => Promise<void>}
 */
const check = async (page) => {
  try {
    if (!(await isWhole())) {
      page.postMessage("storing");
      await store();
    }
    page.postMessage("ready");
  } catch (error) {
    page.postMessage("missing");
    throw error;
  }
};

/**
 * The HTML travels inside this script, since hosts redirect it, add to it or have no index for its folder.
 * It is of no use without the rest of its release, which may have left the host.
 * @type {(request: Request) => Promise<Response>}
 */
const answerVisit = async (request) =>
  (await isWhole().catch(() => false))
    ? new Response(RELEASE.page, { headers: { "content-type": "text/html; charset=utf-8" } })
    : fetch(request);

/**
 * The address of any code names its release or its content, so an older cache answers only an older tab.
 * @type {(request: Request) => Promise<Response | undefined>}
 */
const findFile = async (request) => {
  let found = await stored(request, CACHE);
  if (!found) for (const name of await otherReleases()) found ??= await stored(request, name);
  return found;
};

/** @type {(request: Request) => Promise<Response>} */
const fetchMissing = async (request) => {
  const response = await fetch(request);
  if (response.ok && RELEASE.onFirstUse.includes(request.url.slice(scope.length))) {
    await caches.open(CACHE).then((cache) => cache.put(request, response.clone())).catch(() => {});
  }
  return response;
};

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));

// Pages of earlier releases send "take-over" too.
worker.addEventListener("message", (event) => {
  if (event.data === "take-over") worker.skipWaiting();
  if (event.data === "check" && event.source) event.waitUntil(check(event.source));
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  if (request.mode !== "navigate") {
    event.respondWith(findFile(request).then((found) => found ?? fetchMissing(request), () => fetch(request)));
  } else if (/^(index(\.html)?)?([?#]|$)/.test(request.url.slice(scope.length))) {
    event.respondWith(answerVisit(request));
  }
});

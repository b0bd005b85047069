// Keeps one whole release for use offline. scripts/build puts RELEASE, the list of its files, above this line.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Two copies of the site on one host share its caches.
const PREFIX = `flete ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.build;
// The release before this one stays, for tabs that are still running it.
const KEPT_RELEASES = 2;

/**
 * All or nothing: a file whose hash is another release's fails the install.
 * @type {() => Promise<void>}
 */
const store = async () => {
  const requests = Object.entries(RELEASE.files).map(([path, integrity]) => new Request(path, { integrity, cache: "no-cache" }));
  const cache = await caches.open(CACHE);
  await cache.addAll(requests);
};

/** @type {() => Promise<void>} */
const takeOver = async () => {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.reverse().slice(KEPT_RELEASES - 1).map((name) => caches.delete(name)));
  await worker.clients.claim();
};

/** @type {(request: Request) => Promise<Response>} */
const answer = async (request) => {
  const folder = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  const wanted = request.mode === "navigate" && folder === worker.registration.scope ? folder : request;
  const own = await caches.match(wanted, { cacheName: CACHE, ignoreVary: true });
  return own ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
};

worker.addEventListener("install", (event) => event.waitUntil(store()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

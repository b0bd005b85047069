// Starts the worker's wasm. Messages wait here until it is ready to hear them.

/** @type {MessageEvent[]} */
const waiting = [];
self.onmessage = (event) => waiting.push(event);

// The query names the build, so no cache hands over another release's files.
importScripts(`worker.js${location.search}`);

/** @type {(options: { module_or_path: string }) => Promise<unknown>} */
const instantiate = wasm_bindgen;
instantiate({ module_or_path: `worker_bg.wasm${location.search}` })
  .then(() => waiting.splice(0).forEach((event) => self.dispatchEvent(new MessageEvent("message", { data: event.data }))))
  .catch(reportError);

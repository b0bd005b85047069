// Runs before the first paint: picks the theme and the language, starts the wasm, then the service worker.
(() => {
  const root = document.documentElement;
  // The smallest module with a SIMD instruction: one function that returns i8x16.splat(0).
  const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

  /** @type {(key: string) => string | null} */
  const stored = (key) => {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  };

  /** @type {() => void} */
  const followPreferences = () => {
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const applyTheme = () => (root.dataset.theme = stored("flete.theme") || (dark.matches ? "dark" : "light"));
    applyTheme();
    dark.onchange = applyTheme;
    const tags = [stored("flete.language") || "", ...navigator.languages].map((tag) => tag.slice(0, 2));
    root.lang = tags.find((tag) => tag === "en" || tag === "es") || "en";
  };

  /**
   * The footer's line for this state shows: see src/ui/shell/offline.rs.
   * @type {(state: string) => void}
   */
  const showCopy = (state) => void (root.dataset.offline = state);

  /**
   * A new release waits until the user accepts it; src/ui/app/updates.rs is the other end of the two events.
   * @type {(workers: ServiceWorkerContainer) => Promise<void>}
   */
  const register = async (workers) => {
    const registration = await workers.register("service-worker.js");
    let hasFailed = false;
    const report = () => {
      if (registration.waiting && workers.controller) dispatchEvent(new Event("flete-update-ready"));
      if (registration.active) registration.active.postMessage("check");
      else showCopy(hasFailed ? "missing" : "storing");
    };
    const watch = () => {
      const { installing } = registration;
      if (!installing) return;
      let isStored = false;
      installing.addEventListener("statechange", () => {
        isStored ||= installing.state !== "redundant";
        hasFailed = !isStored;
        report();
      });
    };
    workers.onmessage = ({ data }) => showCopy(data === "ready" && hasFailed ? "outdated" : data);
    registration.onupdatefound = watch;
    watch();
    report();
  };

  /** @type {(workers: ServiceWorkerContainer) => Promise<void>} */
  const acceptUpdate = async (workers) => {
    const waiting = (await workers.getRegistration())?.waiting;
    // Another tab may have let it in already.
    if (!waiting) return location.reload();
    workers.addEventListener("controllerchange", () => location.reload());
    waiting.postMessage("take-over");
  };

  /**
   * A browser may refuse a service worker, or have none over plain http. The page then simply needs the network.
   * @type {() => Promise<void>}
   */
  const workOffline = async () => {
    const workers = navigator.serviceWorker;
    const keepCopy = () => register(workers).catch(() => showCopy("missing"));
    keepCopy();
    addEventListener("online", () => root.dataset.offline === "missing" && keepCopy());
    // Another site on the origin may have emptied the caches while this tab was away.
    document.addEventListener("visibilitychange", () => {
      if (!document.hidden && root.dataset.offline === "ready") workers.controller?.postMessage("check");
    });
    addEventListener("flete-update-accepted", () => acceptUpdate(workers));
  };

  /**
   * A panic arrives as a trap that carries its message. Only the first is shown, since it causes the later ones.
   * @type {(error: unknown) => void}
   */
  const showCrash = (error) => {
    if (!(error instanceof WebAssembly.RuntimeError) || root.dataset.state === "crashed") return;
    root.dataset.state = "crashed";
    document.getElementById("crash")?.removeAttribute("hidden");
    document.getElementById("crash-message")?.append(`${error.message} (Flete ${root.dataset.build || "development"})`);
  };

  /** @type {(error: unknown) => void} */
  const showFailedStart = (error) => {
    showCrash(error);
    if (root.dataset.state !== "crashed") root.dataset.state = "failed";
  };

  /** @type {() => Promise<void>} */
  const start = async () => {
    addEventListener("error", (event) => showCrash(event.error));
    addEventListener("unhandledrejection", (event) => showCrash(event.reason));
    const { script = "", wasm = "" } = document.getElementById("page-files")?.dataset ?? {};
    const page = await import(new URL(script, document.baseURI).href);
    await page.default({ module_or_path: wasm });
    // Only a release has a service worker.
    if (root.dataset.build) workOffline().catch(() => showCopy("missing"));
  };

  followPreferences();
  // With no state, the splash says why the page cannot start.
  if (location.protocol === "file:") return;
  const isSupported = typeof WebAssembly === "object" && WebAssembly.validate(new Uint8Array(SIMD_PROBE));
  root.dataset.state = isSupported ? "loading" : "unsupported";
  if (isSupported) addEventListener("DOMContentLoaded", () => start().catch(showFailedStart));
})();

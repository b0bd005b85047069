// Holds one instance of the engine, and times each method that it is asked to call.

let instance, memory;

/** The build's wasm with a random custom section, so that the browser cannot reuse code that another worker optimised. */
async function unseenWasm(build) {
  const name = new TextEncoder().encode(crypto.randomUUID());
  const wasm = await (await fetch(`./${build}_bg.wasm`)).blob();
  return new Blob([wasm, new Uint8Array([0, name.length + 1, name.length]), name]).arrayBuffer();
}

onmessage = async ({ data: { build, kind, warmsUp, method, args } }) => {
  try {
    if (method === "generate") {
      const module = await import(`./${build}.js`);
      ({ memory } = await module.default({ module_or_path: await unseenWasm(build) }));
      if (warmsUp) module[kind].warm_up();
      instance?.free();
      instance = module[kind].generate(...args);
      return postMessage({});
    }
    const start = performance.now();
    const value = instance[method](...args);
    postMessage({ ms: performance.now() - start, value, bytes: memory.buffer.byteLength });
  } catch (error) {
    postMessage({ error: `${method}: ${error}` });
  }
};

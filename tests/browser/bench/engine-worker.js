// Holds one instance of the engine, and times each method that it is asked to call.

let instance, memory;

onmessage = async ({ data: { build, kind, warmsUp, method, args } }) => {
  try {
    if (method === "generate") {
      const module = await import(`./${build}.js`);
      ({ memory } = await module.default());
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

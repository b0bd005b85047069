// Optimises the page's wasm for its gzipped size. Usage: node shrink.mjs SITE BINARYEN_MODULE

import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [site, binaryenModule] = process.argv.slice(2);
const { default: binaryen } = await import(pathToFileURL(binaryenModule).href);
const file = join(site, readdirSync(site).filter((name) => /^page.*\.wasm$/.test(name))[0]);

// A panic's message has nowhere to go in a browser. Trapping at once lets the optimiser drop each message and location.
const page = binaryen.readBinary(readFileSync(file));
for (let index = 0; index < page.getNumFunctions(); index++) {
  const found = page.getFunctionByIndex(index);
  if (binaryen.Function.getName(found).endsWith("::panicking::panic_fmt")) binaryen.Function.setBody(found, page.unreachable());
}
binaryen.setDebugInfo(true);
writeFileSync(file, page.emitBinary());

const OPTIONS = [
  ["bulk-memory", "sign-ext", "nontrapping-float-to-int", "simd"].map((feature) => `--enable-${feature}`),
  ["--low-memory-unused", "--zero-filled-memory"],
  // Leptos links a streams crate that the page never calls.
  ["--remove-exports=*intounderlying*"],
  // Functions that stay whole and stand beside their namesakes compress better.
  ["--one-caller-inline-max-function-size", "0", "-Oz", "--reorder-functions-by-name"],
];
execFileSync("wasm-opt", [...OPTIONS.flat(), file, "--output", file], { stdio: "inherit" });

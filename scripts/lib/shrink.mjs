// Makes the first load smaller than trunk leaves it. Usage: node shrink.mjs SITE BINARYEN_MODULE

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [site, binaryenModule] = process.argv.slice(2);
const { default: binaryen } = await import(pathToFileURL(binaryenModule).href);

const WASM_OPTIONS = [
  ["bulk-memory", "sign-ext", "nontrapping-float-to-int", "simd"].map((feature) => `--enable-${feature}`),
  ["--low-memory-unused", "--zero-filled-memory"],
  // Leptos links a streams crate that the page never calls.
  ["--remove-exports=*intounderlying*"],
  // Building the control flow anew finds shorter forms of it.
  ["--flatten", "--rereloop"],
  // Functions that stay whole and stand beside their namesakes compress better.
  ["--one-caller-inline-max-function-size", "0", "-Oz", "-Oz", "--reorder-functions-by-name"],
].flat();

/** @type {(extension: string) => string} */
const pageFile = (extension) => join(site, readdirSync(site).filter((name) => name.startsWith("page") && name.endsWith(extension))[0]);

/**
 * A panic's message has nowhere to go in a browser. Trapping at once lets the optimiser drop the code that builds it.
 * @type {(file: string) => void}
 */
const trapOnPanic = (file) => {
  const page = binaryen.readBinary(readFileSync(file));
  for (let index = 0; index < page.getNumFunctions(); index++) {
    const found = page.getFunctionByIndex(index);
    if (binaryen.Function.getName(found).endsWith("::panicking::panic_fmt")) binaryen.Function.setBody(found, page.unreachable());
  }
  binaryen.setDebugInfo(true);
  writeFileSync(file, page.emitBinary());
};

/**
 * Each import's name ends in a hash, which does not compress. A count of the same length keeps the wasm valid.
 * @type {(files: string[]) => void}
 */
const numberImports = (files) => {
  /** @type {Map<string, string>} */
  const names = new Map();
  /** @type {(name: string, stem: string) => string} */
  const numbered = (name, stem) => names.get(name) ?? String(names.set(name, stem + String(names.size).padStart(16, "0")).get(name));
  for (const file of files) writeFileSync(file, readFileSync(file, "latin1").replace(/(__wbg_\w+?_)[0-9a-f]{16}/g, numbered), "latin1");
};

/** @type {(index: string) => void} */
const joinStyleSheets = (index) => {
  const [html, links] = [readFileSync(index, "utf8"), /<link[^>]*?([\w-]+\.css)[^>]*>/g];
  const sheets = [...html.matchAll(links)].map((link) => join(site, link[1]));
  const joined = sheets.map((sheet) => readFileSync(sheet, "utf8")).join("");
  const name = `style-${createHash("sha256").update(joined).digest("hex").slice(0, 16)}.css`;
  sheets.forEach((sheet) => rmSync(sheet));
  writeFileSync(join(site, name), joined);
  const replacements = [`<link rel="stylesheet" href="${name}">`];
  writeFileSync(index, html.replace(links, () => replacements.pop() ?? ""));
};

const [wasm, script] = [pageFile(".wasm"), pageFile(".js")];
trapOnPanic(wasm);
execFileSync("wasm-opt", [...WASM_OPTIONS, wasm, "--output", wasm], { stdio: "inherit" });
execFileSync("terser", [script, "--module", "--compress", "--mangle", "--output", script], { stdio: "inherit" });
numberImports([wasm, script]);
joinStyleSheets(join(site, "index.html"));

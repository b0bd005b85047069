// Marks a built site with its build id, and writes its service worker. Usage: node stamp.mjs SITE BUILD

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { filesOf } from "./files.mjs";

const [site, build] = process.argv.slice(2);
const index = join(site, "index.html");
writeFileSync(index, readFileSync(index, "utf8").replace(/data-build(="\w*")?/, `data-build="${build}"`));

/**
 * The address that the page asks for. The worker's files have no hash in their names, so they carry the build's id.
 * @type {(name: string) => string}
 */
const address = (name) => (name === "index.html" ? "./" : name.startsWith("work") ? `${name}?build=${build}` : name);

/** @type {(name: string) => string} */
const integrity = (name) => `sha384-${createHash("sha384").update(readFileSync(join(site, name))).digest("base64")}`;

const names = filesOf(site).filter((name) => name !== "service-worker.js");
const files = Object.fromEntries(names.map((name) => [address(name), integrity(name)]));
const source = readFileSync(new URL("../../public/service-worker.js", import.meta.url), "utf8");
writeFileSync(join(site, "service-worker.js"), `const RELEASE = ${JSON.stringify({ build, files }, null, 2)};\n${source}`);

// Marks a built site with its build id, and writes its service worker. Usage: node stamp.mjs SITE BUILD

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { filesOf, ON_FIRST_USE } from "./files.mjs";

const [site, build] = process.argv.slice(2);

/** @type {(name: string) => string} */
const source = (name) => readFileSync(new URL(`../../public/${name}`, import.meta.url), "utf8");

/** @type {(bytes: Buffer | string) => string} */
const integrity = (bytes) => `sha384-${createHash("sha384").update(bytes).digest("base64")}`;

/**
 * Puts the page's one inline script after boot.js, and allows it by its hash.
 * @type {(html: string) => string}
 */
const withInlineScript = (html) => {
  const script = source("add-slash.js").replace(/^ *(\/\/.*\n)?/gm, "");
  if (html.includes(script)) return html;
  return html.replace("</script>", (end) => `${end}<script>${script}</script>`).replace("script-src", `$& '${integrity(script)}'`);
};

const index = join(site, "index.html");
const page = withInlineScript(readFileSync(index, "utf8")).replace(/data-build(="\w*")?/, `data-build="${build}"`);
writeFileSync(index, page);
// Without this, GitHub Pages leaves out of a branch the files whose names begin with an underscore.
writeFileSync(join(site, ".nojekyll"), "");

/**
 * The address that the page asks for. The worker's files have no hash in their names, so they carry the build's id.
 * @type {(name: string) => string}
 */
const address = (name) => (name.startsWith("work") ? `${name}?build=${build}` : name);

const names = filesOf(site).filter((name) => name !== "index.html" && name !== "service-worker.js");
// Some hosts compress pictures again. These files suit any release, so they go unchecked.
const trimmings = names.filter((name) => /^(icon\b|manifest\.json$)/.test(name));
const checked = names.filter((name) => !trimmings.includes(name) && !ON_FIRST_USE.includes(name));
const files = Object.fromEntries(checked.map((name) => [address(name), integrity(readFileSync(join(site, name)))]));
const release = JSON.stringify({ build, files, trimmings, onFirstUse: ON_FIRST_USE, page }, null, 2);
writeFileSync(join(site, "service-worker.js"), `const RELEASE = ${release};\n${source("service-worker.js")}`);

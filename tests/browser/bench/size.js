// The gzipped bytes that a first visit fetches: until the first plan shows, and in all, with the offline store.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { filesOf, ON_FIRST_USE } from "../../../scripts/lib/files.mjs";
import { SITE, figure } from "../harness.js";
import { report, withPage } from "./page.js";

// The first load is over its budget (docs/performance.md). The miss is reported, and the ceiling stops it from growing.
const FIRST_LOAD_KB = 450;
const FIRST_LOAD_CEILING_KB = 540;
const WHOLE_VISIT_KB = 2700;

/** @type {(name: string) => number} */
const kilobytes = (name) => gzipSync(readFileSync(join(SITE, name)), { level: 6 }).length / 1000;

/** @type {(names: string[]) => number} */
const listAndSum = (names) => {
  let total = 0;
  for (const name of names) {
    const size = kilobytes(name);
    console.log(`${size.toFixed(1).padStart(7)} kB  ${name}`);
    total += size;
  }
  return total;
};

await withPage(async (page) => {
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.visit();
  await figure(page, "plan-cost", 605);
  const fetched = requests.map((url) => url.slice(page.site.url.length).split("?")[0] || "index.html");
  const firstLoad = listAndSum(fetched);
  report("First load, gzipped", firstLoad, FIRST_LOAD_CEILING_KB, "kB");
  if (firstLoad > FIRST_LOAD_KB) console.log(`Its budget of ${FIRST_LOAD_KB} kB is MISSED by ${(firstLoad - FIRST_LOAD_KB).toFixed(1)} kB`);

  // The service worker stores the site, but for the map's outlines. For a file that the page has fetched, it only asks if it changed.
  const stored = listAndSum(filesOf(SITE).filter((name) => !fetched.includes(name) && !ON_FIRST_USE.includes(name)));
  report("Whole first visit, gzipped", firstLoad + stored, WHOLE_VISIT_KB, "kB");
});

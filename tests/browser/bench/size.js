// The gzipped bytes that a first visit fetches until the first plan shows.

import { gzipSync } from "node:zlib";

import { figure } from "../harness.js";
import { report, withPage } from "./page.js";

const BUDGET_KB = 450;

await withPage(async (page) => {
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.visit();
  await figure(page, "plan-cost", 605);
  let total = 0;
  for (const url of [...requests]) {
    const kilobytes = gzipSync(await (await fetch(url)).arrayBuffer(), { level: 6 }).length / 1000;
    console.log(`${kilobytes.toFixed(1).padStart(7)} kB  ${url.slice(page.site.url.length) || "index.html"}`);
    total += kilobytes;
  }
  report("First load, gzipped", total, BUDGET_KB, "kB");
});

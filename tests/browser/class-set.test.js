// A teacher's set of exercises: its printed pages, its key and its links.

import assert from "node:assert/strict";

import { PHONE, assertAccessible, button, choose, downloaded, holdWorkers, press, rowTexts, scenarios, see, tile } from "./harness.js";

const scenario = scenarios();

async function printedPages(page, format) {
  const pdf = await page.pdf({ format });
  return pdf.toString("latin1").match(/\/Type\s*\/Page\b/g).length;
}

async function openPractice(page) {
  await page.visit();
  await press(page, "Practice");
}

scenario("thirty exercises print one to a page, with a one-page key and links that agree with it", async (page) => {
  await openPractice(page);
  await choose(page, "Kind", "Unbalanced");
  await choose(page, "What to practise", "MODI only");
  await press(page, "Make the set");
  await see(page, "30 exercises: Unbalanced 3×4, seed 1");
  await assertAccessible(page);
  const csv = await downloaded(page, () => press(page, "Download the links (CSV)"));
  const [header, ...links] = csv.bytes.toString().trim().split(/\r?\n/).map((line) => line.split(","));
  assert.deepEqual(header, ["No.", "Link"]);
  assert.equal(new Set(links.map(([, link]) => link)).size, 30);

  await press(page, "Print the statements");
  await see(page, "Exercise 30");
  assert.equal(await page.locator(".printout").getByText("Name: ").count(), 30);
  for (const format of ["A4", "Letter"]) assert.equal(await printedPages(page, format), 30);
  await page.locator(".printing button").last().click();

  await press(page, "Print the key");
  await see(page, "Answer key for 30 exercises");
  await assertAccessible(page);
  for (const format of ["A4", "Letter"]) assert.equal(await printedPages(page, format), 1);
  const [number, , pivots, optimum] = (await rowTexts(page.locator(".printout")))[16];

  assert.equal(links[16][0], number);
  await page.visit(links[16][1]);
  await see(page, "Exercise 17");
  assert.equal(await button(page, "See it solved").count(), 0);
  await followHints(page);
  await see(page, `You reached the optimum, Z = ${optimum}, in ${pivots} pivot.`);
});

/** Plays an exercise to its end with the answers that the last hint gives, skipping the reduced costs. */
async function followHints(page) {
  const skip = button(page, "Skip the reduced costs this round");
  while (!(await button(page, "See it solved").count())) {
    const question = await page.locator(".coach .prompt").textContent();
    if (await skip.count()) await skip.click();
    else await answerFromHint(page);
    await page.waitForFunction((asked) => document.querySelector(".coach .prompt").textContent !== asked, question);
  }
}

async function answerFromHint(page) {
  for (const name of ["Hint", "Where to look", "Show the answer"]) await press(page, name);
  const hint = await page.getByText("The answer:").textContent();
  if (await page.getByLabel("Your answer").count()) {
    await page.getByLabel("Your answer").fill(hint.match(/= (−?\d+)/)[1]);
    await press(page, "Check");
  } else if (hint.includes("no cell improves")) {
    await press(page, "It is optimal");
  } else {
    // A dummy line has no number, and lies last.
    const [, row = 4, column = 5] = hint.match(/(?:O(\d))?→(?:D(\d))?/);
    await tile(page, row, column).click();
  }
}

scenario("a set can be cancelled, and a smaller one fits a phone", PHONE, async (page) => {
  const release = await holdWorkers(page);
  await openPractice(page);
  await press(page, "Make the set");
  await page.locator(".toast.busy button").click();
  await page.locator(".toast.busy").waitFor({ state: "detached" });
  release();
  await page.getByLabel("Exercises", { exact: true }).fill("2");
  await press(page, "Make the set");
  await see(page, "2 exercises: Plain 3×4");
  await assertAccessible(page);
  await press(page, "Print the statements");
  await see(page, "Exercise 2");
  await assertAccessible(page);
});

// Problems that go to the workers.

import assert from "node:assert/strict";

import { button, choose, figure, holdWorkers, PHONE, press, scenarios, see, tile, type, upload } from "./harness.js";

const scenario = scenarios();

/** An assignment whose only cheap routes lie one to the right of the diagonal. */
function shiftedDiagonal(size, cheap = 1) {
  const cost = (row, column) => (column === (row + 1) % size ? cheap : 5 + ((row * 31 + column * 17) % 90));
  const rows = Array.from({ length: size }, (_, row) => `${Array.from({ length: size }, (_, column) => cost(row, column))},1`);
  return `${rows.join("\n")}\n${Array(size).fill(1)},\n`;
}

const SIZE = 60;
const MEDIUM = (() => {
  const rows = shiftedDiagonal(SIZE).split("\n").slice(0, SIZE);
  return `costs=${rows.map((row) => row.slice(0, -2)).join(";")}&supply=${Array(SIZE).fill(1)}&demand=${Array(SIZE).fill(1)}`;
})();

scenario("a large file is solved, drawn in part, searched and edited", async (page) => {
  await page.visit();
  await upload(page, "large.csv", shiftedDiagonal(600));
  await figure(page, "optimal-cost", 600);
  await figure(page, "plan-cost", 600);
  assert.ok(Number(await page.getByTestId("solve-ms").getAttribute("data-value")) > 0);
  assert.ok((await page.locator(".tile").count()) < 400);
  await page.locator(".destinations").getByLabel("Search").fill("O599 D600");
  await see(page, "1–1 of 1");
  await tile(page, 1, 1).click();
  await page.keyboard.press("Control+End");
  await page.locator('[data-at="600,600"] input:focus').waitFor();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.type("0");
  await figure(page, "optimal-cost", 599);
  await press(page, "Share");
  await see(page, "too big for a link");
  await choose(page, "Method", "Least cost");
  await see(page, "The 24 largest of 600 flows");
});

scenario("a file that warms the solver up gets its own answer", async (page) => {
  await page.visit();
  await upload(page, "large.csv", shiftedDiagonal(900));
  await figure(page, "optimal-cost", 900);
});

scenario("opening the picker starts the solver's worker, which then answers for the chosen file", async (page) => {
  await page.visit();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.waitForEvent("worker"), page.getByTestId("file-input").evaluate((input) => input.click())]);
  await chooser.setFiles({ name: "large.csv", mimeType: "text/csv", buffer: Buffer.from(shiftedDiagonal(210)) });
  await figure(page, "optimal-cost", 210);
});

scenario("costs of every width reach the workers whole, though they cross in slices", async (page) => {
  for (const [places, optimum] of [[12, "300.0000000003"], [25, `300.${"0".repeat(22)}3`], [38, `300.${"0".repeat(35)}3`]]) {
    await page.visit();
    await upload(page, "fine.csv", shiftedDiagonal(300, `1.${"1".padStart(places, "0")}`));
    await figure(page, "optimal-cost", optimum);
    await figure(page, "plan-cost", optimum);
  }
});

scenario("on a phone, a large table's rows do not overlap", PHONE, async (page) => {
  await page.visit(MEDIUM);
  const [upper, lower] = [await tile(page, 1, 1).boundingBox(), await tile(page, 2, 1).boundingBox()];
  assert.ok(upper.y + upper.height <= lower.y + 1.5, "more than their shared border");
});

/** Whether the first and the last character of a tile's text are both drawn inside it. */
function showsBothEnds(element) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) if (walker.currentNode.data.trim()) texts.push(walker.currentNode);
  const frame = element.getBoundingClientRect();
  return [[texts[0], 0], [texts.at(-1), texts.at(-1).length - 1]].every(([text, at]) => {
    const range = new Range();
    range.setStart(text, at);
    range.setEnd(text, at + 1);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    return left >= frame.left - 1 && right <= frame.right + 1 && top >= frame.top && bottom <= frame.bottom;
  });
}

scenario("on a phone, a large table shows the start and the end of a long name", PHONE, async (page) => {
  const stems = ["Planta de producción Arequipa Norte ", "almacén_central_de_reparto_lima_sur_", "ÑandúÑandúÑandúÑandúÑandúÑandú"];
  const names = Array.from({ length: 30 }, (_, row) => stems[row % stems.length] + (row + 1));
  await page.visit();
  await upload(page, "names.csv", `,Lima,Cusco,Supply\n${names.map((name) => `${name},1,2,2\n`).join("")}Demand,30,30,\n`);
  await figure(page, "optimal-cost", 90);
  for (const row of [1, 2, 3]) {
    assert.equal(await tile(page, row, 0).textContent(), names[row - 1]);
    assert.ok(await tile(page, row, 0).evaluate(showsBothEnds), names[row - 1]);
  }
});

scenario("a million routes are two clicks away", async (page) => {
  await page.visit();
  await press(page, "New");
  await press(page, "Try a million routes");
  await see(page, "of 1000 and destinations");
  await see(page, "This plan is optimal");
  await choose(page, "Method", "Least cost");
  await press(page, "Show the optimal plan");
  await see(page, "This plan is optimal");
});

scenario("a solve can be cancelled and started again", async (page) => {
  const release = await holdWorkers(page);
  await page.visit(`${MEDIUM}&method=optimal`);
  await press(page, "Cancel: Finding the optimum");
  await see(page, "Solving was stopped");
  release();
  await press(page, "Solve again");
  await figure(page, "optimal-cost", SIZE);
});

scenario("a newer edit supersedes a running solve, whose answer never shows", async (page) => {
  const release = await holdWorkers(page);
  await page.visit(MEDIUM);
  await button(page, "Cancel: Finding the optimum").waitFor();
  await page.evaluate(() => {
    globalThis.shown = new Set();
    const note = () => document.querySelectorAll("[data-testid=optimal-cost]").forEach((found) => globalThis.shown.add(found.dataset.value));
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await type(page, 1, 2, "2");
  release();
  await figure(page, "optimal-cost", SIZE + 1);
  assert.deepEqual(await page.evaluate(() => [...globalThis.shown]), [String(SIZE + 1)]);
});

scenario("small problems need no worker, and a failed worker leaves the problem in place", async (page) => {
  await page.context().route(/worker_bg\.wasm/, (route) => route.abort());
  await page.visit();
  await choose(page, "Method", "Vogel");
  await figure(page, "plan-cost", 490);
  await page.visit(MEDIUM);
  await see(page.getByTestId("problem-error"), "The background work stopped");
  assert.equal(await tile(page, 1, 2).locator("input").inputValue(), "1");
});

// Ranges, lines, blank cells, and the credit of an edited example.

import assert from "node:assert/strict";

import { assertAccessible, BTP_1, button, downloaded, figure, PHONE, press, scenarios, see, sharedLink, tile, type } from "./harness.js";

const scenario = scenarios();
const COSTS = "4,2,1;3,8,4;6,5,2";
const NAMED = `${BTP_1}&sources=Planta Arequipa,Puno,Ica&destinations=Lima,Huancayo,Ilo`;

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** Waits until the costs in sight are these, written as in a link. */
const costs = (page, expected) =>
  page.waitForFunction((expected) => {
    const rows = [...document.querySelectorAll("[role=row]")].map((row) => [...row.querySelectorAll(".route input")].map((input) => input.value));
    return rows.filter((row) => row.length).join(";") === expected;
  }, expected);

const clipboard = (page, kind = "text/plain") =>
  page.evaluate(async (kind) => (await (await navigator.clipboard.read())[0].getType(kind)).text(), kind);

async function drag(page, from, to) {
  await tile(page, ...from).hover();
  await page.mouse.down();
  await tile(page, ...to).hover();
  await page.mouse.up();
}

scenario("a range is cleared and filled, each in one undo step", async (page) => {
  await page.visit(BTP_1);
  await tile(page, 1, 1).click();
  await keys(page, "Shift+ArrowDown", "Shift+ArrowRight");
  assert.equal(await page.locator("[aria-selected=true]").count(), 4);
  await assertAccessible(page);
  for (const [pressed, result] of [
    [["Delete"], ",,1;,,4;6,5,2"],
    [["Control+d"], "4,2,1;4,2,4;6,5,2"],
    [["Control+r"], "4,4,1;3,3,4;6,5,2"],
    [["9", "1", "Backspace", "Control+Enter"], "9,9,1;9,9,4;6,5,2"],
  ]) {
    await keys(page, ...pressed);
    await costs(page, result);
    await keys(page, "Control+z");
    await costs(page, COSTS);
  }
  await keys(page, "Escape");
  assert.equal(await page.locator("[aria-selected=true]").count(), 0);
});

scenario("a dragged range is cut and pasted, and one value fills a range", async (page) => {
  await page.visit(BTP_1);
  await drag(page, [2, 2], [1, 1]);
  await keys(page, "Control+x");
  await costs(page, ",,1;,,4;6,5,2");
  assert.equal(await clipboard(page), "4\t2\n3\t8\n");
  await tile(page, 2, 2).click();
  await keys(page, "Control+v");
  await costs(page, ",,1;,4,2;6,3,8");
  await tile(page, 3, 1).click();
  await keys(page, "Control+c");
  await tile(page, 1, 1).click();
  await tile(page, 2, 2).click({ modifiers: ["Shift"] });
  await keys(page, "Control+v");
  await costs(page, "6,6,1;6,6,2;6,3,8");
  await keys(page, "7");
  await costs(page, "7,6,1;6,6,2;6,3,8");
});

scenario("the table and the plan are copied as text and HTML, with no dummy line and no formula", async (page) => {
  await page.visit("costs=1,9;9,1&supply=5,3&demand=3,3&sources=%3D1+1,<b>");
  await tile(page, 1, 1).click();
  await keys(page, "Control+a", "Control+c");
  assert.equal(await clipboard(page), "\tD1\tD2\tSupply\n'=1+1\t1\t9\t5\n<b>\t9\t1\t3\nDemand\t3\t3\t\n");
  assert.match(await clipboard(page, "text/html"), /&lt;b&gt;<\/th><td>9<\/td>/);
  await press(page.locator(".toast"), "Close");
  for (const name of ["Export", "Copy the plan shown"]) await press(page, name);
  await see(page, "Copied.");
  assert.equal(await clipboard(page), "\tD1\tD2\n'=1+1\t3\t0\n<b>\t0\t3\n");
  assert.match(await clipboard(page, "text/html"), /<table/);
});

scenario("lines are moved, inserted and removed anywhere", async (page) => {
  await page.visit(NAMED);
  await tile(page, 1, 0).click();
  for (const name of ["Move down", "Move down"]) await press(page, name);
  await costs(page, "3,8,4;6,5,2;4,2,1");
  assert.equal(await tile(page, 3, 4).getByLabel("Supply of Planta Arequipa").inputValue(), "50");
  await figure(page, "optimal-cost", 475);
  await tile(page, 1, 2).click();
  for (const name of ["Column", "Move left"]) await press(page, name);
  await costs(page, "8,3,4;5,6,2;2,4,1");
  await press(page, "Insert right");
  await see(page, "4 cells are still empty");
  await keys(page, "7");
  await costs(page, "8,7,3,4;5,,6,2;2,,4,1");
  await keys(page, "Shift+ArrowRight");
  await press(page, "Remove 2 columns");
  await costs(page, "8,4;5,2;2,1");
});

scenario("a blank table has no result until it is filled, over a link and a reload too", async (page) => {
  await page.visit();
  for (const name of ["New", "Blank table"]) await press(page, name);
  await see(page, "19 cells are still empty");
  await type(page, 1, 1, "5");
  const link = await sharedLink(page);
  for (const act of [() => page.reload(), () => page.visit(link)]) {
    await act();
    await costs(page, "5,,,;,,,;,,,");
    assert.equal(await page.locator("[data-testid$=-cost], .tile.fault, .banner.error:visible").count(), 0);
  }
  await assertAccessible(page);
  await press(page, "Next: Cost O1→D2");
  await keys(page, "2");
  await costs(page, "5,2,,;,,,;,,,");
  await keys(page, "Control+Enter", "Tab", "3", "Tab", "Control+a", "1", "Control+Enter");
  await figure(page, "optimal-cost", 3);
});

scenario("a range does not outlast its problem", async (page) => {
  await page.visit(NAMED);
  await drag(page, [1, 1], [2, 3]);
  await button(page, "Fill down").waitFor();
  for (const name of ["New", "Blank table"]) await press(page, name);
  await tile(page, 1, 1).locator("input:focus").waitFor();
  await keys(page, "5", "Control+Enter");
  await costs(page, "5,,,;,,,;,,,");
  assert.equal(await page.locator(".tile.selected").count(), 0);
});

scenario("a click on the focused cell still replaces its text, and a double click edits it", async (page) => {
  await page.visit();
  await tile(page, 1, 2).click();
  await keys(page, "3", "Enter");
  await tile(page, 2, 2).locator("input").click();
  await keys(page, "7");
  await costs(page, "4,3,1;3,7,4;6,5,2");
  await tile(page, 3, 3).locator("input").dblclick();
  await keys(page, "5");
  await costs(page, "4,3,1;3,7,4;6,5,25");
});

scenario("undo in a size field keeps the field and the table in step", async (page) => {
  await page.visit();
  const sources = page.getByLabel("Sources", { exact: true });
  for (const typed of [["1", "0", "Enter"], ["2", "Enter"], ["5"]]) {
    await sources.selectText();
    await keys(page, ...typed, "Control+z");
    await costs(page, COSTS);
    assert.equal(await sources.inputValue(), "3");
  }
});

scenario("an edited example is adapted from its authors, in files and links too", async (page) => {
  await page.visit();
  await type(page, 1, 1, "9");
  await see(page, /^Adapted from Rojas Luque/);
  await press(page, "Undo");
  await see(page, /^Rojas Luque/);
  await press(page, "Redo");
  await press(page, "Export");
  const { bytes } = await downloaded(page, () => page.getByRole("button", { name: /JSON/ }).click());
  assert.match(JSON.parse(bytes).credit, /^Adapted from Rojas Luque/);
  await page.visit(await sharedLink(page));
  await press(page, "Español");
  await see(page, /^Adaptado de Rojas Luque/);
});

scenario("on a phone, Enter moves across, and buttons edit a range without moving the grid", PHONE, async (page) => {
  await page.visit(NAMED);
  const top = () => tile(page, 1, 1).evaluate((tile) => tile.getBoundingClientRect().top + scrollY);
  const before = await top();
  await tile(page, 1, 1).locator("input").tap();
  await keys(page, "7", "Enter", "9");
  await costs(page, "7,9,1;3,8,4;6,5,2");
  for (const name of ["Cells", "Select range"]) await button(page, name).tap();
  await tile(page, 3, 3).tap();
  await button(page, "Fill down").tap();
  await costs(page, "7,9,1;3,9,1;6,9,1");
  await button(page, "Cut").tap();
  await costs(page, "7,,;3,,;6,,");
  assert.equal(await top(), before);
  await button(page, "Paste").tap();
  await costs(page, "7,9,1;3,9,1;6,9,1");
  await assertAccessible(page);
});

scenario("a range in a large table reaches past the window, and typing returns to its first cell", async (page) => {
  await page.visit();
  await press(page, "New");
  for (const side of ["Sources", "Destinations"]) await page.getByRole("dialog").getByLabel(side, { exact: true }).fill("120");
  await press(page, "Blank table");
  await see(page, "14640 cells are still empty");
  await tile(page, 1, 1).click();
  await keys(page, "Control+Shift+End");
  await tile(page, 120, 120).waitFor();
  await keys(page, "4", "2", "Control+Enter");
  await see(page, "240 cells are still empty");
  await keys(page, "Control+x");
  await see(page, "14640 cells are still empty");
  assert.equal(await clipboard(page), `${Array(120).fill("42").join("\t")}\n`.repeat(120));
});

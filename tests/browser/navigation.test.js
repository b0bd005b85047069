// Moving between screens: Back and Forward, and the ways from Solve to a new problem, a check and the examples.

import assert from "node:assert/strict";

import { assertAccessible, BTP_1, button, choose, figure, PHONE, press, scenarios, see, tile, type } from "./harness.js";

const scenario = scenarios();
const SMALL = "costs=1,5;4,2&supply=10,20&demand=15,15";

const tab = (page, name) => press(page.getByRole("navigation"), name);
const on = (page, name) => page.getByRole("navigation").getByRole("button", { name, exact: true, pressed: true }).waitFor();

async function travel(page, ...moves) {
  for (const [direction, screen] of moves) {
    await page[direction]();
    await on(page, screen);
  }
}

scenario("Back and Forward move between screens, over a reload too, and Back from the first leaves", async (page) => {
  await page.visit();
  for (const name of ["Compare", "Compare", "Practice", "Library"]) await tab(page, name);
  await travel(page, ["goBack", "Practice"], ["reload", "Practice"], ["goBack", "Compare"], ["goBack", "Solve"]);
  await travel(page, ["goForward", "Compare"], ["goForward", "Practice"], ["goForward", "Library"]);
  assert.equal(page.url(), page.site.url);
  await travel(page, ["goBack", "Practice"], ["goBack", "Compare"], ["goBack", "Solve"]);
  await page.goBack();
  assert.equal(page.url(), "about:blank");
});

scenario("Back from an example returns to its place in the library, and undoes nothing", async (page) => {
  await page.visit();
  await tab(page, "Library");
  await press(page, "Open: Wireko 10");
  await figure(page, "optimal-cost", 68);
  await travel(page, ["goBack", "Library"]);
  await page.waitForFunction(() => scrollY > 0);
  await travel(page, ["goBack", "Solve"]);
  await figure(page, "optimal-cost", 68);
});

scenario("Back leaves the printout, which is gone after a reload", async (page) => {
  await page.visit();
  await press(page, "Export");
  await page.getByRole("dialog").getByRole("button", { name: /^Print/ }).click();
  await page.locator(".printout").waitFor();
  await travel(page, ["goBack", "Solve"]);
  await page.goForward();
  await page.locator(".printout").waitFor();
  await travel(page, ["goBack", "Solve"], ["reload", "Solve"], ["goForward", "Solve"]);
  await figure(page, "optimal-cost", 475);
});

scenario("a visit keeps its edits and their undo from screen to screen, and the own work waits", async (page) => {
  await page.visit();
  await type(page, 1, 2, "1");
  await figure(page, "optimal-cost", 425);
  await page.goto(`${page.site.url}#${SMALL}`);
  await figure(page, "optimal-cost", 60);
  await tab(page, "Compare");
  await tab(page, "Solve");
  await type(page, 1, 1, "2");
  await travel(page, ["goBack", "Compare"], ["goBack", "Solve"]);
  await figure(page, "optimal-cost", 70);
  await page.keyboard.press("Control+z");
  await figure(page, "optimal-cost", 60);
  await type(page, 1, 1, "3");
  await travel(page, ["goForward", "Compare"], ["reload", "Solve"]);
  await figure(page, "optimal-cost", 80);
  await page.goBack();
  await page.goBack();
  await figure(page, "optimal-cost", 425);
  await page.goForward();
  await figure(page, "optimal-cost", 80);
});

scenario("Back does not bring back a link that has become the user's own work", async (page) => {
  await page.visit(SMALL);
  await tab(page, "Compare");
  await tab(page, "Solve");
  await type(page, 1, 1, "2");
  await travel(page, ["goBack", "Compare"], ["goBack", "Solve"]);
  await figure(page, "optimal-cost", 70);
  assert.equal(page.url(), page.site.url);
});

scenario("a link's screen takes one entry, and the first release's entry keeps its changes", async (page) => {
  await page.visit();
  await tab(page, "Library");
  await page.goto(`${page.site.url}#${SMALL}`);
  await figure(page, "optimal-cost", 60);
  await travel(page, ["goBack", "Library"], ["goForward", "Solve"]);
  await page.evaluate(() => history.replaceState('{"costs":[[7]],"supply":[3],"demand":[3]}', ""));
  await page.reload();
  await figure(page, "optimal-cost", 21);
});

scenario("New asks for the method, and closing it changes nothing", async (page) => {
  await page.visit();
  const [dialog, method] = [page.getByRole("dialog"), page.getByLabel("Method", { exact: true }).locator("option:checked")];
  await press(page, "New");
  await choose(dialog, "Method", "Least cost");
  await assertAccessible(page);
  await press(dialog, "Close");
  assert.equal(await method.textContent(), "HCBE-D");
  for (const [name, start] of [["Least cost", "New random problem"], ["HCBE-D", "Blank table"]]) {
    await press(page, "New");
    await choose(dialog, "Method", name);
    await press(dialog, start);
    await dialog.waitFor({ state: "hidden" });
    await method.filter({ hasText: name }).waitFor({ state: "attached" });
  }
});

scenario("Check my plan is one tap from Solve on a phone, and Back returns", PHONE, async (page) => {
  await page.visit(SMALL);
  await button(page, "Check my plan").tap();
  await page.locator(".exercise").waitFor();
  await see(tile(page, 1, 2), "5");
  await page.goBack();
  await figure(page, "optimal-cost", 60);
});

scenario("a problem with a fault is not taken to be checked", async (page) => {
  await page.visit(BTP_1);
  await type(page, 1, 1, "two");
  await press(page, "Check my plan");
  await see(page.getByRole("alert"), "is not a number");
  await on(page, "Solve");
});

scenario("examples and saved problems are tagged by their special cases", async (page) => {
  await page.visit("costs=1,M;4,M&supply=10,20&demand=15,15&objective=max");
  await press(page, "Save");
  await tab(page, "Library");
  const tags = (name) => page.locator(".item", { has: button(page, `Open: ${name}`) }).locator(".tag").allTextContents();
  await button(page, "Open: BTP-1").waitFor();
  assert.deepEqual(await tags("Powerco"), []);
  assert.deepEqual(await tags("Cannery"), ["Unbalanced", "Degenerate", "Several optima"]);
  assert.ok((await tags("Metro Water")).includes("Forbidden route"));
  assert.deepEqual(await page.locator(".tags").first().locator(".tag").allTextContents(), ["Maximise profit", "Forbidden route", "No feasible plan"]);
  await assertAccessible(page);
});

scenario("between right-to-left names, a route's arrow still points from the source", async (page) => {
  const [source, destination] = ["חיפה", "دبي"];
  await page.visit(`costs=1&supply=5&demand=5&sources=${source}&destinations=${destination}&step=1`);
  const lefts = await page.locator("p:visible", { hasText: "→" }).first().evaluate((paragraph, parts) => {
    const text = [...paragraph.childNodes].find((node) => node.textContent.includes("→"));
    return parts.map((part) => {
      const [range, at] = [document.createRange(), text.textContent.indexOf(part)];
      range.setStart(text, at);
      range.setEnd(text, at + part.length);
      return range.getBoundingClientRect().left;
    });
  }, [source, "→", destination]);
  assert.ok(lefts[0] < lefts[1] && lefts[1] < lefts[2], `${lefts}`);
});

// Practice mode: whole exercises by pointer and by keyboard, plan checks, generated exercises and their links.

import assert from "node:assert/strict";

import { BTP_1, PHONE, assertAccessible, button, choose, figure, press, scenarios, see, sharedLink, tile, type } from "./harness.js";

const scenario = scenarios();
const VOGEL = "costs=1,4;4,1&supply=10,20&demand=15,15&method=vogel&practice=first";
const MODI = "costs=5,1;1,5&supply=10,20&demand=20,10&method=northwest&practice=modi";

async function tabTo(page, target) {
  for (let stops = 0; !(await target.evaluate((element) => element === document.activeElement)); stops++) {
    assert.ok(stops < 40, "Tab never gets there");
    await page.keyboard.press("Tab");
  }
}

/** Three ways to give a number, to choose a cell and to press a button. */
const HANDS = {
  mouse: {
    number: (page, text) => page.getByLabel("Your answer").fill(text).then(() => press(page, "Check")),
    cell: (page, row, column) => tile(page, row, column).click(),
    press,
  },
  keyboard: {
    async number(page, text) {
      await page.locator(".answer input:focus").waitFor();
      await page.keyboard.type(`${text}\n`);
    },
    async cell(page, row, column) {
      await page.locator(".tile:focus").waitFor();
      const keys = ["Control+Home", ...Array(row - 1).fill("ArrowDown"), ...Array(column - 1).fill("ArrowRight"), "Enter"];
      for (const key of keys) await page.keyboard.press(key);
    },
    press: (page, name) => tabTo(page, button(page, name)).then(() => page.keyboard.press("Enter")),
  },
  touch: {
    options: PHONE,
    async number(page, text) {
      for (const key of [...text, "Check"]) await button(page, key).tap();
    },
    cell: (page, row, column) => tile(page, row, column).tap(),
    press: (page, name) => button(page, name).tap(),
  },
};

/** Each move is a number's text or a cell, with the words that must follow it. */
async function play(page, hand, moves) {
  for (const [move, words] of moves) {
    await (Array.isArray(move) ? hand.cell(page, ...move) : hand.number(page, move));
    await see(page.locator(".coach"), words);
  }
}

for (const [name, hand] of Object.entries(HANDS)) {
  scenario(`a Vogel exercise with a tie and a slip, by ${name}`, hand.options ?? {}, async (page) => {
    await page.visit(VOGEL);
    await play(page, hand, [
      ["5", "The open costs of O1 are 1 and 4. They do not give 5"],
      ["3", "What is the penalty of O2?"],
      ["3", "What is the penalty of D1?"],
      ["3", "What is the penalty of D2?"],
      ["3", "Choose the cell"],
      [[1, 2], "O1→D2 costs 4 and its cheapest open cell costs 1"],
      [[2, 2], "It ties with O1→D1"],
      ["15", "One line is left"],
      [[2, 1], "How much goes on O2→D1?"],
      ["5", "One line is left"],
      [[1, 1], "How much goes on O1→D1?"],
      ["10", "The first plan is complete"],
    ]);
    await see(page, "Your slips");
    await assertAccessible(page);
    await hand.press(page, "See it solved");
    await figure(page, "plan-cost", 45);
  });

  scenario(`a MODI exercise with a tie and a slip, by ${name}`, hand.options ?? {}, async (page) => {
    await page.visit(MODI);
    await play(page, hand, [
      ["0", "What is v₁"],
      ["5", "What is u₂"],
      ["4", "Your value gives 4 + 5 = 9"],
      ["−4", "What is v₂"],
      ["9", "What is the reduced cost of O1→D2, c − u − v?"],
      ["8", "8 has the wrong sign"],
      ["−8", "Choose the cell that enters"],
      [[1, 2], "the corner after O1→D2"],
      [[2, 2], "the corner after O2→D2"],
      [[2, 1], "the corner after O2→D1"],
      [[1, 1], "What is θ"],
      ["10", "Several corners drop to zero"],
      [[2, 2], "Give u₁ a value"],
      ["0", "What is v₁"],
      ["5", "What is u₂"],
      ["−4", "What is v₂"],
      ["1", "MODI, round 2 · reduced cost 1 of 1"],
    ]);
    await assertAccessible(page);
    await hand.press(page, "Skip the reduced costs this round");
    await see(page, "MODI, round 2 · optimality test");
    await hand.press(page, "It is optimal");
    await see(page, "You reached the optimum, Z = 30, in 1 pivot.");
  });
}

scenario("reduced costs are given in any order, and stay on the tableau over a reload", PHONE, async (page) => {
  await page.visit(`${BTP_1}&method=northwest&practice=modi`);
  await play(page, HANDS.touch, [
    ["0", "u and v, 2 of 6"],
    ["4", "u and v, 3 of 6"],
    ["2", "u and v, 4 of 6"],
    ["6", "u and v, 5 of 6"],
    ["−2", "u and v, 6 of 6"],
    ["4", "reduced cost of O1→D3"],
    [[2, 1], "reduced cost of O2→D1"],
    ["1", "So c − u − v is 3 − 6 − 4, which is not 1."],
    ["−7", "reduced cost 2 of 4"],
  ]);
  await page.reload();
  await see(page, "reduced cost 2 of 4");
  assert.deepEqual((await page.locator(".route .note").allTextContents()).filter(Boolean), ["?", "−7"]);
  await assertAccessible(page);
});

scenario("hints come in stages, and progress survives a reload", async (page) => {
  await page.visit(`${BTP_1}&method=vogel&practice=all`);
  for (const name of ["Hint", "Where to look", "Show the answer"]) await press(page, name);
  await see(page, "The answer: penalty of O1 = 2 − 1 = 1");
  await play(page, HANDS.mouse, [["1", "What is the penalty of O2?"]]);
  await page.reload();
  await see(page, "What is the penalty of O2?");
  await press(page, "Other exercises");
  await assertAccessible(page);
  await press(page, "Continue");
  await see(page, "What is the penalty of O2?");
});

scenario("a typed plan is checked, and MODI continues from it", async (page) => {
  await page.visit();
  for (const name of ["Practice", "Check my plan"]) await press(page, name);
  for (const [row, column, amount] of [[1, 1, "40"], [1, 2, "10"], [2, 2, "55"], [2, 3, "15"], [3, 3, "40"]]) await type(page, row, column, amount);
  await press(page, "Check");
  await see(page, "O3 ships 40, and its supply is 45: 5 too few.");
  await assertAccessible(page);
  await type(page, 3, 3, "45");
  await press(page, "Check");
  for (const words of ["basic and not degenerate", "It costs 770.", "the optimum is 475"]) await see(page, words);
  await press(page, "Watch MODI from here");
  await press(page, "Last step");
  await figure(page, "plan-cost", 475);
});

scenario("a generated exercise is shared with its answers hidden", PHONE, async (page) => {
  await page.visit();
  await press(page, "Practice");
  await assertAccessible(page);
  await choose(page, "Kind", "Unbalanced");
  await press(page, "Generate and start");
  await button(page, "See it solved").waitFor();
  const link = await sharedLink(page, "Share exercise");
  await page.evaluate(() => localStorage.clear());
  await page.visit(link);
  await see(page, "Unbalanced 3×4, seed 1");
  await see(page, "What is the penalty of O1?");
  assert.equal((await button(page, "See it solved").count()) + (await page.getByTestId("optimal-cost").count()), 0);
});

scenario("a table wider than a phone slides to the question", PHONE, async (page) => {
  await page.visit("costs=1,2,3,4,5,6,7,8,9;9,8,7,6,5,4,3,2,1&supply=4,5&demand=1,1,1,1,1,1,1,1,1&method=vogel&practice=all");
  await page.waitForFunction(() => document.querySelector(".margin.chosen")?.getBoundingClientRect().right <= innerWidth);
});

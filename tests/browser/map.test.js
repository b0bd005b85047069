// The map of a plan.

import assert from "node:assert/strict";

import { PHONE, assertAccessible, downloaded, press, scenarios, see, upload } from "./harness.js";

const scenario = scenarios();
const OUTLINES = /outlines\.bin$/;

// Ica lies at the middle of the places' bounds, and so of the map.
const PLACES = [
  { name: "Lima", lat: -12.05, lon: -77.04, supply: 90 },
  { name: "Arequipa <Sur> & Co", lat: -16.41, lon: -71.54, supply: 50 },
  { name: "Trujillo", lat: -8.11, lon: -79.03, demand: 40 },
  { name: "Ica", lat: -13.11, lon: -74.64, demand: 10 },
  { name: "Cusco", lat: -13.53, lon: -71.97, demand: 30 },
  { name: "Tacna", lat: -18.01, lon: -70.25, demand: 20 },
];

const map = (page) => page.getByTestId("map");
const frame = (page) => map(page).getByRole("img", { name: /^Map of the plan/ });
const facts = (page) => map(page).getByRole("status");

async function open(page, places = PLACES) {
  await upload(page, "places.json", JSON.stringify({ version: 2, name: "Cement", places, tariff: { rate: 0.1 } }));
  await see(map(page), "as the crow flies");
  await frame(page).scrollIntoViewIfNeeded();
}

const exported = async (page) => (await downloaded(page, () => press(map(page), "Save the map as SVG"))).bytes.toString();

/** Where a place's name stands in the view on show, in pixels. */
const nameAt = async (page, name) =>
  (await exported(page)).match(new RegExp(`<text x="(\\d+)" y="(\\d+)"[^>]*>${name}<`))?.slice(1).map((tenths) => tenths / 10);

/** Waits until the canvas has this colour at its left edge. */
const edgeIs = (page, colour) =>
  page.waitForFunction((colour) => {
    const canvas = document.querySelector(".map-frame canvas");
    return canvas.getContext("2d").getImageData(2, canvas.height - 2, 1, 1).data.slice(0, 3).join() === colour;
  }, colour);
const [SEA, DARK_SEA, PAPER] = ["227,237,240", "21,28,32", "250,248,242"];

scenario("places become a map, whose outlines are fetched once and on first use", async (page) => {
  const requests = [];
  page.on("request", (request) => OUTLINES.test(request.url()) && requests.push(request.url()));
  await page.visit();
  await page.getByTestId("plan-cost").waitFor();
  assert.equal(await map(page).count(), 0);
  await open(page, PLACES.map(({ lat, lon, ...place }) => ({ ...place, x: lon, y: lat })));
  await edgeIs(page, PAPER);
  assert.deepEqual(requests, [], "neither BTP-1 nor a plane has coasts");

  await open(page);
  await see(map(page), "Natural Earth");
  await edgeIs(page, SEA);
  await frame(page).click();
  await see(facts(page), "Receives 10 of its demand of 10. Served by Lima.");
  await assertAccessible(page);
  await page.evaluate(() => (document.documentElement.dataset.theme = "dark"));
  await edgeIs(page, DARK_SEA);

  const { name, bytes } = await downloaded(page, () => press(map(page), "Save the map as SVG"));
  assert.equal(name, "Cement-map.svg");
  const texts = await page.evaluate((svg) => {
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [...drawing.querySelectorAll("text")].map((text) => text.textContent);
  }, bytes.toString());
  for (const text of [...PLACES.map((place) => place.name), "Coasts and borders: Natural Earth."]) assert.ok(texts.includes(text), text);
  assert.deepEqual(requests, [`${page.site.url}outlines.bin`]);
});

scenario("the buttons, keys, mouse and wheel move the map, and the wheel alone scrolls the page", async (page) => {
  await page.visit();
  await open(page);
  const home = await nameAt(page, "Cusco");
  await press(map(page), "Zoom in");
  const near = await nameAt(page, "Cusco");
  assert.ok(near[0] > home[0] + 30);
  await frame(page).press("ArrowRight");
  assert.equal(Math.round(near[0] - (await nameAt(page, "Cusco"))[0]), 80);
  await frame(page).hover();
  const box = await frame(page).boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + 80, box.y + box.height / 2, { steps: 4 });
  await page.mouse.up();
  assert.ok(Math.abs(near[0] - (await nameAt(page, "Cusco"))[0]) < 2);
  assert.equal(await facts(page).textContent(), "", "a drag is no tap");
  await frame(page).press("0");
  assert.deepEqual(await nameAt(page, "Cusco"), home);

  await frame(page).hover();
  const scrolled = await page.evaluate(() => scrollY);
  await page.mouse.wheel(0, 60);
  await page.waitForFunction((before) => scrollY > before, scrolled);
  assert.deepEqual(await nameAt(page, "Cusco"), home);
  await frame(page).hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await page.locator(".map-frame.moved").waitFor();
  assert.ok((await nameAt(page, "Cusco"))[0] > home[0] + 20);
});

scenario("an edit keeps the view and the tapped place, and shows the change; another problem starts afresh", async (page) => {
  await page.visit();
  await open(page);
  await press(map(page), "Zoom in");
  await frame(page).click();
  const near = await nameAt(page, "Ica");
  await page.getByRole("checkbox", { name: /Arequipa/ }).click();
  for (const entry of ["Closed", "Unmet demand", "New since the baseline", "Dropped", "Changed source"]) await see(map(page), entry);
  assert.deepEqual(await nameAt(page, "Ica"), near);
  await see(facts(page), "Ica");

  await open(page, PLACES.slice(0, 4));
  await page.locator(".map-frame:not(.moved)").waitFor();
  await facts(page).getByText("Ica").waitFor({ state: "detached" });
});

scenario("the map works without its outlines", async (page) => {
  await page.route(OUTLINES, (route) => route.abort());
  await page.visit();
  await Promise.all([page.waitForEvent("requestfailed", (request) => OUTLINES.test(request.url())), open(page)]);
  await edgeIs(page, PAPER);
  await frame(page).click();
  await see(facts(page), "Served by Lima");
  assert.doesNotMatch(await exported(page), /Natural Earth/);
});

scenario("a phone goes from a CSV of places to the map, and taps and pinches it", PHONE, async (page) => {
  const columns = ["name", "lat", "lon", "supply", "demand"];
  await page.visit();
  await upload(page, "places.csv", [columns, ...PLACES.map((place) => columns.map((column) => place[column]))].join("\n"));
  await press(page, "Open it like this");
  await see(map(page), "Natural Earth");
  await frame(page).tap();
  await see(facts(page), "Served by Lima");
  await assertAccessible(page);
  const home = await nameAt(page, "Ica");
  await frame(page).scrollIntoViewIfNeeded();
  const box = await frame(page).boundingBox();
  const fingers = (gap) => [-gap, gap].map((dx, id) => ({ id, x: box.x + box.width / 2 + dx, y: box.y + box.height / 2 }));
  const screen = await page.context().newCDPSession(page);
  for (const [type, touchPoints] of [["touchStart", fingers(20)], ["touchMove", fingers(60)], ["touchMove", fingers(120)], ["touchEnd", []]]) {
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await page.locator(".map-frame.moved").waitFor();
  assert.equal(await nameAt(page, "Cusco"), undefined, "Cusco has left the view");
  assert.ok(Math.abs((await nameAt(page, "Ica"))[0] - home[0]) < 10, "what lay between the fingers stays there");
});

// The map with 20,000 places: its frames as it moves, and the time to draw it anew.

import { upload } from "../harness.js";
import { median, report, seeded, withPage } from "./page.js";

const [SOURCES, PLACES] = [40, 20_000];
const random = seeded(7);
const place = (_, index) => ({
  name: `Place ${index}`,
  lat: -4 - random(14_000) / 1000,
  lon: -68 - random(12_000) / 1000,
  ...(index < SOURCES ? { supply: 40_000 } : { demand: random(100) }),
});

await withPage(async (page) => {
  await page.visit();
  await upload(page, "places.json", JSON.stringify({ version: 2, places: Array.from({ length: PLACES }, place), tariff: { rate: 0.1 } }));
  await page.getByTestId("map").getByText("Natural Earth").waitFor({ timeout: 120_000 });
  const frame = page.locator(".map-frame");
  await frame.scrollIntoViewIfNeeded();
  const { moving, drawing } = await frame.evaluate(async (frame) => {
    const canvas = frame.querySelector("canvas");
    const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const timed = async (count, act) => {
      const times = [];
      for (let turn = 0; turn < count; turn++) {
        const start = performance.now();
        await act(turn);
        times.push(performance.now() - start);
      }
      return times;
    };
    const key = (key) => frame.dispatchEvent(new KeyboardEvent("keydown", { key }));
    const moving = await timed(60, (turn) => (key(["+", "ArrowLeft", "ArrowRight", "-"][turn % 4]), nextFrame()));
    key("0");
    while (canvas.style.transform !== "none") await nextFrame();
    // Another theme draws the whole map again at once.
    const themes = ["dark", "light"];
    return { moving, drawing: await timed(9, (turn) => ((document.documentElement.dataset.theme = themes[turn % 2]), nextFrame())) };
  });
  report("A frame while the map of 20,000 places moves, median", median(moving), 20, "ms");
  report("Drawing that map anew, median", median(drawing), 200, "ms");
});

// The five tables of the first solve, each with the least gain over the fastest peer that we accept.

import { seeded } from "./page.js";

const MAP_SIDE = 1000;

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const scatter = (draw, count) => list(count, () => [draw(MAP_SIDE), draw(MAP_SIDE)]);
const between = (sources, destinations, cost) => sources.map(([x, y]) => destinations.map(([p, q]) => cost(x - p, y - q)));
const distance = (across, up) => Math.round(Math.hypot(across, up));

/** Amounts of about 50 for each line of the longer side, with equal totals. */
function withAmounts(draw, costs) {
  const counts = [costs.length, costs[0].length];
  const [supply, demand] = counts.map((count) => list(count, () => draw(Math.floor((100 * Math.max(...counts)) / count))));
  const excess = sum(supply) - sum(demand);
  const short = excess > 0 ? demand : supply;
  for (let unit = 0; unit < Math.abs(excess); unit++) short[unit % short.length]++;
  return { costs, supply, demand };
}

/** Customers in 25 towns of unequal size. */
function towns(draw, count) {
  const centres = scatter(draw, 25);
  const stray = () => sum(list(4, () => draw(61) - 31));
  return list(count, () => centres[Math.min(draw(25), draw(25)) - 1].map((centre) => centre + stray()));
}

const MAKERS = [
  ["uniform, 1400²", 15, (draw) => withAmounts(draw, list(1400, () => list(1400, () => draw(1000))))],
  [
    "grid, 1444²",
    15,
    (draw) => {
      const points = list(38 * 38, (index) => [Math.floor(index / 38), index % 38]);
      return withAmounts(draw, between(points, points, (across, up) => across ** 2 + up ** 2));
    },
  ],
  ["distances, 1200×1600", 4, (draw) => withAmounts(draw, between(scatter(draw, 1200), scatter(draw, 1600), distance))],
  ["60 plants × 12,000 customers", 6, (draw) => withAmounts(draw, between(scatter(draw, 60), towns(draw, 12_000), distance))],
  [
    "assignment, 1400²",
    1.5,
    (draw) => ({ costs: list(1400, () => list(1400, () => draw(1e6))), supply: list(1400, () => 1), demand: list(1400, () => 1) }),
  ],
];

export const PROBLEMS = MAKERS.map(([title, target, make]) => ({ title, target, make: () => make(seeded(2026)) }));
export const MEAN_TARGET = 6;

// Makes the map's coasts and borders from Natural Earth's 1:50m countries, which are in the public domain.
// Usage: npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
//        node scripts/lib/outlines.mjs package/countries-50m.json public/outlines.bin
// src/planning/map/outlines.rs reads the file, and describes it.

import { readFileSync, writeFileSync } from "node:fs";

const SIGNATURE = "Natural Earth 1\n";
const STEPS_PER_DEGREE = 50;
/** A line may stray this many steps from the original. */
const TOLERANCE = 0.9;
const TURN = 360 * STEPS_PER_DEGREE;

/** @typedef {number[][]} Line */

const [source, target] = process.argv.slice(2);
/** @type {{ arcs: Line[], transform: { scale: number[], translate: number[] }, objects: Record<string, { geometries: { arcs: number[][][] }[] }> }} */
const { arcs, transform, objects } = JSON.parse(readFileSync(source, "utf8"));

/**
 * An arc of the TopoJSON file, in steps. A negative index is an arc run backwards.
 * @type {(index: number) => Line}
 */
const arc = (index) => {
  let at = [0, 0];
  const points = arcs[index < 0 ? ~index : index].map(([dx, dy]) => (at = [at[0] + dx, at[1] + dy]));
  const line = points.map((point) => point.map((value, axis) => (value * transform.scale[axis] + transform.translate[axis]) * STEPS_PER_DEGREE));
  return index < 0 ? line.reverse() : line;
};

/**
 * Lets longitudes run on past the 180th meridian, so that no line jumps across the world.
 * @type {(line: Line) => Line}
 */
const unwrapped = (line) => {
  let last = line[0][0];
  return line.map(([x, y]) => [(last = x + TURN * Math.round((last - x) / TURN)), y]);
};

/**
 * Douglas and Peucker's simplification.
 * @type {(line: Line) => Line}
 */
const simplified = (line) => {
  const [[ax, ay], [bx, by]] = [line[0], line[line.length - 1]];
  const length = Math.hypot(bx - ax, by - ay);
  const offsets = line.map(([x, y]) => (length ? Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length : Math.hypot(x - ax, y - ay)));
  const farthest = offsets.indexOf(Math.max(...offsets));
  if (offsets[farthest] <= TOLERANCE) return [line[0], line[line.length - 1]];
  return [...simplified(line.slice(0, farthest + 1)), ...simplified(line.slice(farthest)).slice(1)];
};

/**
 * Antarctica's coast goes once round the world, so its ring is closed through the pole.
 * @type {(ring: Line) => Line}
 */
const closed = (ring) => {
  const [first, last] = [ring[0][0], ring[ring.length - 1][0]];
  return Math.abs(last - first) < TURN / 2 ? ring : [...ring, [last, -TURN / 4], [first, -TURN / 4]];
};

/** @type {(value: number) => number[]} */
const varint = (value) => (value < 128 ? [value] : [128 | (value & 127), ...varint(value >> 7)]);

/** @type {(line: Line) => number[]} */
const encoded = (line) => {
  const whole = line.map((point) => point.map(Math.round));
  const moves = whole.flatMap((point, index) => point.map((value, axis) => value - (whole[index - 1]?.[axis] ?? 0)));
  return [...varint(line.length), ...moves.flatMap((move) => varint((move << 1) ^ (move >> 31)))];
};

const rings = objects.land.geometries.flatMap((geometry) => geometry.arcs.flat()).map((ring) => unwrapped(ring.flatMap(arc)));
// The source cuts Antarctica off with a ring along the map's lower edge, which is no coast.
const coasts = rings.filter((ring) => ring.some(([, y]) => y > -85 * STEPS_PER_DEGREE));
const land = coasts.map(simplified).filter((ring) => ring.length > 3).map(closed);

// A border is an arc that two countries share, and so run along in opposite directions.
const used = new Set(objects.countries.geometries.flatMap((geometry) => geometry.arcs.flat(2)));
const borders = [...used].filter((index) => index >= 0 && used.has(~index)).map(arc).map(unwrapped).map(simplified);

const body = [land, borders].flatMap((lines) => [...varint(lines.length), ...lines.flatMap(encoded)]);
writeFileSync(target, Buffer.concat([Buffer.from(SIGNATURE), Buffer.from(body)]));

/** A strip chart: each reading of a series in the order taken, against its limit. */

import { element } from "./dom.js";
import { say } from "./owner.js";

const [WIDTH, HEIGHT, LEFT, MARGIN] = [420, 110, 46, 10];

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...(Node | string)} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {string} name
 * @param {number[][]} groups the readings of each plot or run
 * @param {{low: number | null, high: number | null}} limit
 */
export function stripChart(name, groups, { low, high }) {
  const readings = groups.flat();
  const ends = [low, high].filter((end) => end !== null);
  const [least, most] = [Math.min(...readings, ...ends), Math.max(...readings, ...ends)];
  const y = (/** @type {number} */ value) =>
    most === least ? HEIGHT / 2 : HEIGHT - MARGIN - ((value - least) / (most - least)) * (HEIGHT - 2 * MARGIN);
  const x = (/** @type {number} */ place) => LEFT + ((place + 0.5) / readings.length) * (WIDTH - LEFT);
  const [top, bottom] = [high === null ? 0 : y(high), low === null ? HEIGHT : y(low)];
  const starts = groups.slice(1).map((_, i) => groups.slice(0, i + 1).flat().length - 0.5);
  const caption = ends.length ? say("chart", { name }) : name;
  const isOutside = (/** @type {number} */ value) => value < (low ?? -Infinity) || value > (high ?? Infinity);
  const svg = shape(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": caption },
    ...(ends.length ? [shape("rect", { class: "band", x: LEFT, y: top, width: WIDTH - LEFT, height: Math.max(0, bottom - top) })] : []),
    ...starts.map((place) => shape("line", { class: "divide", x1: x(place), x2: x(place), y1: 0, y2: HEIGHT })),
    ...ends.map((end) => shape("line", { class: "limit", x1: LEFT, x2: WIDTH, y1: y(end), y2: y(end) })),
    ...(ends.length ? ends : [least, most]).map((end) =>
      shape("text", { x: LEFT - 6, y: y(end) + 4, "text-anchor": "end" }, String(Number(end.toPrecision(5)))),
    ),
    ...readings.map((value, i) => shape("circle", { class: isOutside(value) ? "outside" : "inside", cx: x(i), cy: y(value), r: 4 })),
  );
  return element("figure", { className: "chart" }, element("figcaption", {}, caption), svg);
}

/** Keeps the ways out of a page to what applies, as readings decide it. As fieldtests/route.py. */

import { Values } from "../outlines/values.js";
import { outline } from "./assignment.js";
import { find, findAll, setText } from "./dom.js";

/** The procedures that have a result which is not known to be out of scope. @param {Record<string, unknown>} stored */
function applying(stored) {
  const values = new Values(outline, stored);
  const isInScope = (/** @type {any} */ rule) => rule.scopes.every(({ test }) => values.of(test) !== false);
  return new Set(outline.exported.rules.filter(isInScope).map((/** @type {any} */ rule) => rule.procedure));
}

/** @param {HTMLElement} box @param {boolean} isShown */
function show(box, isShown) {
  if (box.hidden === isShown) box.hidden = !isShown;
}

/** The list to jump from, the link onwards, and a plot's procedures. @param {import("./cells.js").Cell[]} cells @param {Record<string, unknown>} values */
export function showRoute(cells, values) {
  const keys = applying(values);
  const stops = findAll("#jump li");
  const { walk, procedure: own } = find("#readings").dataset;
  const here = stops.find((stop) => stop.dataset.stop === (walk ?? own));
  find("a", here).setAttribute("aria-current", "page");
  for (const stop of stops.filter((each) => each.dataset.holds)) {
    show(stop, stop === here || stop.dataset.holds.split(" ").some((/** @type {string} */ key) => keys.has(key)));
  }
  for (const part of findAll("#readings [data-procedure]")) {
    const { procedure } = part.dataset;
    show(part, keys.has(procedure) || cells.some((cell) => cell.procedure === procedure && cell.isEdited));
  }

  const next = find("#next");
  if (!next) return;
  const isOnTheWay = (/** @type {HTMLElement} */ stop) => !stop.hidden && ("aside" in here.dataset || !("aside" in stop.dataset));
  const link = find("a", stops.slice(stops.indexOf(here) + 1).find(isOnTheWay));
  next.href = link.href;
  setText(next, `${link.textContent} →`);
}

// A tap anywhere else puts the list away.
document.addEventListener("click", (/** @type {any} */ { target }) => {
  if (!target.closest("#jump ul, #jump summary")) find("#jump")?.removeAttribute("open");
});

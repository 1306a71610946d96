/** Which of a page's cells this machine is asked. */

import { outline } from "./assignment.js";
import { find, findAll } from "./dom.js";

/** @param {import("./cells.js").Cell[]} cells @param {Record<string, unknown>} values @param {any[]} results */
export function showAsked(cells, values, results) {
  const { slots } = outline.asked(values);
  for (const cell of cells) {
    const isHidden = Boolean(cell.slot) && !slots.has(cell.path) && !cell.isEdited;
    if (cell.box.hidden !== isHidden) cell.box.hidden = isHidden;
  }
  for (const group of findAll(".cells")) group.toggleAttribute("hidden", !find(".cell:not([hidden])", group));
}

/** Asks why a saved value is corrected, or why a change lifts a result that is beyond its limit. */

import { submitterOf } from "../site/submitter.js";
import { unprintable } from "./assignment.js";
import { element, find, findAll } from "./dom.js";
import { inWords } from "./lifting.js";
import { say } from "./owner.js";

/**
 * Resolves to the reason. Left unanswered, a correction gives null, so that the old value stays;
 * anything else is a new reading, which is kept, and gives "": its reason is then owed.
 * @param {import("./cells.js").Cell} cell @param {unknown} value @param {boolean} corrects @param {any[]} lifted
 * @returns {Promise<string | null>}
 */
export function askWhy(cell, value, corrects, lifted) {
  const dialog = find("#correction");
  const words = { name: cell.slot?.name ?? cell.name, old: cell.describe(cell.base), new: cell.describe(value) };
  for (const [name, text] of Object.entries(words)) find(`[data-show="${name}"]`, dialog).textContent = text || say("blank");
  for (const part of findAll("[data-for]", dialog)) part.hidden = (part.dataset.for === "correction") !== corrects;
  find("[data-lifts]", dialog).hidden = !lifted.length;
  find("[data-lifts] ul", dialog).replaceChildren(...lifted.map((result) => element("li", {}, inWords(result))));
  find("form", dialog).reset();
  const input = find("input", dialog);
  input.oninput = () => input.setCustomValidity(unprintable(input.value));
  input.setCustomValidity("");
  dialog.setAttribute("open", "");
  input.focus();
  return new Promise((resolve) => {
    /** @type {string | null} */
    let reason = null;
    dialog.onsubmit = (/** @type {any} */ event) => {
      event.preventDefault();
      const submitter = submitterOf(event);
      reason = { typed: input.value.trim(), preset: submitter.textContent }[submitter.value] ?? null;
      dialog.removeAttribute("open");
      resolve(reason ?? (corrects ? null : ""));
    };
  });
}

/** Asks why a saved value is corrected, or why a change lifts a result that is beyond its limit. */

import { outline } from "./assignment.js";
import { element, find, findAll } from "./dom.js";
import { showStray } from "./gauges.js";
import { inWords } from "./lifting.js";
import { say } from "./owner.js";
import { isOnlyReadings, problemWithReason } from "./reasons.js";

/**
 * Resolves to the reason. Left unanswered, a correction gives null, so that the old value stays;
 * anything else is a new reading, which is kept, and gives "": its reason is then owed.
 * @param {import("./cells.js").Cell} cell @param {unknown} value @param {boolean} corrects @param {any[]} lifted
 * @returns {Promise<string | null>}
 */
export async function askWhy(cell, value, corrects, lifted) {
  const dialog = find("#correction");
  find('[data-show="name"]', dialog).textContent = cell.slot?.name ?? cell.name;
  find("[data-changes]", dialog).replaceChildren(...cell.differences(value).map((each) => changeItem(each, corrects)));
  for (const part of findAll("[data-for]", dialog)) part.hidden = (part.dataset.for === "correction") !== corrects;
  find("[data-lifts]", dialog).hidden = !lifted.length;
  find("[data-lifts] ul", dialog).replaceChildren(...lifted.map((result) => element("li", {}, inWords(result))));
  return (await answerIn(dialog)) ?? (corrects ? null : "");
}

/** @param {{name?: string, old: string, new: string}} change @param {boolean} corrects */
function changeItem({ name, old, new: now }, corrects) {
  const before = !corrects ? [] : name && !old ? [say("inserted"), " "] : [element("del", {}, old || say("blank")), " → "];
  return element("li", {}, name ? name + outline.exported.words.colon : "", ...before, element("strong", {}, now || say(name ? "removed" : "blank")));
}

/** Not a <dialog>, which Safari lacks before 15.4. @param {HTMLElement} dialog @returns {Promise<string | null>} */
function answerIn(dialog) {
  const [input, problem, before] = [find("input", dialog), find("[role=alert]", dialog), document.activeElement];
  const keepFocus = (/** @type {any} */ { target }) => dialog.contains(target) || input.focus();
  input.value = problem.textContent = "";
  dialog.hidden = false;
  input.focus();
  document.addEventListener("focusin", keepFocus);
  return new Promise((resolve) => {
    const close = (/** @type {string | null} */ reason) => {
      if (reason !== input.value.trim() && isOnlyReadings(input.value)) showStray(input.value);
      document.removeEventListener("focusin", keepFocus);
      before?.focus();
      dialog.hidden = true;
      resolve(reason);
    };
    dialog.onsubmit = (event) => {
      event.preventDefault();
      const reason = input.value.trim();
      problem.textContent = reason ? problemWithReason(reason) : say("give_reason");
      if (!problem.textContent) close(reason);
    };
    dialog.onclick = (/** @type {any} */ { target }) => {
      const button = target.closest("button[type=button]");
      if (button) close(button.value === "preset" ? button.textContent : null);
    };
    dialog.onkeydown = ({ key, isComposing }) => void (key === "Escape" && !isComposing && close(null));
  });
}

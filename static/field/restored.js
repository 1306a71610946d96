/** A draft from an earlier page may have been cut short, so it is saved only once a person says that it is whole. */

import { element } from "./dom.js";
import { say } from "./owner.js";

/** @type {Map<import("./cells.js").Cell, HTMLElement>} */
const questions = new Map();

/** @param {import("./editor.js").Editor} editor @param {() => void} redraw */
export function askAboutRestored(editor, redraw) {
  for (const cell of editor.cells.filter((each) => each.isUnconfirmed)) {
    const button = (/** @type {string} */ word, /** @type {string} */ style, /** @type {() => unknown} */ act) =>
      element("button", { type: "button", className: `btn ${style}`, onclick: () => (cell.box.focus(), act(), redraw()) }, say(word));
    const keep = button("keep_draft", "btn-primary", () => editor.confirm(cell));
    const drop = button("drop_draft", "btn-outline-secondary", () => editor.discard(cell));
    const sentence = say(cell.kind.name === "series" ? "restored_series" : "restored");
    questions.set(cell, element("div", { className: "restored" }, element("p", {}, sentence), keep, drop));
    cell.error.after(questions.get(cell));
    cell.box.querySelector("details")?.setAttribute("open", "");
  }
}

/** Takes away the questions that have been answered. */
export function drawRestored() {
  for (const [cell, question] of questions) if (!cell.isUnconfirmed) question.remove();
}

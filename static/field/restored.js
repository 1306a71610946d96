/** A draft from an earlier page may have been cut short, so it is saved only once a person says that it is whole. */

import { button, element, find, setText } from "./dom.js";
import { say } from "./owner.js";

/** @type {Map<import("./cells.js").Cell, HTMLElement>} */
const questions = new Map();

/** @param {import("./editor.js").Editor} editor @param {() => void} redraw */
export function askAboutRestored(editor, redraw) {
  for (const cell of editor.cells.filter((each) => each.isUnconfirmed)) {
    const answer = (/** @type {() => Promise<unknown>} */ act) => () => (cell.box.focus(), act().then(redraw));
    const keep = button(say("keep_draft"), "primary", answer(() => editor.confirm(cell)));
    const drop = button("", "outline-secondary", answer(() => editor.discard(cell)));
    questions.set(cell, element("div", { className: "restored" }, element("p"), keep, drop));
    cell.error.after(questions.get(cell));
    find("details", cell.box)?.setAttribute("open", "");
  }
}

/** Words each question, and takes away those that have been answered. */
export function drawRestored() {
  for (const [{ isUnconfirmed, doubtful: number }, question] of questions) {
    if (!isUnconfirmed) question.remove();
    setText(question.firstChild, say(number ? "restored_reading" : "restored", { number }));
    setText(question.lastChild, say(number ? "drop_reading" : "drop_draft", { number }));
  }
}

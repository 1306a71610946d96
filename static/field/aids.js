/** Entry that suits the work: a compared row takes one tap, counts have buttons, and dates start as today. */

import { asText } from "./cells.js";
import { button } from "./dom.js";
import { say } from "./owner.js";

/** @typedef {import("./cells.js").Cell} Cell */
/** @typedef {import("./editor.js").Editor} Editor */

/** A button that leaves the focus, and so the keyboard, as it is. @param {string} label @param {() => void} onclick */
export function aidButton(label, onclick) {
  const onmousedown = (/** @type {Event} */ event) => event.preventDefault();
  return Object.assign(button(label, "outline-primary", onclick), { tabIndex: -1, onmousedown });
}

/** @param {Editor} editor @param {(cell: Cell, typed: any) => void} answer fills a cell, and moves on */
export function addAids(editor, answer) {
  for (const cell of editor.cells) {
    const { dataset } = cell.box;
    if (cell.input && cell.path.startsWith("observed.")) addNone(cell, answer);
    if ("declared" in dataset) addSameAsDeclared(cell, editor, answer);
    if (cell.kind.name === "count" && cell.path.startsWith("readings.")) addSteppers(cell);
    if ("today" in dataset && cell.isBlank && editor.standing.snapshot.open) cell.suggest(editor.standing.dating.today);
  }
}

/** A part that the sample lacks is confirmed with one tap. @param {Cell} cell @param {(cell: Cell, typed: any) => void} answer */
function addNone(cell, answer) {
  const { nodes, words } = cell.outline.exported;
  if (nodes[nodes[cell.slot.field].optional].is !== false) cell.input.after(aidButton(words.none, () => answer(cell, "/")));
}

/** @param {Cell} cell @param {Editor} editor @param {(cell: Cell, typed: any) => void} answer */
function addSameAsDeclared(cell, editor, answer) {
  const same = aidButton(say("same_as_declared"), () => {
    const declared = editor.standing.values[cell.box.dataset.declared];
    answer(cell, cell.kind.name === "choices" ? declared : asText(cell.kind.name, declared));
  });
  same.classList.add("same-as-declared");
  if (cell.input) cell.input.after(same);
  else cell.box.querySelector(".options").prepend(same);
}

/** Taps stay a draft, so that counting is not a string of corrections. @param {Cell} cell */
function addSteppers(cell) {
  const { input } = cell;
  const stepper = (/** @type {number} */ step, /** @type {string} */ sign, /** @type {string} */ word) => {
    const made = aidButton(sign, () => {
      const count = Number(input.value.normalize("NFKC"));
      if (!Number.isInteger(count)) return;
      cell.isCounting = true;
      input.value = String(Math.max(0, count + step));
      input.dispatchEvent(new Event("input", { bubbles: true }));
    });
    made.classList.add("stepper");
    made.setAttribute("aria-label", say(word));
    return made;
  };
  input.after(stepper(-1, "−", "one_less"), stepper(1, "+", "one_more"));
}

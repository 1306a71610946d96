/** When what is typed becomes a draft, and when a draft is finished. */

import { isCorrection } from "./changes.js";
import { SeriesCell } from "./series.js";

/**
 * @param {HTMLFormElement} form @param {import("./editor.js").Editor} editor
 * @param {import("./focus.js").Focus} focus @param {() => void} redraw
 */
export function followTyping(form, editor, focus, redraw) {
  // Arrow keys tick each option that they pass, so they answer nothing until the cell is left.
  let isBrowsing = false;
  form.addEventListener("keydown", ({ key }) => (isBrowsing = Boolean(key?.startsWith("Arrow"))));
  form.addEventListener("pointerdown", () => (isBrowsing = false));

  form.addEventListener("input", (/** @type {any} */ event) => {
    const { target } = event;
    const cell = editor.cellOf(target);
    if (!cell) return;
    // Typing over a restored value confirms it. Adding to a series says nothing of what is there.
    if (!(cell instanceof SeriesCell || cell.table)) cell.isUnconfirmed = false;
    cell.grow(event);
    editor.typed(cell);
    redraw();
    if (target.type !== "radio" || isBrowsing) return;
    if (cell.base === null) focus.moveOn(cell, false);
    editor.finish((each) => each.isCounting);
  });

  // Ticks are finished by whatever comes next, since more of them may follow.
  form.addEventListener("focusout", (/** @type {any} */ { target, relatedTarget }) => {
    const cell = editor.cellOf(target);
    // The focus stays where it is when only the window has lost it: to a call, or the lock screen.
    if (!cell?.isEdited || target.type === "checkbox" || document.activeElement === target) return;
    if (!cell.box.contains(relatedTarget)) editor.finish((each) => each.box.contains(relatedTarget) || (each !== cell && each.isCounting));
    else if (cell instanceof SeriesCell && (cell.isSaved(relatedTarget) || (correctsSeries(cell) && !relatedTarget.value))) finishAlone(cell);
  });

  const finishAlone = (/** @type {import("./cells.js").Cell} */ cell) => editor.finishAlone(cell).then(redraw);
  form.addEventListener("finish", ({ target }) => finishAlone(editor.cellOf(/** @type {Node} */ (target))));
}

/** Each correction is asked about at once, and apart from the readings that follow. @param {SeriesCell} cell */
const correctsSeries = (cell) => isCorrection(cell, cell.base, cell.typed);

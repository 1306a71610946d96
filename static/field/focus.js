/** Moves the focus to what is still unanswered, so that the inspector need not look for it. */

import { outline } from "./assignment.js";
import { element, find, findAll, setText } from "./dom.js";
import { endsReading } from "./gauges.js";
import { say } from "./owner.js";
import { SeriesCell } from "./series.js";
import { ignoreSecondTaps } from "./taps.js";

/** @typedef {import("./cells.js").Cell} Cell */

/** What goes before the next figure of a size, a range or a list of steps, or "" if none is to come. @param {Cell} cell */
function separatorWanted({ kind, typed }) {
  const separator = { size: "×", range: "～", gears: "、" }[kind.name];
  if (!separator || !/\d/.test(typed) || typed.trim().endsWith(separator)) return "";
  const count = typed.match(/[\d.]+/g).length;
  const isWhole = kind.name === "size" ? count >= Math.min(...kind.parts) : kind.name === "range" && (count > 1 || typed.includes("±"));
  return isWhole ? "" : separator;
}

export class Focus {
  #jump = element("button", { type: "button", id: "next-unanswered", className: "btn btn-outline-primary" });
  /** @type {Cell | undefined} */
  #last;
  #noteTap;

  /** @param {HTMLFormElement} form @param {import("./editor.js").Editor} editor */
  constructor(form, editor) {
    this.editor = editor;
    this.#noteTap = ignoreSecondTaps(form);
    form.addEventListener("keydown", (event) => endsReading(event) && this.#onEnd(event));
    // Some on-screen keyboards name no key.
    form.addEventListener("beforeinput", (event) => event.inputType === "insertLineBreak" && this.#onEnd(event));
    form.addEventListener("focusin", (/** @type {any} */ { target }) => {
      this.#last = editor.cellOf(target) ?? this.#last;
      // So that a further reading replaces this one, and is never joined to its digits.
      if (target.matches("input[inputmode]")) target.select();
    });
    // Whoever unfolds a waiver is about to give its reason.
    form.addEventListener("click", (/** @type {any} */ event) => {
      const { target } = event;
      const cell = target.matches("summary") && editor.cellOf(target);
      if (!cell?.isWaiver || target.parentElement.open) return;
      event.preventDefault();
      target.parentElement.open = true;
      cell.entry.focus();
    });
    this.#jump.addEventListener("click", () => this.#go(this.#next(this.#last) ?? this.#next(), true));
    find("#sync-now")?.before(this.#jump);
  }

  /** As the page opens. An unconfirmed draft comes first. */
  begin() {
    const doubtful = this.editor.cells.find((cell) => cell.isUnconfirmed);
    if (doubtful) return doubtful.box.focus();
    if (document.activeElement === document.body && !location.hash && !window.scrollY && this.#next()) this.#go(this.#next(), false);
  }

  /** @param {Cell} cell @param {boolean} isTyping whether it was answered with keys */
  moveOn(cell, isTyping) {
    if (!isTyping) this.#noteTap();
    this.#go(this.#next(cell), isTyping);
  }

  draw() {
    const count = new Set(this.#unanswered().map(({ standIn, box }) => standIn ?? box)).size;
    setText(this.#jump, say("next_unanswered", { count }));
    this.#jump.hidden = !count || !this.editor.standing.snapshot.open;
  }

  #unanswered() {
    const { cells, standing } = this.editor;
    const { nodes, rules } = outline.exported;
    const waivers = rules.map(({ waiver }) => nodes[waiver]?.path).filter((path) => standing.values[path]);
    const waived = waivers.map((path) => path.replace(/\w+$/, ""));
    const isOpen = (/** @type {Cell} */ cell) => cell.isBlank || cell.isUnconfirmed || (cell.kind.count && cell.typed.length < cell.kind.count);
    const isShown = (/** @type {Cell} */ { box, standIn }) => (standIn ? "open" in standIn.dataset : !box.hidden);
    return cells.filter((cell) => cell.slot && !cell.isWaiver && isShown(cell) && isOpen(cell) && !waived.some((start) => cell.path.startsWith(start)));
  }

  /** @param {Cell} [after] */
  #next(after) {
    const { cells } = this.editor;
    const isLater = (/** @type {Cell} */ cell) => cells.indexOf(cell) > cells.indexOf(after) && !(cell.standIn && cell.standIn === after?.standIn);
    return this.#unanswered().find(isLater);
  }

  /** After a tap, a row that takes a tap too does not raise the keyboard. @param {Cell | undefined} cell @param {boolean} isTyping */
  #go(cell, isTyping) {
    if (!cell) return find("#save")?.focus();
    const isForTapping = cell.isUnconfirmed || (!isTyping && "declared" in cell.box.dataset);
    (cell.standIn ?? cell.box).scrollIntoView({ block: "nearest" });
    (cell.standIn ?? (isForTapping ? cell.box : cell.entry)).focus();
    this.#last = cell;
  }

  /** Enter, or a gauge's Tab. In a series it starts the next reading, until that is full or one is left empty. @param {any} event */
  #onEnd(event) {
    const { target, key } = event;
    const cell = this.editor.cellOf(target);
    if (!cell || cell.kind.multiline || target.matches("button, summary, a")) return;
    const hasReading = target.matches("input:not([type=radio], [type=checkbox], [type=date])") && target.value.trim() !== "";
    if (key === "Tab" && !(hasReading && cell.isEdited && !cell.table)) return;
    event.preventDefault();
    if (cell instanceof SeriesCell && hasReading) {
      cell.close(target);
      if (!cell.isFull) return cell.entry.focus();
    }
    const separator = hasReading && cell.isEdited && separatorWanted(cell);
    if (separator) {
      target.value = target.value.trim() + separator;
      return target.dispatchEvent(new Event("input", { bubbles: true }));
    }
    const inTable = cell.table ? findAll("[name]", cell.table) : [];
    const following = inTable.includes(target) && inTable[inTable.indexOf(target) + 1];
    if (following) following.focus();
    else this.moveOn(cell, true);
  }
}

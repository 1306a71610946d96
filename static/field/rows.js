/** Which of a page's cells this machine is asked. The rows of a part that it lacks fold into one line. */

import { aidButton } from "./aids.js";
import { outline } from "./assignment.js";
import { element, find, findAll } from "./dom.js";
import { say } from "./owner.js";

/** @typedef {import("./cells.js").Cell} Cell */

/** @type {{line: HTMLElement, cells: Cell[]}[]} */
let parts = [];
/** @type {Parameters<typeof showAsked>} */
let lastShown;

/** @param {Cell} cell */
const saysNone = ({ typed }) => String(typed) === "/";

/**
 * A part that the spec table leaves out is still looked for on the sample, and takes a tap of its own.
 * @param {import("./editor.js").Editor} editor @param {(cell: Cell, typed: any) => void} answer
 */
export function foldLackingParts(editor, answer) {
  const keys = new Set(editor.cells.map(({ box }) => box.dataset.lacks).filter(Boolean));
  parts = [...keys].map((key) => {
    const cells = editor.cells.filter(({ box }) => box.dataset.lacks === key);
    const confirm = aidButton(say("none_on_sample"), () => {
      const blank = cells.filter((cell) => cell.isBlank && "needed" in cell.box.dataset);
      for (const cell of blank) answer(cell, cell.kind.name === "choices" ? ["/"] : "/");
    });
    const unfold = aidButton(say("show_rows"), () => {
      parts = parts.filter((part) => part.line !== line);
      line.remove();
      for (const cell of cells) cell.standIn = null;
      showAsked(...lastShown);
      cells.find(({ box }) => !box.hidden)?.box.focus();
    });
    confirm.classList.add("confirm-none");
    const names = [...new Set(cells.map((cell) => outline.exported.nodes[cell.slot.field].label))].join(outline.exported.words.comma);
    const words = element("p", {}, element("span", {}, say("declared_none")), " ", element("b", {}, names));
    const line = element("div", { className: "lacking", tabIndex: -1 }, words, element("span", { className: "status status-pass" }, say("none_confirmed")), confirm, unfold);
    confirm.tabIndex = unfold.tabIndex = 0;
    cells[0].box.before(line);
    return { line, cells };
  });
}

/** @param {Cell[]} cells @param {Record<string, unknown>} values @param {any[]} results */
export function showAsked(cells, values, results) {
  lastShown = [cells, values, results];
  const { slots } = outline.asked(values);
  const missing = new Set(results.flatMap((result) => result.missing ?? []));
  for (const { line, cells: own } of parts) {
    const isFolded = own.every((cell) => !cell.isUnconfirmed && (cell.isBlank || saysNone(cell)));
    for (const cell of own) {
      cell.standIn = isFolded ? line : null;
      cell.box.toggleAttribute("data-needed", missing.has(cell.path));
    }
    line.hidden = !isFolded || !own.some(({ path }) => slots.has(path));
    line.toggleAttribute("data-open", own.some(({ path }) => missing.has(path)));
    line.toggleAttribute("data-confirmed", !("open" in line.dataset) && own.some(saysNone));
  }
  for (const cell of cells) {
    const isHidden = Boolean(cell.standIn) || (Boolean(cell.slot) && !slots.has(cell.path) && !cell.isEdited);
    if (cell.box.hidden !== isHidden) cell.box.hidden = isHidden;
    cell.box.classList.toggle("is-answered", !cell.isBlank);
    find(".same-as-declared", cell.box)?.toggleAttribute("disabled", !cell.isBlank);
  }
  for (const group of findAll(".cells")) group.toggleAttribute("hidden", !find(":is(.cell, .lacking):not([hidden])", group));
}

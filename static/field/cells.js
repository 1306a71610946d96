/** One slot's controls on a procedure's page. See fieldtests/forms/cells.py. */

import { element, find, findAll, setText } from "./dom.js";

const SEPARATORS = { size: "×", range: "～" };

/** As `as_typed` in outlines/forms.py. @param {string} kind @param {any} value */
export const asText = (kind, value) =>
  Array.isArray(value) ? value.filter((each) => each !== null).join(SEPARATORS[kind] ?? " ") : String(value ?? "");

/** @param {any} control */
function isUsed(control) {
  if (control.tagName === "OPTION") return control.selected && !control.defaultSelected && control.index > 0;
  return ["radio", "checkbox"].includes(control.type) ? control.checked !== control.defaultChecked : control.value !== control.defaultValue;
}

export class Cell {
  /** The stored value that the controls were filled from. @type {any} */
  base = null;
  /** While it is being edited: the attempt and revision at the first keystroke. @type {any} */
  basis = null;
  /** It holds a draft from an earlier page, which may have been cut short. */
  isUnconfirmed = false;
  /** Its plus and minus buttons are in use, perhaps between the readings of other cells. */
  isCounting = false;
  /** What stands in for it on the page while it is folded away. @type {HTMLElement | null} */
  standIn = null;
  #settled = "";
  #suggestion = "";

  /** @param {HTMLElement} box @param {import("../outlines/judge.js").Outline} outline */
  constructor(box, outline) {
    this.box = box;
    /** @type {string} */
    this.procedure = box.closest("[data-procedure]").dataset.procedure;
    this.outline = outline;
    this.path = /** @type {string} */ (box.dataset.path);
    this.name = find(".form-label", box).textContent;
    /** Undefined for an extra slot, which only the server knows. */
    this.slot = outline.exported.slots[this.path];
    this.kind = this.slot?.kind ?? { name: find("[type=checkbox]", box) ? "choices" : "text" };
    this.isWaiver = Boolean(find("details", box));
    this.options = findAll(".options input", box);
    this.table = find("[data-rows] tbody", box);
    this.input = find(".control > :first-child", box);
    this.error = find(".cell-error", box);
    this.note = box.appendChild(element("p", { className: "cell-note" }));
    box.tabIndex = -1;
    this.input?.setAttribute("aria-describedby", [...findAll(".form-text", box), this.error].map((p) => p.id).join(" "));
    /** Whether the controls differ from the page's markup, having been used before the scripts ran. */
    this.wasTypedEarly = findAll("input, textarea, option", box).some(isUsed);
  }

  /** What the controls hold, as a form would post it. */
  get typed() {
    const ticked = this.options.filter((option) => option.checked).map((option) => option.value);
    if (this.kind.name === "choices") return ticked;
    if (this.options.length) return ticked[0] ?? "";
    if (!this.table) return this.input.value;
    const rows = findAll("tr", this.table)
      .map((row) => Object.fromEntries(findAll("[name]", row).map((input, i) => [this.kind.columns[i].key, input.value])))
      .filter((row) => Object.values(row).some((text) => text.trim()));
    return rows.length || this.#none.checked ? rows : "";
  }

  set typed(typed) {
    for (const option of this.options) option.checked = option.value !== "" && [typed].flat().includes(option.value);
    if (this.input) this.input.value = typed;
    if (!this.table) return;
    while (this.table.rows.length <= typed.length) this.#addRow();
    findAll("tr", this.table).forEach((row, r) =>
      findAll("[name]", row).forEach((input, i) => (input.value = typed[r]?.[this.kind.columns[i].key] ?? "")),
    );
    this.#none.checked = Array.isArray(typed) && !typed.length;
  }

  get isEdited() {
    return JSON.stringify(this.typed) !== this.#settled;
  }

  /** Whether it shows a value of the page's own making, which nobody has yet taken or changed. */
  get isSuggested() {
    return Boolean(this.#suggestion) && this.typed === this.#suggestion && this.base === null && !this.isEdited;
  }

  /** @param {string} text */
  suggest(text) {
    this.typed = this.#suggestion = text;
    this.settle();
  }

  get isBlank() {
    return this.base === null && !this.isEdited && !this.isSuggested;
  }

  /** Where typing goes. @returns {HTMLElement} */
  get entry() {
    return this.input ?? this.options.find((option) => option.checked) ?? find("[name]", this.box);
  }

  /** The value to store. Throws Unreadable. */
  read() {
    const { typed } = this;
    const lone = Array.isArray(typed) && typed.length === 1 && typed[0] === "/" ? "/" : typed;
    // In a spec table "2 750" is one number. From a gauge that ends each reading with a space it is two.
    if (["number", "count"].includes(this.kind.name) && /\d\s+\d/.test(typed)) this.outline.kinds.parser.refuse("several", typed);
    if (this.slot) return this.outline.clean(this.path, lone);
    return typed.length ? typed : null;
  }

  /** @param {any} value a stored value */
  show(value) {
    if (this.table && Array.isArray(value)) {
      const { columns } = this.kind;
      this.typed = value.map((row) => Object.fromEntries(columns.map((c) => [c.key, asText(c.kind.name, row[c.key])])));
    } else {
      this.typed = this.kind.name === "choices" ? (value ?? []) : asText(this.kind.name, value);
    }
    if (value !== null) find("details", this.box)?.setAttribute("open", "");
    this.base = value;
    this.settle();
  }

  /** What it holds was restored from a draft. */
  doubt() {
    this.isUnconfirmed = true;
  }

  /** The number of the reading that a restored draft may have cut short, or 0 if all of it is in doubt. */
  get doubtful() {
    return 0;
  }

  dropDoubtful() {
    this.revert();
  }

  /** Takes back a correction. */
  revert() {
    this.show(this.base);
  }

  /** Takes what the controls hold as unedited. */
  settle() {
    this.#settled = JSON.stringify(this.typed);
    this.basis = null;
    this.isUnconfirmed = this.isCounting = false;
    this.complain("");
  }

  /** Takes what the controls hold as edited again, from `base`. @param {any} base */
  unsettle(base) {
    this.base = base;
    this.#settled = "";
  }

  /** @param {string} message */
  complain(message) {
    setText(this.error, message);
    this.input?.setAttribute("aria-invalid", String(Boolean(message)));
  }

  /** A stored value in words. @param {any} value @returns {string} */
  describe(value) {
    if (this.table && Array.isArray(value)) return value.map((row) => Object.values(row).join(", ")).join("; ");
    if (!this.options.length) return asText(this.kind.name, value);
    const chosen = this.options.filter((option) => [value].flat().map(String).includes(option.value));
    return chosen.map((option) => option.parentElement.textContent.trim()).join(", ");
  }

  /** What a correction changes. @param {any} value @returns {{name?: string, old: string, new: string}[]} */
  differences(value) {
    return [{ old: this.describe(this.base), new: this.describe(value) }];
  }

  /** After a keystroke. A table always has a spare row, and a row is not "none". */
  grow() {
    if (!this.table) return;
    if (this.typed.length) this.#none.checked = false;
    if (findAll("tr:last-child [name]", this.table).some((input) => input.value)) this.#addRow();
  }

  get #none() {
    return find('[name$=".none"]', this.box);
  }

  #addRow() {
    const row = this.table.lastElementChild.cloneNode(true);
    findAll("[name]", row).forEach((input, i) => {
      input.name = `${this.path}.${this.table.rows.length}.${this.kind.columns[i].key}`;
      input.value = "";
    });
    this.table.append(row);
  }
}

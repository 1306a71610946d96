/** A series as numbered readings, each in a box of its own. The form's text area follows them, unseen. */

import { Unreadable } from "../outlines/judge.js";
import { aidButton } from "./aids.js";
import { Cell } from "./cells.js";
import { isCorrection } from "./changes.js";
import { element, findAll, setText } from "./dom.js";
import { say } from "./owner.js";

/** The spaces between one reading and the next. Those within "+  3.25 mm" are not. */
const BETWEEN = /(\d(?:\s*[^\s\d.,，+-]+)?[,，]?)\s+(?=[-+.\d]|ST,)/g;
const PAIR = /^(\d+)[,，](\d+)\s*(\D*)$/;
const PLAIN = /^-?\d+(\.\d+)?$/;

/** @param {string} text */
const piecesOf = (text) => text.replace(/\s+/g, " ").trimStart().replace(BETWEEN, "$1\n").split("\n").filter(Boolean);
/** @param {HTMLInputElement} box */
const isFilled = (box) => box.value.trim() !== "";

export class SeriesCell extends Cell {
  /** The boxes of the readings that are saved. @type {WeakSet<HTMLInputElement>} */
  #saved = new WeakSet();
  /** @type {HTMLInputElement | undefined} */
  #doubtful;
  #list = element("ol", { className: "readings" });
  #tools = element("div", { className: "cell-tools" });
  #question = element("div", { className: "cell-tools" });

  /** @param {HTMLElement} box @param {import("../outlines/judge.js").Outline} outline */
  constructor(box, outline) {
    super(box, outline);
    const hadFocus = document.activeElement === this.input;
    this.input.before(this.#list);
    this.input.hidden = true;
    this.error.after(this.#question);
    // The tools come and go with the focus, in room that is kept for them, so that nothing moves under a finger.
    box.append(element("div", { className: "under-readings" }, this.note, this.#tools));
    this.typed = this.input.value;
    if (hadFocus) this.entry.focus();
    this.#list.addEventListener("focusin", ({ target }) => this.#offerTools(target));
    this.#list.addEventListener("focusout", ({ target }) => {
      if (document.activeElement === target) return;
      this.#tools.replaceChildren();
      this.close(target);
    });
    this.#list.addEventListener("keydown", ({ key, target }) => key === "Insert" && this.#insertBefore(target));
    // A box takes no line breaks, and browsers differ in what they make of them.
    this.#list.addEventListener("paste", (/** @type {any} */ event) => {
      const { target, clipboardData } = event;
      event.preventDefault();
      target.setRangeText(clipboardData.getData("text").replace(/\s+/g, " "), target.selectionStart, target.selectionEnd, "end");
      announce(target);
    });
  }

  /** @returns {HTMLInputElement[]} */
  get boxes() {
    return findAll("input", this.#list);
  }

  /** @returns {any} */
  get typed() {
    return this.boxes.filter(isFilled).map(({ value }) => value.trim());
  }

  /** Readings, or one text that holds them. An empty box that has the focus stays empty. */
  set typed(typed) {
    const texts = Array.isArray(typed) ? typed : piecesOf(typed);
    const filled = this.boxes.filter(isFilled);
    while (filled.length < texts.length) filled.push(this.#addBox(filled[filled.length - 1]));
    filled.forEach((box, i) => box.value !== (texts[i] ?? "") && (box.value = texts[i] ?? ""));
    for (const box of filled) box.setCustomValidity("");
    this.#tidy();
  }

  get isFull() {
    return Boolean(this.kind.count) && this.typed.length >= this.kind.count;
  }

  /** The box of the next reading, or else of the last. */
  get entry() {
    const { boxes } = this;
    return boxes[boxes.map(isFilled).lastIndexOf(true) + 1] ?? boxes[boxes.length - 1];
  }

  /** @param {any} box */
  isSaved(box) {
    return this.#saved.has(box);
  }

  read() {
    const { typed } = this;
    if (typed.length < 2) return this.outline.clean(this.path, typed[0] ?? "");
    return this.outline.clean(this.path, typed.flatMap((text) => this.#readings(text)));
  }

  settle() {
    this.#saved = new WeakSet(this.boxes.filter(isFilled));
    super.settle();
  }

  /** @param {any} base */
  unsettle(base) {
    this.#saved = new WeakSet(this.boxes.filter(isFilled).slice(0, base?.length ?? 0));
    super.unsettle(base);
  }

  doubt() {
    super.doubt();
    this.#doubtful = isCorrection(this, this.base, this.typed) ? undefined : this.boxes.filter(isFilled).pop();
  }

  get doubtful() {
    return this.boxes.indexOf(this.#doubtful) + 1;
  }

  dropDoubtful() {
    if (!this.#doubtful) return this.revert();
    this.#doubtful.value = "";
    this.#tidy();
  }

  /** New readings that came after the correction stay, still to be saved. */
  revert() {
    const { boxes } = this;
    const lastSaved = boxes.map((box) => this.isSaved(box)).lastIndexOf(true);
    const added = boxes.slice(lastSaved + 1).filter(isFilled).map(({ value }) => value);
    super.revert();
    this.typed = [...this.typed, ...added];
  }

  /** As `changed_readings` in fieldtests/additions.py. @param {any} value */
  differences(value) {
    if (!Array.isArray(this.base) || !Array.isArray(value)) return super.differences(value);
    const [old, now] = [[...this.base], [...value]];
    let first = 0;
    for (; old.length && old[0] === now[0]; first += 1) old.shift(), now.shift();
    while (old.length && old[old.length - 1] === now[now.length - 1]) old.pop(), now.pop();
    return (old.length > now.length ? old : now)
      .map((_, i) => ({ name: say("reading", { number: first + i + 1 }), old: old[i] ?? "", new: now[i] ?? "" }))
      .filter((each) => each.old !== each.new);
  }

  /** A reading that cannot be read is named until it is mended. @param {string} message */
  complain(message) {
    const { boxes } = this;
    const wrong = boxes.find((box) => box.validity.customError);
    for (const box of boxes) box.setAttribute("aria-invalid", String(box.validity.customError));
    setText(this.error, wrong ? say("in_reading", { number: boxes.indexOf(wrong) + 1, problem: wrong.validationMessage }) : message);
    this.#askAboutComma(wrong);
  }

  /** A space and the start of a further number begin the next reading. @param {any} event */
  grow({ target, isComposing }) {
    if (!this.#list.contains(target)) return;
    target.setCustomValidity("");
    const pieces = isComposing ? [] : piecesOf(target.value);
    if (pieces.length > 1) {
      // A unit that follows only the last number goes for all of them.
      const together = /\d\s*[^\s\d.,，]+\s*$/.test(target.value) && this.#tried(target.value).readings;
      const boxes = this.#spread(target, together || pieces);
      const last = boxes.pop();
      if (document.activeElement === target) this.#goOnIn(last);
      for (const box of boxes) this.close(box);
    }
    this.#tidy();
  }

  /** Its reading is complete: shows it in the cell's unit, or says what is wrong with it. @param {HTMLInputElement} box */
  close(box) {
    if (!isFilled(box) || PLAIN.test(box.value) || box.value === "/") return;
    const { readings, refusal } = this.#tried(box.value);
    if (readings) this.#spread(box, readings);
    box.setCustomValidity(refusal ?? "");
    this.#tidy();
    this.complain("");
  }

  /** @param {string} text @returns {string[]} */
  #readings(text) {
    const { kinds } = this.outline;
    return kinds.dump(this.kind, kinds.parser.series(text, this.kind.unit));
  }

  /** @param {string} text @returns {{readings?: string[], refusal?: string}} */
  #tried(text) {
    try {
      return { readings: this.#readings(text) };
    } catch (error) {
      if (error instanceof Unreadable) return { refusal: error.message };
      throw error;
    }
  }

  /** Puts the first text in the box, and the others in new ones after it. @param {HTMLInputElement} box @param {string[]} texts */
  #spread(box, [first, ...others]) {
    const boxes = [Object.assign(box, { value: first })];
    for (const value of others) boxes.push(Object.assign(this.#addBox(boxes[boxes.length - 1]), { value }));
    return boxes;
  }

  /** @param {HTMLInputElement} box */
  #goOnIn(box) {
    box.focus();
    box.setSelectionRange(box.value.length, box.value.length);
  }

  /** @param {HTMLInputElement} [after] without it, the box is the first */
  #addBox(after) {
    const box = element("input", { className: "form-control", inputMode: this.input.inputMode, autocomplete: "off", enterKeyHint: "next" });
    box.setAttribute("aria-describedby", this.input.getAttribute("aria-describedby"));
    const item = element("li", {}, box);
    if (after) after.parentElement.after(item);
    else this.#list.prepend(item);
    return box;
  }

  /** No empty box but the one in use and those still to be filled, each with its number. */
  #tidy() {
    const isIdle = (/** @type {HTMLInputElement} */ box) => !isFilled(box) && box !== document.activeElement;
    let { boxes } = this;
    const used = boxes.map((box) => !isIdle(box)).lastIndexOf(true) + 1;
    for (const box of boxes.slice(0, used).filter(isIdle)) box.parentElement.remove();
    ({ boxes } = this);
    const wanted = this.kind.count || boxes.map(isFilled).lastIndexOf(true) + 2;
    while (boxes.length < wanted) boxes.push(this.#addBox(boxes[boxes.length - 1]));
    while (boxes.length > wanted && isIdle(boxes[boxes.length - 1])) boxes.pop().parentElement.remove();
    boxes.forEach((box, i) => box.setAttribute("aria-label", `${this.name} · ${say("reading", { number: i + 1 })}`));
    this.input.value = this.typed.join(" ");
  }

  /** @param {HTMLInputElement} box */
  #offerTools(box) {
    if (!isFilled(box)) return;
    const number = this.boxes.indexOf(box) + 1;
    const remove = () => {
      box.value = "";
      announce(box);
      this.box.focus();
      this.#tidy();
      this.box.dispatchEvent(new Event("finish", { bubbles: true }));
    };
    const insert = this.isFull ? [] : [aidButton(say("insert_before", { number }), () => this.#insertBefore(box))];
    this.#tools.replaceChildren(...insert, aidButton(say("remove_reading", { number }), remove));
  }

  /** @param {HTMLInputElement} box */
  #insertBefore(box) {
    if (this.isFull || !isFilled(box)) return;
    const { boxes } = this;
    this.#addBox(boxes[boxes.indexOf(box) - 1]).focus();
    this.#tidy();
  }

  /** "1，23" is one reading or two, and only whoever typed it knows. @param {HTMLInputElement} [box] */
  #askAboutComma(box) {
    const [text, whole, rest, unit] = PAIR.exec(box?.value.normalize("NFKC").trim() ?? "") ?? [""];
    if (this.#question.dataset.about === text) return;
    this.#question.dataset.about = text;
    const answer = (/** @type {string} */ label, /** @type {string[]} */ texts) =>
      aidButton(label, () => {
        this.#spread(box, texts.map((each) => each + unit));
        announce(box);
        this.box.dispatchEvent(new Event("finish", { bubbles: true }));
      });
    const one = rest?.length === 3 ? [`${whole}.${rest}`, whole + rest] : [`${whole}.${rest}`];
    const answers = () => [
      ...one.map((value) => answer(say("one_reading", { value }), [value])),
      answer(say("two_readings", { first: whole, second: rest }), [whole, rest]),
    ];
    this.#question.replaceChildren(...(text ? answers() : []));
  }
}

/** As a keystroke would. @param {HTMLElement} box */
const announce = (box) => box.dispatchEvent(new Event("input", { bubbles: true }));

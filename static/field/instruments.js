/** The cells that name a test's instruments: each marks those that are unfit, and fills itself from the day's choice. */

import { fits, needsOf } from "../outlines/instruments.js";
import { Values } from "../outlines/values.js";
import { load, outline } from "./assignment.js";
import { element } from "./dom.js";
import { chosenOn, linkToKit, touch, touchedIn } from "./kit.js";
import { say } from "./owner.js";
import { daysOfUse, namingPath, registered } from "./register.js";
import { watch } from "./store.js";
import { likelyNeeds, mark, takenWith, whyNotFor, whyNotOn } from "./suiting.js";

/** @typedef {import("./cells.js").Cell} Cell */

/** @param {import("./editor.js").Editor} editor */
export function offerInstruments(editor) {
  const cells = editor.cells.filter((cell) => cell.path === namingPath(cell.procedure) && cell.options.length);
  const namings = cells.map((cell) => new Naming(cell, editor));
  if (!namings.length) return;
  const namingOf = (/** @type {Cell} */ cell) => namings.find((each) => each.cell.procedure === cell.procedure);
  // Named ahead of its reading, a further instrument revives no invalid result, and so takes no reason.
  editor.addEventListener("finishing", (/** @type {any} */ { detail: { cell, value, first } }) => {
    const keys = namingOf(cell)?.toName(cell, value, true);
    if (!keys) return;
    namingOf(cell).cell.typed = keys;
    first.push(namingOf(cell).cell);
  });
  editor.addEventListener("finished", (/** @type {any} */ { detail: cell }) => {
    const keys = namingOf(cell)?.toName(cell, cell.base, false);
    if (keys) editor.enter(namingOf(cell).cell, keys);
  });
  const draw = (/** @type {import("./changes.js").Standing} */ standing) => {
    const { values } = editor;
    const read = new Values(outline, values);
    for (const naming of standing.snapshot.instruments ? namings : []) naming.draw(standing, values, read);
  };
  for (const { cell } of namings) cell.box.addEventListener("change", () => draw(editor.standing));
  watch(async () => draw((await load())?.standing(editor.standing.machine) ?? editor.standing));
  draw(editor.standing);
}

class Naming {
  #editor;
  #procedure;
  #line = element("p", { className: "kit-line" });
  #test;

  /** @param {Cell} cell @param {import("./editor.js").Editor} editor */
  constructor(cell, editor) {
    this.cell = cell;
    this.#editor = editor;
    this.#procedure = outline.exported.procedures[cell.procedure];
    this.#test = `${editor.standing.machine} ${cell.procedure}`;
    cell.box.append(this.#line);
    cell.box.addEventListener("input", (/** @type {any} */ { target }) => touch(editor.standing.dating.today, this.#test, target.value));
  }

  /**
   * All that the cell should name once `finished` holds `value`; null if it does already. A quantity whose ticks were changed
   * by hand is left alone. A correction may be of a reading that was taken with another day's instruments.
   * @param {Cell} finished @param {unknown} value @param {boolean} isNewReading
   */
  toName(finished, value, isNewReading) {
    const { standing: { snapshot, dating, values: saved }, cells } = this.#editor;
    const { measured } = this.#procedure;
    const [named, today] = [this.cell.typed, chosenOn(dating.today)];
    const earlier = isNewReading ? [] : named.filter((key) => !today.includes(key));
    const byHand = registered(snapshot, [...touchedIn(dating.today, this.#test), ...earlier]).map((each) => each.quantity);
    const quantities = measured.filter((each) => each.paths.includes(finished.path) && !byHand.includes(each.quantity)).map((each) => each.quantity);
    if (!quantities.length) return null;
    const values = new Values(outline, { ...saved, ...Object.fromEntries(cells.map(({ path, base }) => [path, base])), [finished.path]: value });
    const chosen = registered(snapshot, today);
    const taken = measured
      .filter((each) => quantities.includes(each.quantity))
      .flatMap((each) => needsOf(each, values).flatMap((need) => takenWith(chosen, need, each, values)));
    const keys = this.cell.options.map((box) => box.value).filter((key) => named.includes(key) || taken.some((each) => each.key === key));
    return keys.length > named.length ? keys : null;
  }

  /** @param {import("./changes.js").Standing} standing @param {Record<string, unknown>} values @param {Values} read */
  draw(standing, values, read) {
    const [register, { today }] = [registered(standing.snapshot), standing.dating];
    const ticked = registered(standing.snapshot, this.cell.typed);
    for (const quantity of new Set(this.#procedure.measured.map((each) => each.quantity))) {
      const isOfIt = (/** @type {{quantity: string}} */ each) => each.quantity === quantity;
      const needs = this.#procedure.measured.filter(isOfIt).flatMap((each) => likelyNeeds(each, read, register));
      const unmet = needs.filter((need) => !ticked.filter(isOfIt).some((each) => fits(each, need)));
      const days = daysOfUse(this.#procedure, quantity, standing, values);
      for (const instrument of register.filter(isOfIt)) {
        const box = this.cell.options.find((each) => each.value === instrument.key);
        if (box) mark(box, [whyNotOn(instrument, today, days), whyNotFor(instrument, needs, unmet)]);
      }
    }
    if (standing.snapshot.open && !this.#line.firstChild) this.#line.append(chosenOn(today).length ? say("kit_fills") : linkToKit(standing));
  }
}

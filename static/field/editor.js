/** Turns what is typed on a procedure's page into drafts, and finished drafts into changes. */

import { Unreadable } from "../outlines/judge.js";
import { askWhy } from "./asking.js";
import { unprintable } from "./assignment.js";
import { isCorrection, newChange, same, unfinished } from "./changes.js";
import { Watch } from "./lifting.js";
import { problemWithReason } from "./reasons.js";
import { alertIf } from "./status.js";
import * as store from "./store.js";
import { sync } from "./sync.js";

/** @typedef {import("./cells.js").Cell} Cell */

/**
 * A "finished" event, whose `detail` is the cell, follows each value that is queued. A "finishing" event comes before
 * a new reading: a listener may fill other cells and add them to `detail.first`, to have them queued ahead of it.
 */
export class Editor extends EventTarget {
  /** Rises with each change queued, so that a reader can tell that it was overtaken. */
  generation = 0;
  /** Whether the device failed to store something. */
  isBroken = false;
  /** The id of the draft that each cell was restored from. @type {Map<Cell, string>} */
  #restored = new Map();
  /** The cells that have a draft in the store. */
  #drafted = new Set();
  #turn = Promise.resolve(true);
  /** The store ends its writes in order, so this one ends after all the others. */
  #lastWrite = Promise.resolve(true);
  #failedWrites = 0;
  #watch = new Watch();

  /**
   * @param {Cell[]} cells @param {string} procedure blank on a page that has cells of several
   * @param {import("./changes.js").Standing} standing
   */
  constructor(cells, procedure, standing) {
    super();
    this.cells = cells;
    this.procedure = procedure;
    this.procedures = procedure ? [procedure] : [...new Set(cells.map((cell) => cell.procedure))];
    this.standing = standing;
    for (const cell of cells) {
      // Whatever was typed before the scripts had loaded stays, as an edit of what the page showed.
      if (!cell.isEdited) cell.show(standing.values[cell.path] ?? null);
      const draft = standing.drafts.find((each) => each.path === cell.path);
      if (draft && !cell.isEdited) this.#restore(cell, draft);
    }
    // After an upgrade a draft may have no cell to be finished in. The station then holds it.
    const strays = standing.drafts.filter((each) => each.procedure === procedure && !cells.some(({ path }) => path === each.path));
    for (const draft of strays) this.#queue(unfinished(draft));
  }

  /** @param {Node | null} node */
  cellOf(node) {
    return this.cells.find((cell) => cell.box.contains(node));
  }

  /** Newer values appear in every cell that is not being edited. @param {import("./changes.js").Standing} standing */
  update(standing) {
    this.standing = standing;
    for (const cell of this.cells) {
      const value = standing.values[cell.path] ?? null;
      // A draft that was restored here may be one that another tab is still typing.
      const draft = standing.drafts.find((each) => each.path === cell.path);
      const isOvertaken = cell.isUnconfirmed && !this.#drafted.has(cell) && draft?.id !== this.#restored.get(cell);
      if (isOvertaken && draft) this.#restore(cell, draft);
      else if (isOvertaken || (!same(value, cell.base) && !cell.isEdited)) cell.show(value);
    }
  }

  /** The values with what is being typed. What cannot be read yet counts as blank. */
  get values() {
    const values = { ...this.standing.values };
    for (const cell of this.cells) values[cell.path] = cell.isEdited || cell.isSuggested ? (readOrRefusal(cell).value ?? null) : cell.base;
    return values;
  }

  /** After each keystroke. @param {Cell} cell */
  typed(cell) {
    cell.complain("");
    if (!cell.isEdited) return this.#dropDraft(cell);
    const isFirst = !this.#drafted.has(cell);
    this.#drafted.add(cell);
    return this.#guard(store.keepDraft(this.#change(cell, { typed: cell.typed }), isFirst));
  }

  /** A restored draft is whole, unless another tab has gone on with it unheard. @param {Cell} cell */
  async confirm(cell) {
    const shown = this.#restored.get(cell);
    const { drafts } = await store.contents().catch(() => this.standing);
    const draft = drafts.find(({ machine, path }) => machine === this.standing.machine && path === cell.path);
    if (!this.#drafted.has(cell) && draft?.id !== shown) {
      if (draft) this.#restore(cell, draft);
      else cell.show(cell.base);
      return false;
    }
    cell.isUnconfirmed = false;
    return this.finishAlone(cell);
  }

  /** A restored value is not wanted. Of a series, only what may have been cut short goes. @param {Cell} cell */
  discard(cell) {
    cell.dropDoubtful();
    cell.isUnconfirmed = false;
    this.typed(cell);
    return this.finishAlone(cell);
  }

  /** What the page suggested now counts as typed. */
  takeSuggestions() {
    for (const cell of this.cells) if (cell.isSuggested && !cell.box.hidden) cell.unsettle(null);
  }

  /**
   * Queues every edited cell, asking why where one corrects a value or lifts a result. Resolves to
   * whether all are on the disk. Between cells it waits only for that question, which holds up the
   * typing too: after a wait for the disk it would find the next value half typed, and take it.
   * @param {(cell: Cell) => boolean} [spare] cells to leave as they are
   */
  async finish(spare = () => false) {
    const failedBefore = this.#failedWrites;
    this.#turn = this.#turn.then(async () => {
      let all = true;
      for (const cell of this.cells) {
        if (cell.isEdited && !spare(cell)) all = !cell.isUnconfirmed && (await this.#finish(cell)) && all;
      }
      return all;
    });
    const areTaken = await this.#turn;
    await this.#lastWrite;
    return areTaken && this.#failedWrites === failedBefore;
  }

  /** @param {Cell} cell */
  finishAlone(cell) {
    return this.finish((each) => each !== cell);
  }

  /** Fills a cell as typing would, and finishes it alone. @param {Cell} cell @param {any} typed */
  enter(cell, typed) {
    cell.typed = typed;
    this.typed(cell);
    return this.finishAlone(cell);
  }

  /** Queues a change that belongs to no cell. @param {Record<string, any>} facts */
  queue(facts) {
    return this.#queue(newChange({ ...this.standing.basis(facts.procedure ?? this.procedure), ...facts }));
  }

  /** Begins the write, and resolves to whether the cell could be read. @param {Cell} cell */
  async #finish(cell) {
    const { value, refusal } = readOrRefusal(cell);
    const problem = refusal ?? (cell.isWaiver && value ? problemWithReason(value) : unprintable(JSON.stringify(value)));
    if (problem) return cell.complain(problem), false;
    const was = cell.base;
    // Another tab may have finished the very draft that this one restored.
    const isDoneElsewhere = this.#restored.delete(cell) && same(value, this.standing.values[cell.path]);
    const isNews = !same(value, was) && !isDoneElsewhere;
    const first = [];
    if (isNews && !isCorrection(cell, was, value)) this.dispatchEvent(new CustomEvent("finishing", { detail: { cell, value, first } }));
    for (const other of first) await this.#finish(other);
    const step = isNews ? this.#foresee(cell, value) : null;
    const corrects = isCorrection(cell, was, value);
    const reason = step && (corrects || step.lifted.length) ? await askWhy(cell, value, corrects, this.#told(step.lifted, corrects)) : "";
    if (!isNews || reason === null) {
      if (isNews) cell.revert();
      else cell.show(value);
      this.typed(cell);
      return !cell.isEdited || this.#finish(cell);
    }
    const change = this.#change(cell, { value, reason, goes_on: step.goesOn });
    step.take();
    cell.show(value);
    this.#drafted.delete(cell);
    this.#queue(change, () => cell.unsettle(was));
    this.dispatchEvent(new CustomEvent("finished", { detail: cell }));
    return true;
  }

  /** A correction can be taken back, so naming what it lifts would give away a hidden result for nothing. @param {any[]} lifted @param {boolean} corrects */
  #told(lifted, corrects) {
    return corrects && this.standing.snapshot.hides_results ? [] : lifted;
  }

  /** @param {Cell} cell @param {unknown} value */
  #foresee(cell, value) {
    const { values, snapshot, machine } = this.standing;
    const finished = { ...values, ...Object.fromEntries(this.cells.map(({ path, base }) => [path, base])) };
    return this.#watch.look(finished, cell, value, snapshot.machines[machine].procedures);
  }

  /** @param {store.Change} change @param {() => void} [undo] called if it could not be kept */
  async #queue(change, undo) {
    this.generation += 1;
    const isKept = await this.#guard(store.queue(change), undo);
    if (isKept) sync();
    return isKept;
  }

  /** @param {Cell} cell @param {Record<string, unknown>} facts */
  #change(cell, facts) {
    cell.basis ??= this.standing.basis(cell.procedure, cell.path);
    return newChange({ ...cell.basis, kind: "value", path: cell.path, was: cell.base, ...facts });
  }

  /** @param {Cell} cell @param {store.Draft} draft */
  #restore(cell, draft) {
    this.#restored.set(cell, draft.id);
    cell.show(draft.was);
    cell.typed = draft.typed;
    cell.unsettle(draft.was);
    cell.basis = { ...this.standing.basis(cell.procedure), attempt: draft.attempt, revision: draft.revision };
    cell.doubt();
  }

  /** @param {Cell} cell */
  #dropDraft(cell) {
    this.#drafted.delete(cell);
    return this.#guard(store.dropDraft(this.standing.machine, cell.path));
  }

  /** Resolves to whether the write succeeded. @param {Promise<unknown>} writing @param {() => void} [undo] */
  #guard(writing, undo) {
    const end = (/** @type {boolean} */ isKept) => {
      this.#failedWrites += Number(!isKept);
      this.isBroken = !isKept;
      alertIf("storage", this.isBroken);
      if (!isKept) undo?.();
      return isKept;
    };
    return (this.#lastWrite = writing.then(() => end(true), () => end(false)));
  }
}

/** @param {Cell} cell @returns {{value?: any, refusal?: string}} */
function readOrRefusal(cell) {
  try {
    return { value: cell.read() };
  } catch (error) {
    if (error instanceof Unreadable) return { refusal: error.message };
    throw error;
  }
}

/** A machine's values as this device sees them: the server's, with the waiting changes on top. */

import { Dating } from "./dating.js";
import { newId } from "./store.js";

/** Under this key a machine's values, and every copy that is spread from them, keep their `Standing`. */
export const STANDING = Symbol("standing");

/** @param {unknown} a @param {unknown} b */
export function same(a, b) {
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return (a ?? null) === (b ?? null);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]));
}

/**
 * As `is_correction` in fieldtests/services/recording.py.
 * @param {import("./cells.js").Cell} cell @param {any} old @param {any} value
 */
export function isCorrection({ slot, kind: { name: kind } }, old, value) {
  if (!slot && kind === "choices") return !(old ?? []).every((key) => value?.includes(key));
  return ["series", "rows"].includes(kind) ? !isExtended(old, value) : old !== null && !same(old, value);
}

/** @param {any} old @param {any} value @returns {boolean} */
function isExtended(old, value) {
  if (old === null || old === undefined) return true;
  if (typeof old !== "object" || !value || typeof value !== "object") return old === value;
  return !(value.length < old.length) && Object.keys(old).every((key) => isExtended(old[key], value[key]));
}

export class Standing {
  #contents;

  /**
   * @param {import("./store.js").Contents} contents
   * @param {import("./store.js").Snapshot} snapshot
   * @param {number} machine
   */
  constructor(contents, snapshot, machine) {
    const known = snapshot.machines[machine];
    this.#contents = contents;
    this.snapshot = snapshot;
    this.machine = machine;
    this.clockError = contents.contact?.clock_error ?? 0;
    this.values = { ...known.circumstances, ...known.values, [STANDING]: this };
    this.dating = new Dating(snapshot, machine, this.clockError);
    /** The waiting values that the station will merge or hold apart, as it has others by now. @type {import("./store.js").Change[]} */
    this.clashes = [];
    this.attempts = { ...known.attempts };
    this.waiting = contents.outbox.filter((change) => change.machine === machine);
    this.drafts = contents.drafts.filter((draft) => draft.machine === machine);
    for (const change of this.waiting) {
      const isCurrent = change.attempt === this.attempt(change.procedure);
      const follows = isCurrent && [change.was, change.value].some((each) => same(each, this.values[change.path]));
      if (change.kind === "value" && !follows) this.clashes.push(change);
      if (isCurrent) this.#apply(change);
    }
  }

  /** That of the application's main model. @returns {Standing} */
  get main() {
    return this.machine === this.snapshot.main ? this : new Standing(this.#contents, this.snapshot, this.snapshot.main);
  }

  /** As it was when only so many of the changes waited. @param {number} count */
  after(count) {
    return new Standing({ ...this.#contents, outbox: this.waiting.slice(0, count) }, this.snapshot, this.machine);
  }

  /** @param {string} procedure @returns {number} */
  attempt(procedure) {
    return this.attempts[procedure] ?? 1;
  }

  /** What every change states of itself. @param {string} procedure @param {string} [path] */
  basis(procedure, path = "") {
    const { revisions } = this.snapshot.machines[this.machine];
    return {
      application: this.snapshot.application,
      machine: this.machine,
      procedure,
      attempt: this.attempt(procedure),
      revision: path.startsWith("safety.") ? revisions.safety : revisions.formulas,
      clock_error: this.clockError,
    };
  }

  /** @param {import("./store.js").Change} change */
  #apply(change) {
    if (change.kind === "value") {
      this.values[change.path] = change.value;
      this.dating.note(change);
    }
    for (const [procedure, paths] of Object.entries(change.clears ?? {})) {
      this.attempts[procedure] = this.attempt(procedure) + 1;
      for (const path of paths) delete this.values[path];
      this.dating.forget(paths);
    }
  }
}

/** @param {Record<string, any>} facts @returns {any} */
export const newChange = (facts) => ({ ...facts, id: newId(), at: new Date().toISOString() });

/** A draft as a change that the station will hold for a person to decide on. @param {import("./store.js").Draft} draft @returns {any} */
export const unfinished = ({ typed, ...draft }) => ({ ...draft, value: typed, draft: true });

/** A machine's values as this device sees them: the server's, with the waiting changes on top. */

import { newId } from "./store.js";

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
  /**
   * @param {import("./store.js").Contents} contents
   * @param {import("./store.js").Snapshot} snapshot
   * @param {number} machine
   */
  constructor(contents, snapshot, machine) {
    const known = snapshot.machines[machine];
    this.snapshot = snapshot;
    this.machine = machine;
    this.clockError = contents.contact?.clock_error ?? 0;
    this.values = { ...known.circumstances, ...known.values };
    this.attempts = { ...known.attempts };
    this.waiting = contents.outbox.filter((change) => change.machine === machine);
    this.drafts = contents.drafts.filter((draft) => draft.machine === machine);
    for (const change of this.waiting) {
      if (change.attempt === this.attempt(change.procedure)) this.#apply(change);
    }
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
    if (change.kind === "value") this.values[change.path] = change.value;
    for (const [procedure, paths] of Object.entries(change.clears ?? {})) {
      this.attempts[procedure] = this.attempt(procedure) + 1;
      for (const path of paths) delete this.values[path];
    }
  }
}

/** @param {Record<string, any>} facts @returns {any} */
export const newChange = (facts) => ({ ...facts, id: newId(), at: new Date().toISOString() });

/** A draft as a change that the station will hold for a person to decide on. @param {import("./store.js").Draft} draft @returns {any} */
export const unfinished = ({ typed, ...draft }) => ({ ...draft, value: typed, draft: true });

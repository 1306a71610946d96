/**
 * Foresees which results a change lifts, so that the reason can be asked for at once, offline too.
 * As fieldtests/lifts decides it, except that only the station knows what instruments do.
 */

import { outline } from "./assignment.js";
import { isCorrection } from "./changes.js";
import { wasSeen } from "./withholding.js";

const WEIGHT = { fail: 3, missing: 2, invalid: 1 };
const PAUSE_MS = 10 * 60 * 1000;

/** @typedef {Record<string, unknown>} Stored */

/** The results that apply and are beyond their limits, by key. @param {Stored} values @param {string[]} procedures @returns {Map<string, any>} */
function short(values, procedures) {
  const keys = [...outline.shortfalls(values)].filter((key) => procedures.includes(outline.rules.get(key).procedure));
  if (!keys.length) return new Map();
  const { results } = outline.judge(values, { procedures: keys.map((key) => outline.rules.get(key).procedure) });
  return new Map(keys.filter((key) => results[key]?.status in WEIGHT).map((key) => [key, results[key]]));
}

/** @param {Map<string, any>} before @param {Map<string, any>} after */
const fallen = (before, after) => [...before.values()].filter(({ key, status }) => (WEIGHT[after.get(key)?.status] ?? 0) < WEIGHT[status]);

/** The results, as they were, that going from one state to the other lifts. @param {Stored} before @param {Stored} after @param {string[]} procedures */
export const lifted = (before, after, procedures) => fallen(short(before, procedures), short(after, procedures));

/** @param {any} result */
export const inWords = ({ label, shown, unit }) => `${label} ${shown ? `${shown} ${unit}` : ""}`.trim();

/** As `adds_one` in fieldtests/additions.py. @param {import("./cells.js").Cell} cell @param {any} old @param {any} value */
function addsOne(cell, old, value) {
  if (!["series", "rows"].includes(cell.kind.name) || !Array.isArray(value) || isCorrection(cell, old, value)) return false;
  return value.length > 0 && value.length <= (old?.length ?? 0) + 1 && value.length !== cell.kind.count;
}

/** Follows one page's changes. While readings come one at a time, a rate may dip and recover. */
export class Watch {
  /** Each procedure's last change, if it added one reading, and the results that have been short only within its run. */
  #runs = new Map();

  /**
   * What giving the cell this value would lift. Call `take` once it is done.
   * @param {Stored} values @param {import("./cells.js").Cell} cell @param {unknown} value @param {string[]} procedures
   */
  look(values, cell, value, procedures) {
    const changed = { ...values, [cell.path]: value };
    const [before, after] = [short(values, procedures), short(changed, procedures)];
    const isOneMore = addsOne(cell, cell.base, value);
    const last = this.#runs.get(cell.procedure);
    const goesOn = last?.path === cell.path && Date.now() - last.at <= PAUSE_MS && !wasSeen(cell.procedure);
    const isInvalidNow = (/** @type {any} */ { key, procedure }) => outline.judge(changed, { procedures: [procedure] }).results[key]?.status === "invalid";
    const runs = (/** @type {string} */ key) => {
      const was = before.get(key);
      if (!isOneMore || (cell.kind.name === "rows" && [was?.status, after.get(key)?.status].includes("fail"))) return false;
      return !was || (goesOn && last.keys.has(key) && (was.status === "invalid" || !isInvalidNow(was)));
    };
    const run = { path: isOneMore ? cell.path : "", at: Date.now(), keys: new Set([...after.keys()].filter(runs)) };
    return { lifted: fallen(before, after).filter(({ key }) => !runs(key)), goesOn, take: () => void this.#runs.set(cell.procedure, run) };
  }
}

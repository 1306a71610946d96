/** Foresees which results a change lifts, as fieldtests/lifts decides it, so that the reason can be asked for at once, offline too. */

import { outline } from "./assignment.js";
import { STANDING, isCorrection, same } from "./changes.js";
import { instrumentsIn, namedIn } from "./register.js";
import { wasSeen } from "./withholding.js";

const WEIGHT = { fail: 3, missing: 2, invalid: 1 };
const PAUSE_MS = 10 * 60 * 1000;

/** @typedef {Record<string, unknown>} Stored Spread from a standing's values. */

/** As `Moment.result`, by key: an unfit instrument counts, and one that is yet to be named hides nothing. @param {Stored} values @param {string[]} procedures */
function resultsOf(values, procedures) {
  const { results } = outline.judge(values, { procedures });
  const { instruments = {} } = !values[STANDING] ? {} : instrumentsIn(outline, values[STANDING], values);
  if (!Object.keys(instruments).length) return results;
  for (const result of Object.values(outline.judge(values, { procedures, instruments }).results)) {
    if (result.status === "invalid" && results[result.key].status !== "invalid") results[result.key] = { ...result, isByInstruments: true };
  }
  return results;
}

/** The results that apply and are beyond their limits, by key. @param {Stored} values @param {string[]} procedures @returns {Map<string, any>} */
function short(values, procedures) {
  const keys = [...outline.shortfalls(values)].filter((key) => procedures.includes(outline.rules.get(key).procedure));
  if (!keys.length) return new Map();
  const results = resultsOf(values, keys.map((key) => outline.rules.get(key).procedure));
  return new Map(keys.filter((key) => results[key]?.status in WEIGHT).map((key) => [key, results[key]]));
}

/** @param {Map<string, any>} before @param {Map<string, any>} after */
const fallen = (before, after) => [...before.values()].filter(({ key, status }) => (WEIGHT[after.get(key)?.status] ?? 0) < WEIGHT[status]);

/** The results that only their instruments made invalid, and that other ticks make valid. @param {Stored} before @param {Stored} after @param {string[]} procedures */
function revived(before, after, procedures) {
  const changed = Object.keys(outline.exported.procedures).filter((key) => !same(namedIn(before, key), namedIn(after, key)));
  if (!changed.some((key) => namedIn(before, key).length)) return [];
  const spoiled = Object.values(resultsOf(before, procedures)).filter((result) => result.isByInstruments);
  const later = spoiled.length ? resultsOf(after, spoiled.map((result) => result.procedure)) : {};
  return spoiled.filter(({ key }) => later[key]?.status !== "invalid");
}

/** @param {any[]} results */
const onceEach = (results) => [...new Map(results.map((result) => [result.key, result])).values()];

/**
 * The results, as they were, that repeating some procedures lifts or revives.
 * @param {Stored} before @param {Stored} after @param {string[]} procedures @param {string[]} [repeated]
 */
export function lifted(before, after, procedures, repeated = []) {
  const others = procedures.filter((key) => !repeated.includes(key));
  return onceEach([...fallen(short(before, procedures), short(after, procedures)), ...revived(before, after, others)]);
}

/** @param {any} result */
export function inWords({ label, shown, unit, reason, isByInstruments }) {
  const named = `${label} ${shown ? `${shown} ${unit}` : ""}`.trim();
  return isByInstruments ? named + outline.exported.words.colon + reason : named;
}

/** As `adds_one` in fieldtests/additions.py. @param {{slot: any, kind: any}} cell @param {any} old @param {any} value */
function addsOne(cell, old, value) {
  if (!["series", "rows"].includes(cell.kind.name) || !Array.isArray(value) || isCorrection(cell, old, value)) return false;
  return value.length > 0 && value.length <= (old?.length ?? 0) + 1 && value.length !== cell.kind.count;
}

/** Follows one page's changes. While readings come one at a time, a rate may dip and recover. */
export class Watch {
  /** Each procedure's last change, if it added one reading, and the results that have been short only within its run. */
  #runs = new Map();
  /** What was short after the last step. @type {{values: Stored, short: Map<string, any>} | undefined} */
  #last;

  /**
   * What giving the cell this value would lift or revive. Call `take` once it is done.
   * @param {Stored} values @param {import("./cells.js").Cell} cell @param {unknown} value @param {string[]} procedures
   */
  look(values, cell, value, procedures) {
    return this.step(values, { ...values, [cell.path]: value }, cell, procedures, Date.now(), wasSeen(cell.procedure));
  }

  /**
   * As `look`, for a change that was made `at` some time. `isSeen`: its hidden result had been shown.
   * @param {Stored} values @param {Stored} changed @param {any} cell @param {string[]} procedures @param {number} at @param {boolean} isSeen
   */
  step(values, changed, cell, procedures, at, isSeen) {
    const before = this.#last?.values === values ? this.#last.short : short(values, procedures);
    const after = short(changed, procedures);
    this.#last = { values: changed, short: after };
    const isOneMore = addsOne(cell, cell.base, changed[cell.path]);
    const last = this.#runs.get(cell.procedure);
    const goesOn = last?.path === cell.path && at - last.at <= PAUSE_MS && !isSeen;
    const isInvalidNow = (/** @type {any} */ { key, procedure }) => resultsOf(changed, [procedure])[key]?.status === "invalid";
    const runs = (/** @type {string} */ key) => {
      const was = before.get(key);
      if (!isOneMore || (cell.kind.name === "rows" && [was?.status, after.get(key)?.status].includes("fail"))) return false;
      return !was || (goesOn && last.keys.has(key) && (was.status === "invalid" || !isInvalidNow(was)));
    };
    const run = { path: isOneMore ? cell.path : "", at, keys: new Set([...after.keys()].filter(runs)) };
    const lifts = [...fallen(before, after).filter(({ key }) => !runs(key)), ...revived(values, changed, procedures)];
    return { lifted: onceEach(lifts), goesOn, take: () => void this.#runs.set(cell.procedure, run) };
  }
}

/** By machine, the last answer of `owesReason`: it replays the whole day, and most redraws ask the same. */
const replayed = new Map();

/** Whether a waiting value lifts a result and carries no reason. @param {import("./changes.js").Standing} standing */
export function owesReason(standing) {
  const of = JSON.stringify([standing.snapshot.at, standing.waiting.map((change) => change.id)]);
  if (replayed.get(standing.machine)?.of !== of) replayed.set(standing.machine, { of, owes: replay(standing) });
  return replayed.get(standing.machine).owes;
}

/** @param {import("./changes.js").Standing} standing */
function replay(standing) {
  const [watch, { procedures }] = [new Watch(), standing.snapshot.machines[standing.machine]];
  let { values } = standing.after(0);
  return standing.waiting.some(({ kind, procedure, path, was, reason, at, goes_on: goesOn }, i) => {
    const before = values;
    if (kind === "value" || kind === "repeat") ({ values } = standing.after(i + 1));
    if (kind !== "value") return false;
    const slot = outline.exported.slots[path];
    const cell = { procedure, path, slot, kind: slot?.kind ?? {}, base: was };
    const step = watch.step(before, values, cell, procedures, Date.parse(at), Boolean(standing.snapshot.hides_results) && !goesOn);
    step.take();
    return !reason && step.lifted.length > 0;
  });
}

/**
 * A station may hide pass and fail, so that nobody can steer a test's readings by its result.
 * As fieldtests/withholding.py.
 */

import { gapsIn } from "../outlines/operations.js";
import { Values } from "../outlines/values.js";
import { outline } from "./assignment.js";

/** A result can fail before all of its readings are there. @param {any} result @param {Values} values @returns {string[]} */
function lacking(result, values) {
  const rule = outline.rules.get(result.key);
  if (!rule || result.external || result.status === "not_applicable") return [];
  const tests = [rule.value, rule.within_limit, ...[...rule.conditions, ...rule.demands].map((each) => each.test), ...rule.needs];
  const gaps = gapsIn(tests.filter((index) => index !== null).map((index) => values.of(index)));
  return [...result.missing, ...gaps.filter((gap) => !gap.absent).flatMap((gap) => gap.missing)];
}

/** Whether it passes or fails makes no difference to what is left of it. @param {any} result @param {boolean} isLacking */
function veiled(result, isLacking) {
  if (result.status === "not_applicable") return [result];
  const bare = { ...result, shown: "", limit: "", exact: null, value: null };
  if (result.status === "invalid") return [bare];
  return isLacking || result.warnings.length ? [{ ...bare, status: isLacking ? "missing" : "info", reason: "" }] : [];
}

/**
 * What may be seen of the results, and the procedures that are withheld: those that still lack
 * readings of their own, and the `unsaved`.
 * @param {import("./store.js").Snapshot} snapshot @param {any[]} results @param {Record<string, unknown>} stored @param {string[]} [unsaved]
 * @returns {{shown: any[], withheld: Set<string>}}
 */
export function withhold(snapshot, results, stored, unsaved = []) {
  if (!snapshot.hides_results) return { shown: results, withheld: new Set() };
  const values = new Values(outline, stored);
  const lacks = new Map(results.map((result) => [result, lacking(result, values)]));
  const lacksOwn = (/** @type {any} */ result) => lacks.get(result).some((path) => outline.exported.procedures[result.procedure].slots.includes(path));
  const withheld = new Set([...unsaved, ...results.filter(lacksOwn).map((result) => result.procedure)]);
  const shown = results.flatMap((result) => (withheld.has(result.procedure) ? veiled(result, lacks.get(result).length > 0) : [result]));
  return { shown, withheld };
}

/** The procedures whose readings this page has changed since Save was last pressed. @type {Set<string>} */
const changed = new Set();
/** Those whose hidden results Save has shown since their last change. @type {Set<string>} */
const seen = new Set();

/** Each value stores itself as its field is left, which is too soon to count as saving the test. @param {import("./editor.js").Editor} editor */
export function noteChanges(editor) {
  editor.addEventListener("finished", (/** @type {any} */ { detail: cell }) => {
    if (!cell.slot) return;
    changed.add(cell.procedure);
    seen.delete(cell.procedure);
  });
}

/** @param {import("./editor.js").Editor} editor */
export function noteSaved({ standing }) {
  if (standing.snapshot.hides_results) for (const procedure of changed) seen.add(procedure);
  changed.clear();
}

/** Whoever has seen a hidden result has finished its series. @param {string} procedure */
export const wasSeen = (procedure) => seen.has(procedure);

/** @param {import("./cells.js").Cell[]} cells */
export const unsavedAmong = (cells) => [...new Set([...changed, ...cells.filter((cell) => cell.slot && cell.isEdited).map((cell) => cell.procedure)])];

// Words a rule's result. Mirrors outlines/rules/explaining.py, without the working.

import { Fraction } from "./fraction.js";
import { suffix } from "./kinds.js";
import { isGap } from "./operations.js";
import { slip } from "./slips.js";
import { format } from "./typed.js";

/**
 * `value`, `low` and `high` are for drawing; `exact` is the value as a ratio. An `external` result is
 * an outside report's, and one that `overrules` passes what such a report fails.
 * @typedef {{key: string, label: string, section: string, procedure: string, status: string,
 *   shown: string, unit: string, limit: string, reason: string, warnings: string[],
 *   missing: string[], exact: string | null, value: number | null, low: number | null,
 *   high: number | null, external: boolean, overrules?: boolean}} Result
 */

const number = (value) => (value instanceof Fraction ? value : null);

/** A limit's two ends, each null if it has none or is not yet known. */
export function ends(limit, values) {
  return ["low", "high"].map((end) => (limit && end in limit ? number(values.of(limit[end])) : null));
}

/** @param {import("./deciding.js").Decider} decider @returns {Result} */
export function explain(rule, decider, decision = decider.decision(rule)) {
  const { values, words } = decider;
  const { status, reason = "", missing = [], outsideLimit } = decision;
  const { key, full_label: label, section, procedure, unit } = rule;
  const result = { key, label, section, procedure, unit, status, reason, missing, shown: "", limit: "" };
  Object.assign(result, { exact: null, value: null, low: null, high: null, external: false });
  if (status === "not_applicable") return { ...result, warnings: [] };

  const asked = rule[rule.states].filter((each) => values.of(each.only_if) !== false);
  const statements = [rule.limit_statement, ...asked.map((each) => each.requirement)].filter(Boolean);
  result.limit = [...new Set(statements.map((each) => values.best(each)))].join(words.semicolon);
  const bounds = ends(rule.limit, values);
  const [value, shown] = finding(rule, values, bounds.filter(Boolean));
  [result.value, result.low, result.high] = [value, ...bounds].map((each) => each?.toNumber() ?? null);
  Object.assign(result, { shown, exact: value?.toString() ?? null });
  if (outsideLimit) {
    const outside = format(shown ? words.outside : words.one_outside, { value: shown + suffix(unit), limit: values.filled(rule.missed_statement) });
    result.reason = [outside, reason].filter(Boolean).join(words.space);
  }
  const slips = rule.watched.map((index) => slip(index, values, decider.exported.outlier_factor));
  return { ...result, warnings: [...decider.broken(rule.cautions), ...slips.filter(Boolean)] };
}

/** @returns {[Fraction | null, string]} */
function finding(rule, values, bounds) {
  const value = rule.value === null ? null : values.of(rule.value);
  const unitOf = (index) => values.nodes[index].kind?.unit ?? values.nodes[index].unit;
  if (value instanceof Fraction) {
    return [value, rule.places === null ? (value.exact() ?? value.plain()) : value.marked(rule.places, bounds)];
  }
  if (typeof value === "string") return [null, rule.options[value] ?? value];
  if (rule.shows.length === 1 && (rule.declared !== null || !unitOf(rule.shows[0]))) {
    const found = values.of(rule.shows[0]);
    return [number(found), !isGap(found) || found.absent ? values.inWords(rule.shows[0]) : ""];
  }
  if (Array.isArray(value)) return [null, values.inWords(rule.value)];
  const findings = known(rule, values).map((index) => {
    const { key, label } = values.nodes[index];
    return (key === "met" ? "" : label + values.words.colon) + values.inWords(index) + suffix(unitOf(index));
  });
  return [null, findings.join(values.words.semicolon)];
}

const known = (rule, values) => rule.shows.filter((index) => !isGap(values.of(index)));

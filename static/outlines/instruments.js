// What the named instruments do to a test's validity. Mirrors outlines/rules/instruments.py.

import { Fraction, ZERO } from "./fraction.js";
import { suffix } from "./kinds.js";
import { readingsIn } from "./slips.js";
import { format } from "./typed.js";

/**
 * @typedef {{number: string, name: string, quantity: string, low: string, high: string, accuracy: string}} Instrument
 * @typedef {Instrument & {valid_from: string, valid_until: string, used_on: string[]}} Used  as a record states it
 * @typedef {Record<string, Used[]>} ByProcedure
 * @typedef {{field: number, quantity: string, row: string, declared: number | null, paths: string[]}} Measured
 * @typedef {object} Need  what one reading asks of an instrument
 * @property {Fraction} reading  in the quantity's unit
 * @property {Fraction | null} accuracy  null where the outline asks for none
 * @property {string} shown  as it was recorded
 * @typedef {import("./values.js").Values} Values
 */

const [RIGHT_ANGLE, STRAIGHT_ANGLE] = [new Fraction(90), new Fraction(180)];

/** @param {Instrument} instrument */
export const nameOf = ({ name, number }) => `${name} ${number}`;

/** @param {Instrument} instrument @param {Need} need */
export const holds = ({ low, high }, { reading }) =>
  !reading.n || (Fraction.parse(low).compare(reading) <= 0 && reading.compare(Fraction.parse(high)) <= 0);

/** @param {Instrument} instrument @param {Fraction | null} needed */
export const isFineEnough = ({ accuracy }, needed) => !needed || Fraction.parse(accuracy).compare(needed) <= 0;

/** @param {Instrument} instrument @param {Need} need */
export const fits = (instrument, need) => holds(instrument, need) && isFineEnough(instrument, need.accuracy);

/** Null if there are none, or if one is null. @param {(Fraction | null)[]} accuracies @returns {Fraction | null} */
export const loosest = (accuracies) =>
  accuracies.length && !accuracies.includes(null) ? accuracies.reduce((a, b) => (b.compare(a) > 0 ? b : a)) : null;

/** @param {Fraction} accuracy @param {string} quantity @param {any} exported */
export const accuracyInWords = (accuracy, quantity, exported) =>
  `${accuracy.plain()} ${exported.instruments.quantities[quantity].accuracy_unit}`;

/** A field's value in the unit of its instrument's range. @param {Fraction} value @param {Measured} measured @param {Values} values */
export function inOwnUnit(value, { field, quantity }, { nodes, kinds, outline }) {
  const units = [nodes[field].kind.unit, outline.exported.instruments.quantities[quantity].unit];
  const [given, wanted] = units.map((symbol) => kinds.parser.units.get(symbol));
  if (given.dimension !== wanted.dimension) return ZERO;
  const reading = value.times(given.size).over(wanted.size);
  const isObtuse = quantity === "angle" && reading.compare(RIGHT_ANGLE) > 0 && reading.compare(STRAIGHT_ANGLE) <= 0;
  return isObtuse ? STRAIGHT_ANGLE.minus(reading) : reading;
}

/** @param {Fraction} reading @param {Measured} measured @param {any} exported */
export function accuracyFor(reading, { quantity, row: key }, exported) {
  const against = (/** @type {number} */ end) => reading.compare(Fraction.parse(end));
  const rows = exported.instruments.table.filter(
    (row) => row.quantity === quantity && against(row.low) >= 0 && (row.high === null || against(row.high) <= 0),
  );
  const named = rows.filter((row) => key && row.key === key);
  return loosest((named.length ? named : rows).map((row) => Fraction.parse(row.accuracy)));
}

/** Of a field's readings, or of another node's in their place. @param {Measured} measured @param {Values} values @returns {Need[]} */
export function needsOf(measured, values, node = measured.field) {
  const { unit } = values.nodes[measured.field].kind;
  return readingsIn(values.of(node)).map((value) => {
    const reading = inOwnUnit(value, measured, values);
    return { reading, accuracy: accuracyFor(reading, measured, values.outline.exported), shown: value.plain() + suffix(unit) };
  });
}

/**
 * What the instruments make of every measured result of a procedure; null if they are fit.
 * @param {string} key @param {Used[]} used @param {Values} values @returns {import("./deciding.js").Decision | null}
 */
export function instrumentProblem(key, used, values) {
  const { words, nodes, outline: { exported } } = values;
  const procedure = exported.procedures[key];
  const dayOf = (/** @type {number | null} */ node) => (node !== null && typeof values.of(node) === "string" ? values.of(node) : "");
  const [testedOn, madeOn] = [procedure.tested_on, exported.instruments.made_on].map(dayOf);
  const problems = wrongDays(used, testedOn, madeOn, words);
  const unnamed = used.filter((each) => !each.used_on.length && !testedOn).map((each) => format(words.undated, { name: nameOf(each) }));
  /** @type {Record<string, (Fraction | null)[]>} */
  const asked = {};
  for (const measured of procedure.measured) {
    const { quantity, field } = measured;
    const [needs, candidates] = [needsOf(measured, values), used.filter((each) => each.quantity === quantity)];
    (asked[quantity] ??= []).push(...needs.map((need) => need.accuracy));
    const unmet = needs.find((need) => need.accuracy && !candidates.some((each) => fits(each, need)));
    if (!unmet) continue;
    const accuracy = accuracyInWords(unmet.accuracy, quantity, exported);
    if (candidates.length) problems.push(format(words.unfit, { field: nodes[field].label, value: unmet.shown, accuracy }));
    else unnamed.push(format(words.unnamed, { quantity: exported.instruments.quantities[quantity].label }));
  }
  for (const each of problems.length ? [] : used) {
    const needed = loosest(asked[each.quantity] ?? []);
    if (isFineEnough(each, needed)) continue;
    problems.push(format(words.coarse, { name: nameOf(each), accuracy: accuracyInWords(needed, each.quantity, exported) }));
  }
  const [status, sentences] = problems.length ? ["invalid", problems] : ["missing", unnamed];
  return sentences.length ? { status, reason: [...new Set(sentences)].join(words.space) } : null;
}

/** @param {Used[]} used @param {string} testedOn @param {string} madeOn @param {Record<string, string>} words */
function wrongDays(used, testedOn, madeOn, words) {
  const expired = used.flatMap((each) =>
    (each.used_on.length ? each.used_on : [testedOn].filter(Boolean))
      .filter((day) => day < each.valid_from || each.valid_until < day)
      .map((day) => format(words.expired, { name: nameOf(each), day, start: each.valid_from, end: each.valid_until })),
  );
  const early = used.flatMap((each) =>
    each.used_on.filter((day) => day < madeOn).map((day) => format(words.too_early, { name: nameOf(each), day, made: madeOn })),
  );
  return [...expired, ...early];
}

/** Which instruments suit a test, also before it has readings, and why another does not. It advises: the judging is in static/outlines. */

import { Fraction, ZERO } from "../outlines/fraction.js";
import { accuracyFor, accuracyInWords, fits, holds, inOwnUnit, isFineEnough, loosest, needsOf } from "../outlines/instruments.js";
import { isGap } from "../outlines/operations.js";
import { outline } from "./assignment.js";
import { say } from "./owner.js";
import { isCalibratedOn, isRetiredOn } from "./register.js";

/**
 * @typedef {import("./register.js").Registered} Registered
 * @typedef {import("../outlines/instruments.js").Measured} Measured
 * @typedef {import("../outlines/instruments.js").Need} Need  one that is not `shown` is only a likely reading
 * @typedef {import("../outlines/values.js").Values} Values
 */

const TWO = new Fraction(2);
const rowsOf = (/** @type {string} */ quantity) => outline.exported.instruments.table.filter((row) => row.quantity === quantity);

/** The measured fields that the station's own results are made from. As `measured_quantities`. @param {any[]} results @returns {Set<number>} */
export const countedIn = (results) =>
  new Set(results.filter((r) => r.status !== "not_applicable" && !r.external).flatMap((r) => outline.rules.get(r.key).measured));

/**
 * What a field asks of an instrument: by its readings, else by its declared value, else across its usual range.
 * @param {Measured} measured @param {Values} values @param {Registered[]} register @returns {Need[]}
 */
export function likelyNeeds(measured, values, register) {
  const [read, value] = [needsOf(measured, values), values.of(measured.field)];
  if (read.length || (isGap(value) && value.absent)) return read;
  if (measured.declared !== null) return needsOf(measured, values, measured.declared).map((need) => ({ ...need, shown: "" }));
  const needs = samples(measured, values, register).map((reading) => ({ reading, accuracy: accuracyFor(reading, measured, outline.exported), shown: "" }));
  return needs.some((need) => need.accuracy) ? needs.filter((need) => need.accuracy) : needs;
}

/** A reading from each stretch of the usual range that the accuracy table and the instruments' ranges divide it into. */
function samples(measured, values, register) {
  const spans = [...rowsOf(measured.quantity), ...register.filter((each) => each.quantity === measured.quantity)];
  const ends = spans.flatMap(({ low, high }) => [low, high ?? low]).map(Fraction.parse);
  const usual = usualRange(measured, values);
  const within = usual ? [...usual, ...ends.filter((end) => usual[0].compare(end) < 0 && end.compare(usual[1]) < 0)] : [ZERO, ...ends];
  const sorted = [...new Set(within.map(String))].map(Fraction.parse).sort((a, b) => a.compare(b));
  return sorted.length > 1 ? sorted.slice(1).map((end, i) => end.plus(sorted[i]).over(TWO)) : sorted;
}

/** @param {Measured} measured @param {Values} values @returns {Fraction[] | undefined} */
function usualRange(measured, values) {
  const { kind } = values.nodes[measured.field];
  return (kind.element ?? kind).usual?.map((end) => inOwnUnit(Fraction.parse(end), measured, values));
}

/**
 * Those of the instruments that a reading would be taken with, fit or not. Calibration plays no part, and a caliper
 * does not stand in for a tape: either would hide an unfit instrument behind a fit one that nobody used.
 * @param {Registered[]} instruments @param {Need} need @param {Measured} measured @param {Values} values
 */
export function takenWith(instruments, need, measured, values) {
  const special = rowsOf(measured.quantity).filter((row) => row.key && row.key !== measured.row);
  const usual = usualRange(measured, values) ?? [];
  const preferences = [
    (each) => holds(each, need),
    (each) => !special.some((row) => isFineEnough(each, Fraction.parse(row.accuracy))),
    (each) => isFineEnough(each, need.accuracy),
    (each) => need.accuracy || usual.every((reading) => holds(each, { reading })),
    (each, left) => (need.accuracy && fits(each, need)) || left.every((other) => isFineEnough(each, Fraction.parse(other.accuracy))),
  ];
  return preferences.reduce((left, prefers) => {
    const preferred = left.filter((each) => prefers(each, left));
    return preferred.length ? preferred : left;
  }, instruments.filter((each) => each.quantity === measured.quantity));
}

/** Why an instrument may not be used today, or was not to be on the other days; "" if it may. @param {Registered} instrument @param {string} today @param {string[]} [days] */
export function whyNotOn(instrument, today, days = []) {
  if (isRetiredOn(instrument, today)) return say("retired", { day: instrument.last_day });
  if (!isCalibratedOn(instrument, today)) return say("expired_today");
  const day = days.find((each) => !isCalibratedOn(instrument, each));
  return day ? say("expired_then", { day }) : "";
}

/**
 * Why an instrument meets none of the needs, or not a reading that the ticked ones leave `unmet`; "" if it does.
 * @param {Registered} instrument @param {Need[]} needs @param {Need[]} [unmet]
 */
export function whyNotFor(instrument, needs, unmet = []) {
  const inWords = (/** @type {Fraction} */ accuracy) => accuracyInWords(accuracy, instrument.quantity, outline.exported);
  const held = needs.filter((need) => holds(instrument, need));
  if (held.length && !held.some((need) => fits(instrument, need))) return say("too_coarse", { accuracy: inWords(loosest(held.map((need) => need.accuracy))) });
  const missed = (held.length ? unmet : needs).find((need) => need.shown && !fits(instrument, need));
  if (!missed) return needs.length && !held.length ? say("out_of_range") : "";
  if (!holds(instrument, missed)) return say("out_of_range_for", { value: missed.shown });
  return say("too_coarse_for", { value: missed.shown, accuracy: inWords(missed.accuracy) });
}

/** Shows the reasons, if any, under an instrument's name. @param {HTMLInputElement} box @param {string[]} reasons */
export function mark(box, reasons) {
  const [label, text] = [box.closest("label"), reasons.filter(Boolean).join(outline.exported.words.space)];
  if (!text) delete label.dataset.unfit;
  else if (label.dataset.unfit !== text) label.dataset.unfit = text;
}

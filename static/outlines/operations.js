// What each operation computes. Mirrors outlines/rules/operations.py and gaps.py.

import { Fraction, ZERO, sum } from "./fraction.js";
import { asFigures, fold, format, sameText } from "./typed.js";

/** No value: the `missing` paths are blank, or the readings are `impossible`. */
export class Gap {
  /** @param {{missing?: string[], impossible?: string, absent?: boolean}} why */
  constructor({ missing = [], impossible = "", absent = false }) {
    this.missing = missing;
    this.impossible = impossible;
    this.absent = absent;
  }
}

export const isGap = (value) => value instanceof Gap;
/** @returns {Gap[]} */
export const gapsIn = (value) => [value].flat(Infinity).filter(isGap);
/** @param {Gap[]} gaps */
export const merge = (gaps) =>
  new Gap({
    missing: [...new Set(gaps.flatMap((gap) => gap.missing))],
    impossible: gaps.find((gap) => gap.impossible)?.impossible,
  });

const HUNDRED = new Fraction(100);
const order = (a, b) => (a instanceof Fraction ? a.compare(b) : Number(a > b) - Number(a < b));

function equal(a, b) {
  if (a instanceof Set) return a.size === b.size && [...a].every((key) => b.has(key));
  return a instanceof Fraction ? a.compare(b) === 0 : a === b;
}

/** Three-valued: one decisive answer settles it though others are missing. */
const logic = (decisive) => (answers) => {
  const gaps = answers.filter(isGap);
  if (gaps.some((gap) => gap.impossible)) return merge(gaps);
  if (answers.includes(decisive)) return decisive;
  return gaps.length ? merge(gaps) : !decisive;
};
const [every, some] = [logic(false), logic(true)];

const asks = (question) => (...operands) => {
  const gaps = gapsIn(operands);
  if (gaps.some((gap) => gap.absent)) return false;
  return gaps.length ? merge(gaps) : question(...operands);
};

const isAbsent = (value) => isGap(value) && value.absent;

function matches(found, declared, percent) {
  if (Array.isArray(found) && Array.isArray(declared)) {
    return found.length === declared.length && every(declared.map((each, i) => matches(found[i], each, percent)));
  }
  const gaps = gapsIn([found, declared]).filter((gap) => !gap.absent);
  if (gaps.length) return merge(gaps);
  if (isAbsent(found) || isAbsent(declared)) return isAbsent(found) && isAbsent(declared);
  if (declared instanceof Fraction) {
    return found.minus(declared).abs().times(HUNDRED).compare(percent.times(declared.abs())) <= 0;
  }
  if (typeof declared === "string") return sameText(found, declared);
  return found === declared || equal(found, declared);
}

function filled(value) {
  if (Array.isArray(value)) return !value.length || value.some(filled);
  return !isGap(value) || Boolean(value.impossible);
}

function monthsAfter(day, months) {
  const [year, month, date] = day.split("-").map(Number);
  const end = new Date(Date.UTC(year, month + Number(months.n / months.d), 0));
  end.setUTCDate(Math.min(date, end.getUTCDate()));
  return end.toISOString().slice(0, 10);
}

function band(declared, percent) {
  const margin = declared.abs().times(percent).over(HUNDRED);
  return `${declared.minus(margin).plain()}～${declared.plus(margin).plain()}`;
}

/**
 * @param {Record<string, string>} words
 * @returns {Record<string, {compute: Function, shape?: "reduce" | "whole", seesGaps?: boolean}>}
 */
export function operations(words) {
  const impossible = (word, parts = {}) => new Gap({ impossible: format(words[word], parts) });
  const divide = (a, b) => (b.n ? a.over(b) : impossible("zero_divisor"));
  const relative = (part, whole) => divide(part.times(HUNDRED), whole);
  const each = (compute, seesGaps = false) => ({ compute, seesGaps });
  const whole = (compute) => ({ compute, shape: "whole", seesGaps: true });
  const reduce = (compute, seesGaps = false) => ({ compute, shape: "reduce", seesGaps });
  const ofSome = (compute) => reduce((values) => (values.length ? compute(values) : impossible("no_reading")));
  return {
    add: each((a, b) => a.plus(b)),
    subtract: each((a, b) => a.minus(b)),
    multiply: each((a, b) => a.times(b)),
    divide: each(divide),
    percent: each((part, all) =>
      part.n >= 0n && part.compare(all) <= 0
        ? relative(part, all)
        : impossible("outside_whole", { part: part.plain(), whole: all.plain() }),
    ),
    relative: each(relative),
    abs: each((x) => x.abs()),
    square: each((x) => x.times(x)),
    root: each((x) => (x.compare(ZERO) >= 0 ? x.root() : impossible("negative_root"))),
    odd: each((x) => x.d === 1n && x.n % 2n !== 0n),
    lt: each((a, b) => order(a, b) < 0),
    le: each((a, b) => order(a, b) <= 0),
    gt: each((a, b) => order(a, b) > 0),
    ge: each((a, b) => order(a, b) >= 0),
    eq: each(equal),
    not: each((answer) => !answer),
    and: each((...answers) => every(answers), true),
    or: each((...answers) => some(answers), true),
    when: each((test, then, otherwise) => (isGap(test) ? merge([test]) : test ? then : otherwise), true),
    is: each(asks((options, chosen) => options.has(chosen)), true),
    has: each(asks((options, chosen) => [...options].some((key) => chosen.has(key))), true),
    begins: each((text, start) => fold(text).startsWith(fold(start))),
    mentions: each(asks((text, pattern) => new RegExp(pattern).test(fold(text))), true),
    figures: each((text) => (isGap(text) ? text : asFigures(text)), true),
    // It is given functions, so that it can stop at the first test that is not true.
    holds: whole((...tests) => tests.every((test) => test() === true)),
    concat: each((...parts) => parts.map((x) => (typeof x === "string" ? x : x.plain())).join("")),
    months_after: each(monthsAfter),
    band: each(band),
    matches: whole(matches),
    near: each((x, y, factor) => [[x, y], [y, x]].every(([a, b]) => a.abs().compare(b.abs().times(factor)) <= 0)),
    filled: whole(filled),
    absent: whole(isAbsent),
    otherwise: each((value, fallback) => (isGap(value) && !value.impossible ? fallback : value), true),
    total: reduce(sum),
    mean: ofSome((values) => sum(values).over(new Fraction(values.length))),
    largest: ofSome((values) => values.reduce((a, b) => (order(b, a) > 0 ? b : a))),
    smallest: ofSome((values) => values.reduce((a, b) => (order(b, a) < 0 ? b : a))),
    first: ofSome((values) => values[0]),
    last: ofSome((values) => values[values.length - 1]),
    size: reduce((values) => new Fraction(values.length)),
    count: reduce((answers) => new Fraction(answers.filter(Boolean).length)),
    every: reduce(every, true),
    some: reduce(some, true),
  };
}

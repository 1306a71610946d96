// Values as people type them. Mirrors outlines/rules/typed.py, which explains each refusal.

import { Fraction } from "./fraction.js";

const LARGEST = new Fraction(10 ** 9);
export const MOST_DIGITS = 30;
export const LONGEST_SERIES = 500;
const LONGEST_ENTRY = 6000;

/** A value that cannot be taken. `message` says why, for the person who typed it. */
export class Unreadable extends Error {
  /** @param {string} code @param {string} message */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

/** Fills a text's {names}. @param {string} text @param {Record<string, unknown>} parts */
export const format = (text, parts) => text.replace(/\{(\w+)\}/g, (_, name) => String(parts[name]));
/** @param {string} text */
export const length = (text) => [...text].length;

const DASHES = /[\u2010-\u2015\u2212\u2500\u30fc\ufe58]/g;
const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u00ad]/g;
const SPACE = "[\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]";
const SPACES = new RegExp(`${SPACE}+`);
const EDGES = new RegExp(`^${SPACE}+|${SPACE}+$`, "g");
const DECIMAL = "(?:[0-9]+(?:\\.[0-9]+)?|\\.[0-9]+)";
const GROUPED = "[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)(?:\\.[0-9]+)?";
const AMOUNT = new RegExp(`^([-+]?(?:${GROUPED}(?![0-9])|${DECIMAL}(?:e[-+]?[0-9]+)?)) ?(.*)$`);
const WIDE_PAIR = /^[-+]?(?:[0-9]+，[0-9]{1,2}|[0-9]，[0-9]{3})[^0-9.。，,]*$/;
const STABLE = /(^| )st,(?:(?:gs|nt),)? ?/g;
const LOOSE_SIGN = /(^|[ ×~、])([-+]) (?=[0-9.])/g;
const ESTIMATE = /约|左右|大概|上下|以上|以下|以内|大于|小于|低于|[≈≥≤><±]|^~|about|approx/;
const RANGE = /^([-+]?[^-~至到]+?) ?(?:~+|至|到|-+|to) ?([-+]?[^-~至到]+)$/;
const DAY = /^([0-9]{4})(?:([0-9]{2})([0-9]{2})| ?[-/.年] ?([0-9]{1,2}) ?[-/.月] ?([0-9]{1,2}) ?[日号]?)$/;

/** @param {string} text */
export const strip = (text) => text.replace(EDGES, "");

/** @param {string} text */
function tidy(text) {
  const plain = text.replace(INVISIBLE, "").normalize("NFKC").toLowerCase();
  return plain.replace(DASHES, "-").replaceAll("〜", "~").split(SPACES).filter(Boolean).join(" ");
}

/** @param {string} text */
export const fold = (text) => tidy(text).replaceAll(" ", "");

const withTimes = (/** @type {string} */ text) => fold(text).replace(/[x*✕╳✖⨯∗](?=[0-9])/g, "×");

/** As `same_text`. @param {string} a @param {string} b */
export const sameText = (a, b) => withTimes(a) === withTimes(b);

const FIGURE = new RegExp(`^(?:节距|节数|宽度?)?:?(${DECIMAL})\\(?(mm|毫米|cm|厘米|节|片|块|links?)?\\)?$`);

/** As `as_figures`. @param {string} text */
export function asFigures(text) {
  const found = withTimes(text).split("×").map((piece) => FIGURE.exec(piece));
  if (!found.every(Boolean)) return text;
  return found.map(([, digits, unit]) => Fraction.parse(digits).times(new Fraction(["cm", "厘米"].includes(unit) ? 10 : 1))).join("×");
}

/** @param {string} typed */
function hasWidePair(typed) {
  const words = tidy(typed.replaceAll("，", "\0")).replaceAll("\0", "，").split(" ");
  const isPair = (/** @type {string} */ text) => WIDE_PAIR.test(text);
  return words.some(isPair) || words.flatMap((word) => word.split(/[、;]/)).filter(Boolean).every(isPair);
}

/** A word that is the same answer as "/". @param {string} text */
export const meansNone = (text) => length(text) < 20 && ["无", "無", "没有", "none"].includes(fold(text));
/** @param {string} text */
export const meansNotApplicable = (text) =>
  length(text) < 20 && /^(?:\/|\\|-+|不适用|n\/a)$/.test(fold(text));

/** @typedef {{symbol: string, dimension: string, size: Fraction, spellings: string[]}} Unit */
/** @typedef {[Fraction, Unit | null]} Amount */

export class Parser {
  /** @param {any} exported An outline's export, for its units and its words. */
  constructor(exported) {
    this.exported = exported;
    /** @type {Map<string, Unit>} */
    this.units = new Map(exported.units.map((u) => [u.symbol, { ...u, size: Fraction.parse(u.size) }]));
    this.spellings = new Map([...this.units.values()].flatMap((u) => u.spellings.map((s) => [s, u])));
    this.addedHorsepower = new RegExp(`([w瓦])\\(${DECIMAL}(?:${exported.horsepower.join("|")})\\)$`);
  }

  /** @param {string} code @param {unknown} typed @param {object} [parts] @returns {never} */
  refuse(code, typed, parts = {}) {
    const chars = [...String(typed)];
    const quoted = chars.slice(0, 40).join("") + (chars.length > 40 ? "…" : "");
    const { words, refusals } = this.exported;
    throw new Unreadable(code, format(words.unreadable, { typed: quoted, problem: format(refusals[code], parts) }));
  }

  /** @param {string} typed @param {string} unit @param {boolean} promised "≥4" reads as 4. */
  number(typed, unit, promised) {
    let text = this.#figures(typed);
    if (promised) text = text.replace(/^(?:≥|>=|不小于|不低于) ?| ?及?以上$/g, "");
    return this.#convert([text], unit, typed)[0];
  }

  /** @param {string} typed @param {string} unit @param {number[]} parts */
  size(typed, unit, parts) {
    const text = this.#figures(typed);
    if (parts.includes(3) && /^[长宽高]/.test(text)) {
      const named = [...text.matchAll(/([长宽高])度? ?[:=]? ?([^长宽高]+)/g)];
      const sides = named.map((found) => found[1]);
      if (sides.length !== 3 || new Set(sides).size !== 3) this.refuse("size", typed);
      const pieces = named.map((found) => found[2].replace(/^[ ,;、×x*]+|[ ,;、×x*]+$/g, ""));
      const values = this.#convert(pieces, unit, typed);
      return [..."长宽高"].map((side) => values[sides.indexOf(side)]);
    }
    const pieces = text.split(/[×x*✕╳]/);
    if (!parts.includes(pieces.length)) this.refuse("size", typed);
    return this.#convert(pieces.map(strip), unit, typed);
  }

  /** @param {string} typed @param {string} unit */
  span(typed, unit) {
    const text = this.#figures(typed);
    let ends;
    if (text.startsWith("±")) {
      const [half] = this.#convert([strip(text.slice(1))], unit, typed);
      ends = [half.negated(), half];
    } else {
      const found = RANGE.exec(text.replace(/^\((.*)\) ?([^0-9()]*)$/, "$1$2"));
      if (!found) this.refuse("no_range", typed);
      ends = this.#convert(found.slice(1).map(strip), unit, typed);
    }
    if (ends[0].compare(ends[1]) > 0) this.refuse("reversed", typed);
    return ends;
  }

  /** @param {string} typed @param {string} unit */
  series(typed, unit) {
    const text = this.#figures(typed.replaceAll("，", "、")).replace(/([0-9]) (?=[^-+0-9.,;、/ ])/g, "$1");
    if (typed.includes("，") && hasWidePair(typed)) this.refuse("comma", typed);
    const runs = text.split(/[ ;、]+|\/(?=[ 0-9])/).map((run) => run.replace(/^,+|,+$/g, "")).filter(Boolean);
    const pair = runs.find((run) => run.split(",").length === 2);
    const mayBeOneNumber = pair && (runs.length > 1 || /^[-+]?[0-9]+,(?:[0-9]{3}\.|[0-9]+(?![0-9.]))/.test(pair));
    if (mayBeOneNumber || /,0[0-9]/.test(text)) this.refuse("comma", typed);
    const pieces = runs.flatMap((run) => run.split(",")).filter(Boolean);
    if (pieces.length > LONGEST_SERIES) this.refuse("too_long", typed);
    if (!pieces.length || /[~至到]|[0-9] ?- |[0-9]-/.test(text)) this.refuse("no_list", typed);
    return this.#convert(pieces, unit, typed);
  }

  /** As year-month-day. @param {string} typed */
  day(typed) {
    const [year, month, date] = (DAY.exec(this.#figures(typed)) ?? []).slice(1).filter(Boolean).map(Number);
    const day = new Date(Date.UTC(year, month - 1, date));
    const real = day.getUTCMonth() === month - 1 && day.getUTCDate() === date;
    if (!(real && year >= 1900 && year <= 2200)) this.refuse("date", typed);
    return day.toISOString().slice(0, 10);
  }

  /** @param {string} typed */
  #figures(typed) {
    if (length(typed) > LONGEST_ENTRY) this.refuse("too_long", typed);
    if (/\p{No}/u.test(typed.replace(/([mM])[²³]/g, "$1"))) this.refuse("no_number", typed);
    const text = tidy(typed).replaceAll("。", ".").replace(STABLE, "$1");
    return text.search(LOOSE_SIGN) === 0 ? text.replace(LOOSE_SIGN, "$1$2") : text;
  }

  /** @param {string} text @param {string} typed @returns {Amount} */
  #amount(text, typed) {
    if (ESTIMATE.test(text)) this.refuse("estimate", typed);
    const found = AMOUNT.exec(text) ?? this.refuse("no_number", typed);
    const digits = found[1].replace(/[, ]/g, "");
    const [mantissa, exponent = ""] = digits.split("e");
    if (mantissa.length > MOST_DIGITS || exponent.length > 3 || Math.abs(Number(exponent)) > MOST_DIGITS) {
      this.refuse("too_large", typed);
    }
    return [Fraction.parse(digits), this.#unit(found[2].replaceAll(" ", ""), typed)];
  }

  /** @param {string} rest @param {string} typed */
  #unit(rest, typed) {
    rest = rest.replace(this.addedHorsepower, "$1");
    if (!/^\([0-9]/.test(rest)) rest = rest.replace(/^\((.+)\)$/, "$1");
    if (!rest) return null;
    if (this.spellings.has(rest)) return this.spellings.get(rest);
    if (this.exported.horsepower.some((name) => rest.startsWith(name))) this.refuse("horsepower", typed);
    if (rest.startsWith(",")) this.refuse("comma", typed);
    if (/[-~至到][0-9]/.test(rest)) this.refuse("range", typed);
    return this.refuse(/[0-9]/.test(rest) ? "several" : "unit", typed);
  }

  /** @param {string[]} pieces @param {string} unit @param {string} typed */
  #convert(pieces, unit, typed) {
    const amounts = pieces.map((piece) => this.#amount(piece, typed));
    const wanted = this.units.get(unit);
    const shared = amounts.slice(0, -1).some(([, given]) => given) ? null : amounts[amounts.length - 1][1];
    const bare = amounts.some(([, given]) => !(given ?? shared));
    const values = amounts.map(([value, given]) => {
      const source = given ?? shared ?? wanted;
      if (source.dimension !== wanted.dimension || (bare && source !== wanted)) this.refuse("unit", typed);
      return value.times(source.size).over(wanted.size);
    });
    if (values.some((value) => value.abs().compare(LARGEST) >= 0)) this.refuse("too_large", typed);
    return values;
  }
}

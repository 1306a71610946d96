// Kinds of value: how each is read, stored, checked and worded. Mirrors outlines/rules/kinds.py.

import { Fraction } from "./fraction.js";
import { LONGEST_SERIES, MOST_DIGITS, Parser, fold, format, length, meansNone, meansNotApplicable, strip } from "./typed.js";

/** "The machine has none." It is stored as "/". */
export const SLASH = Symbol("/");
/** @param {string} unit */
export const suffix = (unit) => (["", "%", "°"].includes(unit) ? unit : ` ${unit}`);
/** @param {object} object @param {string} key */
const own = (object, key) => (Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined);
const SEPARATORS = { size: "×", range: "～" };

/** Each method takes a kind as the export describes it. */
export class Kinds {
  /** By kind, what each text came to: a keystroke leaves all the other cells as they were. */
  #read = new WeakMap();

  /** @param {any} exported */
  constructor(exported) {
    this.parser = new Parser(exported);
    this.words = exported.words;
  }

  /** The value that formulas use; null for a blank. */
  parse(kind, raw) {
    if (typeof raw !== "string" || kind.element) return this.#parse(kind, raw);
    const known = this.#read.get(kind) ?? this.#read.set(kind, new Map()).get(kind);
    return known.get(raw) ?? known.set(raw, this.#parse(kind, raw)).get(raw);
  }

  #parse(kind, raw) {
    if (raw === null || raw === undefined) return null;
    if (typeof raw === "string" && !strip(raw)) return null;
    if (typeof raw === "string" && (meansNotApplicable(raw) || (meansNone(raw) && isSlash(kind, raw)))) {
      return kind.slash_means || SLASH;
    }
    if (kind.element) return this.#numbers(kind, raw);
    switch (kind.name) {
      case "text":
        return this.#text(kind, raw);
      case "date":
        return this.parser.day(this.#digits(raw, "date"));
      case "yes_no":
        return typeof raw === "boolean" ? raw : this.#named(kind, raw, "yes_no");
      case "choice":
        return this.#named(kind, raw, "choice");
      case "choices": {
        const named = typeof raw === "string" ? raw.split(/[、,，;；\n]/) : raw;
        if (!Array.isArray(named)) this.parser.refuse("choice", raw);
        const keys = named.filter((each) => each !== "").map((each) => this.#named(kind, each, "choice"));
        return keys.length ? new Set(keys) : null;
      }
      case "rows":
        if (!Array.isArray(raw)) this.parser.refuse("rows", raw);
        if (raw.length > LONGEST_SERIES) this.parser.refuse("too_long", raw);
        return raw.map((row) => this.#row(kind, row));
      default:
        return this.parser.number(this.#digits(raw), kind.unit, kind.promised);
    }
  }

  /** The JSON that a sheet stores. */
  dump(kind, value) {
    if (value === null) return null;
    if (value === SLASH) return "/";
    if (value instanceof Fraction) return this.#written(kind, value);
    if (value instanceof Set) return kind.options.map(([key]) => key).filter((key) => value.has(key));
    if (kind.element) return value.map((each) => this.dump(kind.element, each));
    if (kind.name !== "rows") return value;
    return value.map((row) =>
      Object.fromEntries(cells(kind, row).map(([column, cell]) => [column.key, this.dump(column.kind, cell)])),
    );
  }

  /** In words, without the unit. @returns {string} */
  show(kind, value) {
    const { comma, semicolon, none } = this.words;
    if (value === null) return "";
    if (value === SLASH) return "/";
    if (value instanceof Fraction) return value.exact() ?? value.plain();
    if (typeof value === "boolean") return value ? kind.yes : kind.no;
    if (kind.options) {
      const chosen = ([key]) => (value instanceof Set ? value.has(key) : value === key);
      return kind.options.filter(chosen).map(([, label]) => label).join(comma);
    }
    if (kind.element) {
      return value.map((each) => this.show(kind.element, each) || "—").join(SEPARATORS[kind.name] ?? comma);
    }
    if (kind.name !== "rows") return value;
    const cell = ([column, each]) =>
      `${column.label} ${this.show(column.kind, each)}${each === SLASH ? "" : suffix(column.kind.unit)}`;
    return value.map((row) => cells(kind, row).map(cell).join(comma)).join(semicolon) || none;
  }

  /** Why a readable value cannot be a true one, or null. @returns {string | null} */
  impossible(kind, value) {
    const { words } = this;
    if (value instanceof Fraction) {
      const against = (bound) => (bound === null ? 0 : value.compare(new Fraction(bound)));
      if (kind.positive && value.n <= 0n) return words.not_positive;
      if (against(kind.least) < 0) return format(words.below, { n: kind.least });
      if (against(kind.most) > 0) return format(words.above, { n: kind.most });
      return kind.whole && value.d !== 1n ? words.not_whole : null;
    }
    if (!Array.isArray(value)) return null;
    if (kind.count && value.length > kind.count) {
      return format(words.too_many, { wanted: kind.count, found: value.length });
    }
    if (kind.element) return value.map((each) => this.impossible(kind.element, each)).find(Boolean) ?? null;
    for (const [column, cell] of value.flatMap((row) => cells(kind, row))) {
      const problem = this.impossible(column.kind, cell);
      if (problem) return column.label + words.space + problem;
    }
    return null;
  }

  #digits(raw, refusal = "no_number") {
    return ["string", "number"].includes(typeof raw) ? String(raw) : this.parser.refuse(refusal, raw);
  }

  #named(kind, raw, refusal) {
    return (typeof raw === "string" ? own(kind.names, fold(raw)) : null) ?? this.parser.refuse(refusal, raw);
  }

  #text(kind, raw) {
    const text = strip(this.#digits(raw, "text").replaceAll("\r\n", "\n"));
    if (length(text) > kind.longest) this.parser.refuse("too_many_characters", text, { n: kind.longest });
    if (/[\x00-\x08\x0b-\x1f\x7f\p{Cs}]/u.test(text)) this.parser.refuse("text", text.replaceAll("\0", ""));
    if (!fold(text)) return null;
    return kind.multiline ? text : text.replace(/[\t\n]+/g, " ");
  }

  #numbers(kind, raw) {
    const { parser } = this;
    let values;
    if (Array.isArray(raw)) {
      if (kind.name === "size" && !kind.parts.includes(raw.length)) parser.refuse("size", raw);
      if (kind.name === "range" && raw.length !== 2) parser.refuse("no_range", raw);
      if (raw.length > LONGEST_SERIES) parser.refuse("too_long", raw);
      values = raw.map((each) => this.parse(kind.element, each)).map((each) => (each === SLASH ? null : each));
      if (kind.name === "range" && values.every(Boolean) && values[0].compare(values[1]) > 0) {
        parser.refuse("reversed", raw);
      }
    } else if (kind.name === "size") values = parser.size(this.#digits(raw), kind.unit, kind.parts);
    else if (kind.name === "range") values = parser.span(this.#digits(raw), kind.unit);
    else values = parser.series(this.#digits(raw), kind.unit);
    if (kind.name === "gears") values.sort((a, b) => (a && b ? a.compare(b) : Number(!a) - Number(!b)));
    return values.length ? values : null;
  }

  #row(kind, given) {
    const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);
    const row = kind.shorthand && !isObject(given) ? { [kind.shorthand]: given } : given;
    if (!isObject(row)) this.parser.refuse("rows", row);
    const [unknown] = Object.keys(row).filter((key) => !kind.columns.some((column) => column.key === key)).sort();
    if (unknown !== undefined) this.parser.refuse("rows", unknown);
    const parsed = kind.columns.map((column) => [column.key, this.parse(column.kind, row[column.key])]);
    return Object.fromEntries(parsed.filter(([, cell]) => cell !== null));
  }

  /** 200 s is no finite decimal of minutes, so it is kept in a unit where it is one. */
  #written(kind, value) {
    const short = (digits) => digits !== null && digits.length <= MOST_DIGITS;
    if (short(value.exact())) return value.exact();
    const from = this.parser.units.get(kind.unit);
    const written = [...this.parser.units.values()]
      .filter((unit) => unit.dimension === from.dimension)
      .map((unit) => [value.times(from.size).over(unit.size).exact(), unit.spellings[0]])
      .filter(([digits]) => short(digits))
      .map((parts) => parts.join(" "));
    return written.sort((a, b) => a.length - b.length)[0] ?? this.parser.refuse("too_large", value.plain());
  }
}

function cells(kind, row) {
  return kind.columns.filter((column) => column.key in row).map((column) => [column, row[column.key]]);
}

/** Whether a word for "none" is stored as "/". Text keeps it, and its field decides. */
function isSlash(kind, none) {
  if (kind.options) return own(kind.names, fold(none)) === undefined;
  return !["text", "date", "yes_no", "rows"].includes(kind.name);
}

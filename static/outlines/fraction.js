// Exact rationals, and the ways they are written out. Mirrors outlines/rules/arithmetic.py.

/** @param {bigint} n */
const magnitude = (n) => (n < 0n ? -n : n);
/** @param {number} n */
const ten = (n) => 10n ** BigInt(n);

/** Each reading is set against the same few limits, ranges and accuracies, at every keystroke. @type {Map<string | number, Fraction>} */
const parsed = new Map();
const MOST_PARSED = 2000;

/** Never changed once made. */
export class Fraction {
  /** @param {bigint | number} n @param {bigint} [d] */
  constructor(n, d = 1n) {
    n = BigInt(n);
    let [a, b] = [magnitude(n), magnitude(d)];
    while (b) [a, b] = [b, a % b];
    if (d < 0n) a = -a;
    this.n = n / a;
    this.d = d / a;
  }

  /** @param {string | number} text "1/3", "-2.50" or "1e3" */
  static parse(text) {
    if (parsed.size > MOST_PARSED) parsed.clear();
    return parsed.get(text) ?? parsed.set(text, Fraction.#read(text)).get(text);
  }

  /** @param {string | number} text */
  static #read(text) {
    const [top, bottom] = String(text).split("/");
    if (bottom) return new Fraction(BigInt(top), BigInt(bottom));
    const [mantissa, exponent = "0"] = top.split("e");
    const [whole, decimals = ""] = mantissa.split(".");
    const shift = Number(exponent) - decimals.length;
    const digits = BigInt(whole + decimals);
    return shift < 0 ? new Fraction(digits, ten(-shift)) : new Fraction(digits * ten(shift));
  }

  /** @param {Fraction} x */
  plus(x) {
    return new Fraction(this.n * x.d + x.n * this.d, this.d * x.d);
  }

  /** @param {Fraction} x */
  minus(x) {
    return this.plus(x.negated());
  }

  /** @param {Fraction} x */
  times(x) {
    return new Fraction(this.n * x.n, this.d * x.d);
  }

  /** @param {Fraction} x */
  over(x) {
    return new Fraction(this.n * x.d, this.d * x.n);
  }

  negated() {
    return new Fraction(-this.n, this.d);
  }

  abs() {
    return this.n < 0n ? this.negated() : this;
  }

  /** -1, 0 or 1. @param {Fraction} x */
  compare(x) {
    const difference = this.n * x.d - x.n * this.d;
    return difference < 0n ? -1 : Number(difference > 0n);
  }

  /** Exact where the root is rational, else good to more than 30 digits. */
  root() {
    const square = this.n * this.d * ten(80);
    if (!square) return this;
    let guess = 1n << BigInt(Math.ceil(square.toString(2).length / 2));
    for (let next; (next = (guess + square / guess) / 2n) < guess; ) guess = next;
    return new Fraction(guess, this.d * ten(40));
  }

  /** All of the decimal digits, or null where they never end. */
  exact() {
    let [rest, twos, fives] = [this.d, 0, 0];
    for (; rest % 2n === 0n; rest /= 2n) twos += 1;
    for (; rest % 5n === 0n; rest /= 5n) fives += 1;
    const places = Math.max(twos, fives);
    return rest === 1n ? point((this.n * ten(places)) / this.d, places) : null;
  }

  /** Whole where it is short, else cut off (not rounded) with "…". */
  plain() {
    const text = this.exact();
    if (text !== null && (text.split(".")[1] ?? "").length <= 8) return text;
    const size = magnitude(this.n);
    const places = 4 + (size < this.d ? String(this.d / size).length - 1 : 0);
    return `${point((this.n * ten(places)) / this.d, places)}…`;
  }

  /**
   * Rounded half to even, with (+) or (−) where that hides which side of a limit it is on.
   * @param {number} places @param {Fraction[]} bounds
   */
  marked(places, bounds = []) {
    const scaled = magnitude(this.n) * ten(places);
    let digits = scaled / this.d;
    const twiceRest = (scaled % this.d) * 2n;
    if (twiceRest > this.d || (twiceRest === this.d && digits % 2n)) digits += 1n;
    if (this.n < 0n) digits = -digits;
    const shown = new Fraction(digits, ten(places));
    const hidden = bounds.some((bound) => shown.compare(bound) !== this.compare(bound));
    return point(digits, places) + (hidden ? (this.compare(shown) > 0 ? "(+)" : "(−)") : "");
  }

  /** For drawing only. */
  toNumber() {
    return Number(this.marked(12));
  }

  toString() {
    return this.d === 1n ? `${this.n}` : `${this.n}/${this.d}`;
  }
}

/** @param {bigint} scaled @param {number} places */
function point(scaled, places) {
  const digits = String(magnitude(scaled)).padStart(places + 1, "0");
  const text = places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
  return scaled < 0n ? `-${text}` : text;
}

export const ZERO = new Fraction(0);
/** @param {Fraction[]} values */
export const sum = (values) => values.reduce((a, b) => a.plus(b), ZERO);

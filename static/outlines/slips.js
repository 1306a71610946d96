// Warnings about readings that look like slips of the hand. Mirrors outlines/rules/slips.py.

import { Fraction } from "./fraction.js";
import { suffix } from "./kinds.js";
import { format } from "./typed.js";

/** @returns {Fraction[]} */
export const readingsIn = (value) => [value].flat(Infinity).filter((each) => each instanceof Fraction);

/**
 * @param {number} index A field's node.
 * @param {import("./values.js").Values} values
 * @param {number} outlierFactor
 * @returns {string | null}
 */
export function slip(index, values, outlierFactor) {
  const { kind, label, neighbours } = values.nodes[index];
  const { usual, unit } = kind.element ?? kind;
  const ends = (list) => (list.length ? [list[0], list[list.length - 1]] : []);
  const warning = (text, reading, more) =>
    format(text, { name: label, value: reading.plain() + suffix(unit), ...more });
  const readings = readingsIn(values.of(index)).sort((a, b) => a.compare(b));
  if (usual) {
    const [low, high] = usual.map(Fraction.parse);
    const odd = ends(readings).find((each) => each.compare(low) < 0 || each.compare(high) > 0);
    if (odd) return warning(values.words.unusual, odd, { usual: `${low.plain()}～${high.plain()}${suffix(unit)}` });
  }
  const positive = readings.filter((each) => each.n > 0n);
  if (!neighbours || positive.length < 3) return null;
  const [middle, factor] = [positive[Math.floor(positive.length / 2)], new Fraction(outlierFactor)];
  const far = (each) => each.compare(middle.times(factor)) >= 0 || each.times(factor).compare(middle) <= 0;
  const outlier = ends(positive).find(far);
  return outlier ? warning(values.words.outlier, outlier) : null;
}

/** Every recorded value in words, by machine and procedure, for the representative to look through. */

import { Unreadable } from "../outlines/judge.js";
import { SLASH, suffix } from "../outlines/kinds.js";
import { outline } from "./assignment.js";
import { same } from "./changes.js";
import { element } from "./dom.js";
import { say } from "./owner.js";

/**
 * @typedef {import("./signed.js").Readings} Readings
 * @typedef {{path: string, name: string, options?: Record<string, string>}} Row
 * @typedef {{machines: {id: number, name: string}[], procedures: {name: string, rows: Row[]}[]}} Layout
 */

/** Values that differ from `earlier` are marked. @param {Layout} layout @param {Readings} readings @param {Readings} earlier */
export function listing({ machines, procedures }, readings, earlier) {
  const parts = machines.flatMap((machine) => {
    const [values, before] = [readings[machine.id] ?? {}, earlier[machine.id] ?? {}];
    return procedures.flatMap(({ name, rows }) => {
      const lines = rows.filter(({ path }) => path in values || path in before).map((row) => line(row, values[row.path], before[row.path]));
      const heading = element("div", { className: "card-header" }, element("h2", {}, machines.length > 1 ? `${machine.name} · ${name}` : name));
      return lines.length ? [element("section", { className: "card mb-3" }, heading, element("dl", {}, ...lines))] : [];
    });
  });
  return parts.length ? parts : [element("p", { className: "card empty mb-3" }, say("nothing_recorded"))];
}

/** @param {Row} row @param {unknown} value @param {unknown} was */
function line(row, value, was) {
  const words = element("dd", {}, inWords(row, value) || say("blank"));
  const isChanged = !same(value, was);
  if (isChanged) words.append(element("small", {}, (was ?? null) === null ? say("added_since") : say("was_before", { value: inWords(row, was) })));
  const made = element("div", { className: isChanged ? "is-changed" : "" }, element("dt", {}, row.name), words);
  made.dataset.path = row.path;
  return made;
}

/** As `describe` in outlines/rules/kinds.py. @param {Row} row @param {any} stored @returns {string} */
function inWords({ path, options }, stored) {
  const { kinds, exported } = outline;
  if ((stored ?? null) === null) return "";
  if (options) return [stored].flat().map((key) => options[key] ?? key).join(exported.words.comma);
  const { kind } = exported.slots[path];
  try {
    const value = kinds.parse(kind, stored);
    return kinds.show(kind, value) + (value === SLASH ? "" : suffix(kind.unit));
  } catch (error) {
    if (error instanceof Unreadable) return JSON.stringify(stored);
    throw error;
  }
}

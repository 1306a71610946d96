// Judges a record on the device, from an outline's export (outlines/rules/export.py).
// Its results are provisional: the server judges again.

import { Decider } from "./deciding.js";
import { ends, explain } from "./explaining.js";
import { Fraction, sum } from "./fraction.js";
import { takenBy } from "./further.js";
import { Kinds, SLASH } from "./kinds.js";
import { operations } from "./operations.js";
import { OutsideReport } from "./outside.js";
import { readingsIn } from "./slips.js";
import { Unreadable, format } from "./typed.js";
import { Values } from "./values.js";

export { Unreadable };

/** @typedef {Record<string, unknown>} Stored A machine's stored values, by path. */

/** Of a section or a conclusion. Nothing passes by default. @param {string[]} statuses */
function overall(statuses) {
  if (statuses.includes("fail")) return "fail";
  const open = statuses.some((status) => ["missing", "invalid", "incomplete"].includes(status));
  return open || !statuses.includes("pass") ? "incomplete" : "pass";
}

export class Outline {
  /** @param {any} exported */
  constructor(exported) {
    this.exported = exported;
    this.kinds = new Kinds(exported);
    this.operations = operations(exported.words);
    this.rules = new Map(exported.rules.map((rule) => [rule.key, rule]));
  }

  /**
   * What was typed into a slot, as a sheet stores it; null for a blank.
   * @param {string} path @param {unknown} typed @throws {Unreadable}
   */
  clean(path, typed) {
    const { nodes, slots, words } = this.exported;
    const { kind, optional } = nodes[slots[path].field];
    const value = this.kinds.parse(kind, typed);
    const stored = this.kinds.dump(kind, value);
    if (value === SLASH && nodes[optional].is === false) throw new Unreadable("slash", words.slash);
    const problem = this.kinds.impossible(kind, value);
    if (problem) throw new Unreadable("impossible", format(words.refused, { problem }));
    return stored;
  }

  /**
   * `external` holds the results of each accepted outside report, by its section. For a further model,
   * `rules` are the keys of those that the station last had it take, and `main` are the main model's values.
   * @param {Stored} stored
   * @param {{procedures?: Iterable<string>, rules?: string[] | null, main?: Stored,
   *   instruments?: import("./instruments.js").ByProcedure, external?: Record<string, Stored>}} [given]
   */
  judge(stored, { procedures, rules, main, instruments, external = {} } = {}) {
    const decider = new Decider(this, new Values(this, stored), { instruments });
    const wanted = new Set(procedures ?? Object.keys(this.exported.procedures));
    const taken = rules && takenBy(this, stored, rules, main);
    const reports = new Map(Object.entries(external).map(([section, given]) => [section, new OutsideReport(decider, section, given)]));
    const results = this.exported.rules
      .filter((rule) => wanted.has(rule.procedure) && (!taken || taken.has(rule)))
      .filter((rule) => !rule.secondary || decider.decision(rule).status !== "not_applicable")
      .map((rule) => reports.get(rule.section)?.result(rule) ?? explain(rule, decider));
    const statusOf = (section) => overall(results.filter((r) => r.section === section).map((r) => r.status));
    const sections = Object.fromEntries([...new Set(results.map((r) => r.section))].map((s) => [s, statusOf(s)]));
    return {
      conclusion: overall(Object.values(sections)),
      sections,
      results: Object.fromEntries(results.map((result) => [result.key, result])),
    };
  }

  /** These rules, with those that they are measured under, and so on. @param {any[]} rules @returns {Set<any>} */
  withConditions(rules) {
    const found = new Set(rules);
    for (const rule of found) for (const key of rule.under) found.add(this.rules.get(key));
    return found;
  }

  /** The keys of the rules whose figures miss their limit, whatever their status. @param {Stored} stored */
  shortfalls(stored) {
    const decider = new Decider(this, new Values(this, stored));
    return new Set(this.exported.rules.filter((rule) => decider.shortfall(rule)).map((rule) => rule.key));
  }

  /** The slots and procedures to show: all but those known not to apply. @param {Stored} stored */
  asked(stored) {
    const values = new Values(this, stored);
    const { nodes, slots, procedures } = this.exported;
    const mayHold = (index) => values.of(index) !== false;
    return {
      slots: new Set(Object.keys(slots).filter((path) => mayHold(nodes[slots[path].field].applies))),
      procedures: new Set(Object.keys(procedures).filter((key) => procedures[key].scopes.every(mayHold))),
    };
  }

  /** A series so far. `readings` are for drawing. @param {string} path @param {Stored} stored */
  summary(path, stored) {
    const readings = readingsIn(this.kinds.parse(this.exported.slots[path].kind, stored[path]));
    const mean = readings.length ? sum(readings).over(new Fraction(readings.length)).marked(2) : "";
    return { count: readings.length, mean, readings: readings.map((each) => each.toNumber()) };
  }

  /** The limit to draw behind a series. @param {string} path @param {Stored} stored */
  limits(path, stored) {
    const [low, high] = ends(this.exported.slots[path].chart, new Values(this, stored));
    return { low: low?.toNumber() ?? null, high: high?.toNumber() ?? null };
  }
}

// What an accepted outside report adds to its section. Mirrors outlines/rules/filling.py.

import { Decider } from "./deciding.js";
import { explain } from "./explaining.js";
import { SLASH } from "./kinds.js";
import { Values } from "./values.js";

export class OutsideReport {
  #own;
  #form;
  /** The tests for which the station holds readings, and their conditions. */
  #kept;
  /** Judges the report's figures behind all that the station recorded. */
  #filledIn;
  /** Judges them with the station's facts and none of its readings. */
  #byItself;

  /**
   * @param {Decider} own judges the station's readings
   * @param {string} section @param {import("./judge.js").Stored} given the report's results
   */
  constructor(own, section, given) {
    const { outline, stored } = own.values;
    const isMeasured = (rule) => own.values.of(rule.has_readings) || own.isWaivedInVain(rule);
    this.#own = own;
    this.#form = outline.exported.outside[section];
    this.#kept = outline.withConditions(outline.exported.rules.filter((rule) => rule.section === section && rule.is_judged && isMeasured(rule)));
    const facts = { ...stored };
    for (const path of this.#form.readings) delete facts[path];
    this.#filledIn = this.#decider(stored, given);
    this.#byItself = this.#decider(facts, given);
  }

  /** Of one of the section's rules. @returns {import("./explaining.js").Result} */
  result(rule) {
    const [own, reported] = [explain(rule, this.#own), this.#form.rules[rule.key]];
    const { words } = this.#own;
    if (this.#kept.has(rule)) {
      const failure = reported && own.status !== "fail" && this.#failure(reported);
      if (!failure) return own;
      return { ...own, warnings: [...own.warnings, words.disagrees + words.space + failure.reason], overrules: own.status === "pass" };
    }
    if (reported) {
      const result = explain(reported, this.#filledIn);
      return { ...result, external: result.status !== "not_applicable" };
    }
    const isSpared = ["missing", "invalid"].includes(own.status) && !this.#form.by_declaration.includes(rule.key);
    return isSpared ? explain(rule, this.#filledIn, { status: "not_applicable", reason: words.not_measured }) : own;
  }

  #failure(reported) {
    const failure = this.#byItself.shortfall(reported);
    const counts = failure && this.#byItself.exclusion(reported)?.status !== "not_applicable";
    return counts ? explain(reported, this.#byItself, failure) : null;
  }

  /** Whatever the station recorded comes first. */
  #decider(stored, given) {
    const { outline, kinds } = this.#own.values;
    const { slots } = outline.exported;
    const isOpen = (path) => !slots[path] || [null, SLASH].includes(kinds.parse(slots[path].kind, stored[path]));
    const filled = { ...stored, ...Object.fromEntries(Object.entries(given).filter(([path]) => isOpen(path))) };
    return new Decider(outline, new Values(outline, filled), { names: this.#form.names });
  }
}

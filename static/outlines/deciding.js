// Decides each rule's status. Mirrors outlines/rules/deciding.py and MachineJudge.

import { instrumentProblem } from "./instruments.js";
import { gapsIn, merge } from "./operations.js";
import { format } from "./typed.js";

/** @typedef {{status: string, reason?: string, missing?: string[], outsideLimit?: boolean}} Decision */

export class Decider {
  #decisions = new Map();
  #instrumentProblems = new Map();

  /**
   * `names` are those of an outside report's own slots.
   * @param {import("./judge.js").Outline} outline @param {import("./values.js").Values} values
   * @param {{instruments?: import("./instruments.js").ByProcedure, names?: Record<string, string>}} [more]
   */
  constructor(outline, values, { instruments = {}, names = {} } = {}) {
    Object.assign(this, { exported: outline.exported, rules: outline.rules, words: values.words, values, instruments, names });
  }

  /** @returns {Decision} */
  decision(rule) {
    if (!this.#decisions.has(rule)) this.#decisions.set(rule, this.exclusion(rule) ?? this.#underConditions(rule));
    return this.#decisions.get(rule);
  }

  /** The status of a rule that applies, from its own readings. @returns {Decision} */
  own(rule) {
    const { values } = this;
    const tests = [rule.value, rule.within_limit, ...[...rule.conditions, ...rule.demands].map((c) => c.test)];
    const gapsOf = (indexes) => gapsIn(indexes.filter((index) => index !== null).map((index) => values.of(index)));
    const broken = this.broken(rule.conditions).join(this.words.space);
    if (broken) return { status: "invalid", reason: broken };
    const needed = gapsOf(rule.needs).filter((gap) => !gap.absent);
    const [gaps, failure] = [[...gapsOf(tests), ...needed], this.shortfall(rule)];
    if (gaps.length) {
      const lacking = merge(gaps);
      const isValid = !needed.length && !gapsOf(rule.conditions.map((c) => c.test)).length;
      if (lacking.impossible || !(failure && (failure.reason || isValid))) return this.#lacking(lacking);
    }
    return failure ?? { status: rule.is_judged || (rule.conditions.length && rule.value === null) ? "pass" : "info" };
  }

  /** The failure that the figures show, whether or not the test was valid or complete. @returns {Decision | null} */
  shortfall(rule) {
    const outsideLimit = rule.within_limit !== null && this.values.of(rule.within_limit) === false;
    const unmet = this.broken(rule.demands).join(this.words.space);
    return unmet || outsideLimit ? { status: "fail", reason: unmet, outsideLimit } : null;
  }

  /** What is said of each condition that does not hold. @returns {string[]} */
  broken(conditions) {
    return conditions.filter((c) => this.values.of(c.test) === false).map((c) => this.values.filled(c.broken));
  }

  /** The inspector's reason for marking a rule not applicable, or null if there is none that counts. */
  waiver({ waivable }) {
    if (!waivable || this.values.of(waivable.shown) !== false) return null;
    return waivable.reasons.map((index) => this.values.of(index)).find((reason) => typeof reason === "string") ?? null;
  }

  /** The inspector found the part absent, yet the rule applies. */
  isWaivedInVain(rule) {
    return rule.waiver !== null && typeof this.values.literal.of(rule.waiver) === "string" && !this.exclusion(rule);
  }

  /** Not applicable, or not known to apply; null if the rule applies. @returns {Decision | null} */
  exclusion(rule) {
    const answers = rule.scopes.map((scope) => this.values.of(scope.test));
    if (answers.includes(false)) return { status: "not_applicable", reason: rule.scopes[answers.indexOf(false)].reason };
    if (gapsIn(answers).length) return this.#lacking(merge(gapsIn(answers)));
    const reason = this.waiver(rule);
    return reason === null ? null : { status: "not_applicable", reason: format(this.words.waived, { reason }) };
  }

  #underConditions(rule) {
    const own = this.own(rule);
    if (own.status === "invalid") return own;
    for (const condition of rule.under.map((key) => this.rules.get(key))) {
      const { status, reason } = this.decision(condition);
      if (status === "invalid") return { status, reason: format(this.words.under, { rule: condition.label, reason }) };
    }
    const problem = this.instruments[rule.procedure]?.length && rule.measured.length && this.#instrumentProblem(rule.procedure);
    return problem && problem.status !== own.status ? problem : own;
  }

  #instrumentProblem(key) {
    if (!this.#instrumentProblems.has(key)) this.#instrumentProblems.set(key, instrumentProblem(key, this.instruments[key], this.values));
    return this.#instrumentProblems.get(key);
  }

  #lacking({ impossible, missing }) {
    const { words, exported } = this;
    if (impossible) return { status: "invalid", reason: format(words.impossible, { reason: impossible }) };
    let names = missing.slice(0, exported.most_named).map((path) => this.names[path] ?? exported.slots[path].name).join(words.comma);
    if (missing.length > exported.most_named) names = format(words.more, { names, n: missing.length });
    return { status: "missing", reason: format(words.missing, { names }), missing };
  }
}

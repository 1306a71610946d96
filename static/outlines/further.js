// The rules that a covered model or a variant takes. Mirrors `rules_of` in outlines/rules/judging.py as far as
// readings decide it: what the spec tables and the administrator decide comes from the station.

import { Decider } from "./deciding.js";
import { Values } from "./values.js";

/**
 * @param {import("./judge.js").Outline} outline @param {import("./judge.js").Stored} stored
 * @param {string[]} known the keys of the rules that the station last had it take
 * @param {import("./judge.js").Stored} [ofMain] the main model's values
 * @returns {Set<any>}
 */
export function takenBy(outline, stored, known, ofMain) {
  const { rules, at_hand_in } = outline.exported;
  const deciderOf = (values) => new Decider(outline, new Values(outline, { ...values, [at_hand_in]: false }));
  const [own, main, keys] = [deciderOf(stored), ofMain && deciderOf(ofMain), new Set(known)];
  const others = rules.filter((rule) => rule.is_judged && !keys.has(rule.key));
  return new Set([
    ...rules.filter((rule) => keys.has(rule.key)),
    ...outline.withConditions(main ? others.filter((rule) => isNew(rule, main, own)) : []),
    ...others.filter((rule) => isFoundWanting(rule, own)),
  ]);
}

/** @param {any} rule @param {Decider} own */
const isFoundWanting = (rule, own) => (own.shortfall(rule) ? own.decision(rule).status !== "not_applicable" : own.isWaivedInVain(rule));

/** Whether the main model is spared the rule for a reason that this model does not share. @param {any} rule @param {Decider} main @param {Decider} own */
function isNew(rule, main, own) {
  if (main.exclusion(rule)?.status !== "not_applicable" || own.exclusion(rule)) return false;
  if (!rule.waivable || rule.scopes.some((scope) => main.values.of(scope.test) === false)) return true;
  const { values } = own;
  const mayLack = rule.waivable.reasons.some((reason) => values.of(values.nodes[reason].applies) !== false);
  return !mayLack || values.of(rule.waivable.shown) === true;
}

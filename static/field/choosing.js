/** The page of the day's instruments: what the tests need of each quantity, and whether the choice meets that. */

import { Fraction } from "../outlines/fraction.js";
import { fits } from "../outlines/instruments.js";
import { suffix } from "../outlines/kinds.js";
import { Values } from "../outlines/values.js";
import { judge, keepInStep, load, outline } from "./assignment.js";
import { element, find, findAll, setText, warningLines } from "./dom.js";
import { guardAgainstGauges } from "./gauges.js";
import { choices, choose, chosenOn } from "./kit.js";
import { say } from "./owner.js";
import { registered } from "./register.js";
import { watch } from "./store.js";
import { countedIn, likelyNeeds, mark, takenWith, whyNotFor, whyNotOn } from "./suiting.js";

/**
 * The needs of one field that call for the same accuracy.
 * @typedef {object} Demand
 * @property {string} test
 * @property {import("./suiting.js").Measured} measured
 * @property {Values} values
 * @property {string} accuracy  blank where the outline asks for none
 * @property {import("./suiting.js").Need[]} needs
 */

const { comma } = outline.exported.words;
const { quantities, table } = outline.exported.instruments;
const boxes = findAll("#kit input");
const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);

/** @type {{standing: import("./changes.js").Standing, register: import("./register.js").Registered[], demands: Demand[]}} */
let known;

async function refresh() {
  const now = await load();
  if (!find("#kit")) return;
  if (!now?.snapshot.instruments) return tell("warning", say("obstacle_outdated"));
  const register = registered(now.snapshot);
  const demands = Object.keys(now.snapshot.machines).flatMap((id) => demandsOf(now.standing(Number(id)), register));
  known = { standing: now.standing(now.snapshot.main), register, demands };
  for (const box of boxes) box.disabled = false;
  // A day that has not begun starts at its first page, and any other at the list.
  const done = find("#kit-done");
  const hasBegun = outline.exported.procedures[done.dataset.first].slots.some((path) => known.standing.values[path]);
  done.href = hasBegun ? now.snapshot.url : done.dataset.start;
  draw();
}

/** @param {import("./changes.js").Standing} standing @param {import("./register.js").Registered[]} register @returns {Demand[]} */
function demandsOf({ snapshot, machine, values: stored }, register) {
  const { procedures } = snapshot.machines[machine];
  const [counted, values] = [countedIn(judge(snapshot, machine, stored, procedures)), new Values(outline, stored)];
  return procedures.map((key) => outline.exported.procedures[key]).flatMap(({ label: test, measured: fields }) =>
    fields.filter(({ field }) => counted.has(field)).flatMap((measured) => {
      const all = likelyNeeds(measured, values, register);
      const of = (/** @type {any} */ need) => String(need.accuracy ?? "");
      return [...new Set(all.map(of))].map((accuracy) => ({ test, measured, values, accuracy, needs: all.filter((need) => of(need) === accuracy) }));
    }),
  );
}

/** Every reading so far must be met; of those that are only likely, some. @param {Demand} demand @param {import("./register.js").Registered[]} chosen */
function isMet({ needs, measured, values }, chosen) {
  const meets = (/** @type {import("./suiting.js").Need} */ need) => {
    const taken = takenWith(chosen, need, measured, values);
    return taken.length > 0 && taken.every((each) => fits(each, need) && !whyNotOn(each, known.standing.dating.today));
  };
  return needs[0].shown ? needs.every(meets) : needs.some(meets);
}

function draw() {
  const { standing, register, demands } = known;
  const { today } = standing.dating;
  const keys = chosenOn(today);
  for (const box of boxes) box.checked = keys.includes(box.value);
  const chosen = register.filter((each) => keys.includes(each.key));
  const wanting = [];
  for (const card of findAll("[data-quantity]")) {
    const { quantity } = card.dataset;
    const own = demands.filter((demand) => demand.measured.quantity === quantity);
    const unmet = own.filter((demand) => !isMet(demand, chosen));
    const hasAny = chosen.some((each) => each.quantity === quantity);
    card.hidden = !own.length;
    const accuracies = [...new Set(own.map((demand) => demand.accuracy))].sort(byFineness);
    find("ul", card).replaceChildren(...accuracies.map((accuracy) => needItem(quantity, accuracy, own, unmet, hasAny)));
    for (const instrument of register.filter((each) => each.quantity === quantity)) {
      const box = boxes.find((each) => each.value === instrument.key);
      if (box) mark(box, [whyNotOn(instrument, today), whyNotFor(instrument, own.flatMap((demand) => demand.needs))]);
    }
    if (unmet.length) wanting.push(quantities[quantity].label);
  }
  tell(wanting.length ? "warning" : "success", wanting.length ? say("kit_wanting", { quantities: wanting.join(comma) }) : say("kit_fit"));
  const last = lastChoice();
  Object.assign(find("#kit-again"), { hidden: !last, textContent: last ? say("kit_again", last) : "" });
  find("#kit-only").hidden = !withoutAlternative().length;
}

/** @param {string} a @param {string} b */
const byFineness = (a, b) => (a && b ? Fraction.parse(a).compare(Fraction.parse(b)) : Number(!a) - Number(!b));

/** One row of the accuracy table, with the tests that need it. @param {string} quantity @param {string} accuracy @param {Demand[]} all @param {Demand[]} unmet @param {boolean} hasAny */
function needItem(quantity, accuracy, all, unmet, hasAny) {
  const testsOf = (/** @type {Demand[]} */ demands) => [...new Set(demands.filter((d) => d.accuracy === accuracy).map((d) => d.test))].join(comma);
  const { unit, accuracy_unit } = quantities[quantity];
  const row = table.find((each) => each.quantity === quantity && String(Fraction.parse(each.accuracy)) === accuracy);
  const span = row && (row.high === null ? `≥${row.low}` : `${row.low}～${row.high}`) + suffix(unit);
  const tests = testsOf(unmet);
  return element(
    "li",
    { className: tests ? "is-unmet" : "is-met" },
    element("strong", {}, row ? say("kit_need", { span, accuracy: `${row.accuracy} ${accuracy_unit}` }) : say("kit_any")),
    element("small", {}, testsOf(all)),
    ...warningLines(tests ? [hasAny ? say("kit_unfit", { tests }) : say("kit_lacks")] : []),
  );
}

/** Of an earlier day on this device, or else as the station knows it; only what is offered and may be used today. */
function lastChoice() {
  const { today } = known.standing.dating;
  const last = choices().find((each) => each.day !== today) ?? JSON.parse(find("#last-named").textContent);
  const keys = usable().map((each) => each.key).filter((key) => last?.keys.includes(key));
  return keys.length ? { day: last.day, keys } : null;
}

const usable = () => known.register.filter((each) => boxes.some((box) => box.value === each.key) && !whyNotOn(each, known.standing.dating.today));

/** The keys of the instruments that alone in the register meet some demand. */
function withoutAlternative() {
  const offered = usable();
  return known.demands.flatMap(({ needs, measured, values }) => {
    const taken = needs.flatMap((need) => takenWith(offered, need, measured, values).filter((each) => fits(each, need)));
    return new Set(taken).size === 1 ? [taken[0].key] : [];
  });
}

/** @param {string[]} keys */
function keep(keys) {
  const isKept = choose(known.standing.dating.today, [...new Set(keys)]);
  draw();
  if (!isKept) tell("danger", say("kit_not_kept"));
}

/** @param {string} tone @param {string} text */
function tell(tone, text) {
  setText(Object.assign(find("#kit-told"), { className: `alert alert-${tone}`, hidden: false }), text);
}

find("#kit").addEventListener("change", () => keep(ticked()));
find("#kit-again").addEventListener("click", () => keep([...ticked(), ...lastChoice().keys]));
find("#kit-only").addEventListener("click", () => keep([...ticked(), ...withoutAlternative()]));
watch(refresh);
refresh();
guardAgainstGauges();
keepInStep();

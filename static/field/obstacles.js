/**
 * What holds up a hand-in, apart from the results themselves, and what this device cannot know of that.
 * As `obstacles` in fieldtests/services/handing.py, with the checks in `extensions.mirrored_check`.
 */

import { needsOf } from "../outlines/instruments.js";
import { fold } from "../outlines/typed.js";
import { Values } from "../outlines/values.js";
import { outline } from "./assignment.js";
import { find } from "./dom.js";
import { owesReason } from "./lifting.js";
import { say } from "./owner.js";
import { instrumentsIn, namedIn, registered } from "./register.js";
import { countedIn } from "./suiting.js";

/**
 * @typedef {{sentence: string, url?: string}} Obstacle
 * @typedef {{standing: import("./changes.js").Standing, results: any[]}} Judged  one machine
 */

/** @param {Judged[]} machines @returns {Obstacle[]} */
export function obstacles(machines) {
  const { snapshot } = machines[0].standing;
  const standings = machines.map(({ standing }) => standing);
  const lacksFacts = !snapshot.instruments || standings.some((each) => instrumentsIn(outline, each, each.values).unknown.length);
  const sentences = sayThose({
    obstacle_outdated: lacksFacts,
    obstacle_closed: !snapshot.open && standings.some((each) => each.waiting.length),
    obstacle_held: snapshot.held.length,
    obstacle_owed: snapshot.owes_reasons || standings.some(owesReason),
  });
  const checks = [clashes, furtherTests, ...(lacksFacts ? [] : [unnamed]), overruled, panel, retests];
  return [
    ...sentences.map((sentence) => ({ sentence })),
    ...checks.flatMap((check) => machines.flatMap(check)),
    ...(snapshot.unmirrored ?? []).map(([sentence, url]) => ({ sentence, url })),
  ];
}

/** In sentences. @param {import("./changes.js").Standing} standing @param {import("./store.js").Change[]} waiting */
export function unchecked({ snapshot, dating }, waiting) {
  const style = { dateStyle: "medium", timeStyle: "short", timeZone: snapshot.instruments?.zone };
  const time = snapshot.at && new Date(snapshot.at).toLocaleString(document.documentElement.lang, style);
  const applies = {
    unchecked_since: time,
    unchecked_colleagues: true,
    unchecked_clock: waiting.length,
    unchecked_photos: waiting.some((change) => change.kind === "photo"),
    unchecked_models: Object.keys(snapshot.machines).length > 1,
    unchecked_station: snapshot.unmirrored,
  };
  return sayThose(applies, { time, day: dating.today });
}

/** @param {Record<string, unknown>} applies by the key of each sentence @param {Record<string, unknown>} [parts] */
const sayThose = (applies, parts) => Object.keys(applies).filter((key) => applies[key]).map((key) => say(key, parts));

/** @param {import("./changes.js").Standing} standing @param {string} key a procedure's @param {string} word @param {object} [parts] @returns {Obstacle} */
function atTest({ snapshot, machine }, key, word, parts = {}) {
  const label = outline.exported.procedures[key]?.label ?? key;
  const name = Object.keys(snapshot.machines).length > 1 && snapshot.machines[machine].name;
  const url = find(`#to-do [data-machine="${machine}"][data-procedure="${key}"] a`)?.href;
  return { sentence: say(word, { test: name ? `${name} · ${label}` : label, ...parts }), url };
}

const proceduresOf = (/** @type {{procedure: string}[]} */ items) => [...new Set(items.map((each) => each.procedure))];
const isGiven = (/** @type {unknown} */ value) => ![null, undefined, "/"].includes(value);

/** @param {Judged} judged */
const clashes = ({ standing }) => proceduresOf(standing.clashes).map((key) => atTest(standing, key, "obstacle_clash"));

/** A further model's readings can call for a page that is not stored. @param {Judged} judged */
function furtherTests({ standing, results }) {
  const { procedures } = standing.snapshot.machines[standing.machine];
  const open = results.filter((result) => !procedures.includes(result.procedure) && result.status !== "not_applicable");
  return proceduresOf(open).map((key) => atTest(standing, key, "obstacle_further"));
}

/** As `unnamed` in fieldtests/instruments/naming.py. @param {Judged} judged */
function unnamed({ standing, results }) {
  const { snapshot, machine } = standing;
  const { procedures, instruments, words } = outline.exported;
  const [counted, values] = [countedIn(results), new Values(outline, standing.values)];
  return snapshot.machines[machine].procedures.flatMap((key) => {
    const has = registered(snapshot, namedIn(standing.values, key)).map((each) => each.quantity);
    const lacking = procedures[key].measured.filter((each) => counted.has(each.field) && !has.includes(each.quantity) && needsOf(each, values).length);
    const quantities = [...new Set(lacking.map((each) => instruments.quantities[each.quantity].label))].join(words.comma);
    return quantities ? [atTest(standing, key, "obstacle_unnamed", { quantities })] : [];
  });
}

/** As `displaced_failures` in fieldtests/evidence/outside.py. @param {Judged} judged */
const overruled = ({ results }) => results.filter((result) => result.overrules).map(({ label }) => ({ sentence: say("obstacle_overruled", { name: label }) }));

/** As `unfinished` in fieldtests/evidence/panels.py. @param {Judged} judged */
function panel({ standing }) {
  const { snapshot: { panel: facts, main }, machine, values } = standing;
  const rows = facts && machine === main && values[facts.votes];
  if (!Array.isArray(rows) || !rows.length || !outline.asked(values).slots.has(facts.votes)) return [];
  const areNamed = rows.every((row) => isGiven(row.expert));
  const people = new Set(rows.map((row) => JSON.stringify([fold(row.expert ?? ""), fold(row.affiliation ?? "")])));
  const lacks = {
    panel_names: !areNamed,
    panel_twice: areNamed && people.size < rows.length,
    panel_chair: rows.filter((row) => row.chair === true).length !== 1,
    panel_votes: rows.some((row) => typeof row.in_favour !== "boolean"),
    panel_opinion: !isGiven(values[facts.opinion]),
    panel_sheet: facts.signed !== standing.attempt(facts.procedure),
  };
  return Object.keys(lacks).filter((word) => lacks[word]).map((word) => atTest(standing, facts.procedure, word));
}

/** As `outstanding` in reports/objections/retesting.py. @param {Judged} judged */
function retests({ standing }) {
  const { snapshot, machine, values } = standing;
  const isOutstanding = (/** @type {string} */ key) => {
    const asked = snapshot.retests?.[`${machine}:${key}`];
    const hasReadings = outline.exported.procedures[key].slots.some((path) => (values[path] ?? null) !== null);
    return asked !== undefined && (standing.attempt(key) < asked || !hasReadings);
  };
  return snapshot.machines[machine].procedures.filter(isOutstanding).map((key) => atTest(standing, key, "obstacle_retest"));
}

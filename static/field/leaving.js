/** "Before you leave": what is still missing or invalid, and the hand-in once nothing waits. */

import { isAsDrawn, judge, keepInStep, load, outline } from "./assignment.js";
import { element, find, findAll, isRemarkable, resultItem } from "./dom.js";
import { guardAgainstGauges } from "./gauges.js";
import { obstacles, unchecked } from "./obstacles.js";
import { csrfToken, say } from "./owner.js";
import { namingPath } from "./register.js";
import { watch } from "./store.js";
import { connection, sync } from "./sync.js";
import "./unsigned.js";

const MOST_MISSING_LISTED = 5;

async function draw() {
  const now = await load();
  if (!now || !find("#provisional")) return;
  const { snapshot } = now;
  // The station's own word stands for as long as it is of the same facts.
  if (isAsDrawn(snapshot) && !now.waiting.length && find("#provisional").hidden) return;
  find("#provisional").hidden = false;
  const judged = Object.keys(snapshot.machines).map(Number).map(now.standing)
    .map((standing) => ({ standing, results: judge(snapshot, standing.machine, standing.values) }));
  const isOpen = judged.flatMap(drawRemarks).some((remark) => ["missing", "invalid"].includes(remark.status));
  const hasFailed = judged.some(({ standing, results }) => standing.machine === snapshot.main && results.some((r) => r.status === "fail"));
  find("#stopping")?.toggleAttribute("hidden", !(isOpen && hasFailed));
  const found = obstacles(judged);
  find("#obstacles").replaceChildren(...found.map(obstacleLine));
  find("#unchecked ul").replaceChildren(...unchecked(now.standing(snapshot.main), now.waiting).map((text) => element("li", {}, text)));
  find("#unchecked").hidden = false;
  find("#complete").hidden = isOpen || found.length > 0;
  find("#checking")?.remove();
}

/** Fills one machine's cards, and returns all that they say. @param {import("./obstacles.js").Judged} judged */
function drawRemarks({ standing, results }) {
  return findAll(`#to-do [data-machine="${standing.machine}"]`).flatMap((card) => {
    const key = card.dataset.procedure;
    const remarks = [...unfinished(standing, key), ...results.filter((result) => result.procedure === key && isRemarkable(result))];
    find("ul", card).replaceChildren(...shortened(remarks).map((remark) => resultItem({ ...remark, limit: "", shown: "" })));
    card.hidden = !remarks.length;
    return remarks;
  });
}

/** @param {import("./obstacles.js").Obstacle} obstacle */
function obstacleLine({ sentence, url }) {
  return element("p", { className: "alert alert-warning" }, url ? element("a", { href: url }, sentence) : sentence);
}

/** @param {string} label @param {string} [reason] */
const lack = (label, reason = "") => ({ key: "", status: "missing", label, reason, warnings: [] });

/** What the outline's rules cannot see. @param {import("./changes.js").Standing} standing @param {string} key */
function unfinished({ values, drafts, waiting, snapshot }, key) {
  const isFilled = (/** @type {string} */ path) => (values[path] ?? null) !== null;
  const { slots } = outline.exported;
  const extra = snapshot.extra[key];
  const lacksExtra = extra?.needed_by.some(isFilled) && !extra.paths.filter((path) => path !== namingPath(key)).every(isFilled);
  return [
    ...drafts.filter((draft) => draft.procedure === key).map((draft) => lack(slots[draft.path]?.name ?? "", say("unfinished_typing"))),
    ...waiting.filter((change) => change.refused && change.procedure === key).map((photo) => lack(say("photo"), photo.refused)),
    ...(lacksExtra ? [lack(say("extra_missing"))] : []),
  ];
}

/** As `Row.remarks` in fieldtests/progress.py. @param {any[]} remarks */
function shortened(remarks) {
  const missing = remarks.filter((remark) => remark.key && remark.status === "missing" && !remark.warnings.length);
  if (missing.length <= MOST_MISSING_LISTED) return remarks;
  return [...remarks.filter((remark) => !missing.includes(remark)), lack(say("many_missing", { count: missing.length }))];
}

find("#hand-in")?.addEventListener("submit", async (/** @type {any} */ event) => {
  event.preventDefault();
  const form = event.target;
  if (form.hasAttribute("aria-busy")) return;
  form.setAttribute("aria-busy", "true");
  await sync();
  const isWaiting = (await load())?.waiting.length;
  const problem = isWaiting ? "hand_in_waiting" : ["offline", "login"].includes(connection.link) && "hand_in_offline";
  find("#hand-in-problem").textContent = problem ? say(problem) : "";
  if (problem) return form.removeAttribute("aria-busy");
  form.elements.csrfmiddlewaretoken.value = csrfToken();
  form.submit();
});

watch(draw);
draw();
guardAgainstGauges();
keepInStep();

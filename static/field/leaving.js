/** "Before you leave": what is still missing or invalid, and the hand-in once nothing waits. */

import { drawnFrom, judge, keepInStep, load, outline } from "./assignment.js";
import { find, findAll, isRemarkable, resultItem } from "./dom.js";
import { csrfToken, say } from "./owner.js";
import "./unsigned.js";
import { watch } from "./store.js";
import { connection, sync } from "./sync.js";

const MOST_MISSING_LISTED = 5;

async function draw() {
  const now = await load();
  if (!now || !find("#provisional")) return;
  // The station's own word stands for as long as it is of the same values.
  if (now.snapshot.serial === drawnFrom && !now.waiting.length && find("#provisional").hidden) return;
  find("#provisional").hidden = false;
  const { snapshot } = now;
  let [isOpen, hasFailed] = [false, false];
  for (const [id, { procedures }] of Object.entries(snapshot.machines)) {
    const standing = now.standing(Number(id));
    const results = judge(snapshot, standing.machine, standing.values, procedures);
    hasFailed ||= standing.machine === snapshot.main && results.some((result) => result.status === "fail");
    for (const card of findAll(`#to-do [data-machine="${id}"]`)) {
      const key = card.dataset.procedure;
      const own = results.filter((result) => result.procedure === key && (result.status !== "not_applicable" || result.warnings.length));
      const remarks = [...unfinished(standing, key, own.length > 0), ...own.filter(isRemarkable)];
      isOpen ||= remarks.some((remark) => ["missing", "invalid"].includes(remark.status));
      find("ul", card).replaceChildren(...shortened(remarks).map((remark) => resultItem({ ...remark, limit: "", shown: "" })));
      card.hidden = !remarks.length;
    }
  }
  find("#complete").hidden = isOpen;
  find("#stopping")?.toggleAttribute("hidden", !(isOpen && hasFailed));
}

/** @param {string} label @param {string} [reason] */
const lack = (label, reason = "") => ({ key: "", status: "missing", label, reason, warnings: [] });

/**
 * What the outline's rules cannot see.
 * @param {import("./changes.js").Standing} standing @param {string} key @param {boolean} isJudgedHere
 */
function unfinished({ values, drafts, waiting, snapshot }, key, isJudgedHere) {
  const isFilled = (/** @type {string} */ path) => (values[path] ?? null) !== null;
  const { slots } = outline.exported;
  const extra = snapshot.extra[key];
  const lacksExtra = isJudgedHere && extra?.needed_by.some(isFilled) && !extra.paths.every(isFilled);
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
keepInStep();

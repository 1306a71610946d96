/** Repeating a test on the device, as fieldtests/services/repeating.py then does on the server. */

import { judge, outline } from "./assignment.js";
import { find } from "./dom.js";
import { inWords, lifted } from "./lifting.js";
import { say } from "./owner.js";
import { problemWithReason } from "./reasons.js";

const LONGEST_REASON = 1000;

/** @param {import("./editor.js").Editor} editor @param {(message: string) => void} tell */
export function offerRepeat(editor, tell) {
  const box = find("#repeat");
  const form = find("form", box);
  box.addEventListener("toggle", () => {
    const names = Object.keys(plan(editor).clears).slice(1).map((key) => outline.exported.procedures[key].label);
    Object.assign(find("#repeat-with"), { hidden: !names.length, textContent: say("repeat_with", { names: names.join(", ") }) });
  });
  form.addEventListener("submit", async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (form.hasAttribute("aria-busy")) return;
    form.setAttribute("aria-busy", "true");
    const problem = await repeat(editor, find("textarea", form).value.trim());
    form.removeAttribute("aria-busy");
    find("[role=alert]", form).textContent = problem;
    if (problem) return;
    form.reset();
    box.open = false;
    tell(say("repeat_done"));
    find("#readings").scrollIntoView();
  });
}

/** Resolves to what stands in the way, if anything. @param {import("./editor.js").Editor} editor @param {string} typed */
async function repeat(editor, typed) {
  if (!(await editor.finish())) return say("mend");
  const { clears, whyInvalid, lifts } = plan(editor);
  if (!clears[editor.procedure]) return say("repeat_empty");
  const reason = typed || whyInvalid;
  if (!reason) return lifts.length ? say("lift_reason", { names: lifts.map(inWords).join("; ") }) : say("repeat_reason");
  if (problemWithReason(typed)) return problemWithReason(typed);
  return (await editor.queue({ kind: "repeat", reason, clears })) ? "" : say("mend");
}

/** The procedure, and each test that its broken conditions made invalid. @param {import("./editor.js").Editor} editor */
function plan({ values, standing: { snapshot, machine }, procedure }) {
  const { procedures } = snapshot.machines[machine];
  const filled = (/** @type {string} */ key) =>
    [...outline.exported.procedures[key].slots, ...(snapshot.extra[key]?.paths ?? [])].filter((path) => (values[path] ?? null) !== null);
  const without = { ...values, ...Object.fromEntries(filled(procedure).map((path) => [path, null])) };
  const before = Object.values(outline.judge(values, { procedures }).results);
  const after = outline.judge(without, { procedures }).results;
  const spoiled = before.filter((result) => result.status === "invalid" && after[result.key]?.status !== "invalid");
  const keys = [...new Set([procedure, ...spoiled.map((result) => result.procedure)])].filter((key) => filled(key).length);
  const results = judge(snapshot, machine, values, procedures);
  const isValid = results.some((result) => keys.includes(result.procedure) && ["pass", "fail"].includes(result.status));
  const invalid = results.find((result) => result.procedure === procedure && result.status === "invalid");
  const cleared = { ...values, ...Object.fromEntries(keys.flatMap(filled).map((path) => [path, null])) };
  const lifts = lifted(values, cleared, procedures, keys);
  return {
    clears: Object.fromEntries(keys.map((key) => [key, filled(key)])),
    lifts,
    whyInvalid: invalid && !isValid && !lifts.length ? invalid.reason.slice(0, LONGEST_REASON) : "",
  };
}

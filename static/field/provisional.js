/** Draws the device's own judgement of a procedure's page, as the inspector types. */

import { judge, outline } from "./assignment.js";
import { stripChart } from "./chart.js";
import { badge, element, find, leading, resultItem, setText, warningLines } from "./dom.js";
import { say } from "./owner.js";
import { showAsked } from "./rows.js";

/** What each element was last drawn from. @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/** A keystroke changes little, and redrawing the rest would be most of its cost. @param {Element} box @param {unknown} facts @param {() => (Node | string)[]} children */
function redraw(box, facts, children) {
  const key = JSON.stringify(facts);
  if (drawn.get(box) !== key) box.replaceChildren(...children());
  drawn.set(box, key);
}

let drawnFrom = "";

/** @param {import("./editor.js").Editor} editor */
export function drawProvisional(editor) {
  const { cells, values, standing, procedure, procedures } = editor;
  const edited = cells.filter((cell) => cell.isEdited);
  // Most writes to the store, and most syncs, change nothing that is drawn here.
  const { held: allHeld, external, instruments } = standing.snapshot;
  const inputs = JSON.stringify([values, edited.map((cell) => cell.path), allHeld, external, instruments, standing.attempts]);
  if (inputs === drawnFrom) return;
  drawnFrom = inputs;

  const results = judge(standing.snapshot, standing.machine, values, procedures);
  const byKey = new Map(results.map((result) => [result.key, result]));
  showAsked(cells, values, results);
  for (const cell of cells) {
    const held = allHeld.filter((each) => each.machine === standing.machine && each.path === cell.path);
    const facts = [tally(cell, values), byKey.get(cell.box.dataset.rule), held];
    redraw(cell.note, facts, () => note(...facts));
  }

  // On a checklist each row has its own result, so the panel keeps to what is wrong.
  const isChecklist = cells.some((cell) => cell.box.dataset.rule);
  const isWrong = (/** @type {any} */ r) => ["fail", "invalid"].includes(r.status) || r.warnings.length;
  const listed = isChecklist ? results.filter(isWrong) : results;
  const counts = isChecklist ? countsOf(results) : [];
  const countItem = () => element("li", { className: "result" }, ...counts.map(([status, n]) => element("span", {}, badge(status), ` ${n}`)));
  redraw(find("#provisional ul"), [listed, counts], () => [...(counts.length ? [countItem()] : []), ...listed.map(resultItem)]);
  drawGlance(leading(results), isChecklist);
  drawCharts(cells, values);
  const attempt = standing.attempt(procedure);
  setText(find("#attempt"), attempt > 1 ? say("attempt", { number: attempt }) : "");
}

/** @param {any[]} results @returns {[string, number][]} */
function countsOf(results) {
  const count = (/** @type {string} */ status) => results.filter((result) => result.status === status).length;
  return ["pass", "fail", "invalid", "missing"].filter(count).map((status) => [status, count(status)]);
}

/** @param {import("./cells.js").Cell} cell @param {Record<string, unknown>} values */
function tally(cell, values) {
  if (cell.kind.name !== "series") return "";
  const { count, mean } = outline.summary(cell.path, values);
  return say(cell.kind.count ? "tally_of" : "tally", { count, wanted: cell.kind.count, mean: mean || "—" });
}

/** @param {string} counted @param {any} result @param {{why: string}[]} held */
function note(counted, result, held) {
  const isJudged = result && result.status !== "missing";
  return [
    counted,
    ...(isJudged ? [" ", badge(result.status), ` ${result.status === "pass" ? "" : result.reason}`] : []),
    ...warningLines([...(result?.warnings ?? []), ...held.map((each) => say("held", each))], "span"),
  ];
}

/** Where the results are below the form, the status line shows the one that matters most. @param {any} result @param {boolean} isChecklist */
function drawGlance(result, isChecklist) {
  const isTelling = result && (result.warnings.length || result.status !== "missing") && !(isChecklist && result.status === "pass");
  redraw(find("#glance"), isTelling ? result : null, () => {
    if (!isTelling) return [];
    const value = result.shown && !isChecklist ? `${result.shown} ${result.unit}` : "";
    const remark = result.status === "invalid" ? result.reason : (result.warnings[0] ?? "");
    return [badge(result.status), `${result.label} ${value} (${say("provisional")}) ${remark}`];
  });
}

/** @param {import("./cells.js").Cell[]} cells @param {Record<string, unknown>} values */
function drawCharts(cells, values) {
  const charts = new Map();
  for (const cell of cells.filter((each) => each.kind.name === "series" && !each.box.hidden)) {
    const { readings } = outline.summary(cell.path, values);
    if (!readings.length) continue;
    if (!charts.has(cell.slot.field)) charts.set(cell.slot.field, [cell.name, [], outline.limits(cell.path, values)]);
    charts.get(cell.slot.field)[1].push(readings);
  }
  redraw(find("#charts"), [...charts.values()], () => [...charts.values()].map((chart) => stripChart(...chart)));
}

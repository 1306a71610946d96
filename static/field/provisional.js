/** Draws the device's own judgement of a page of readings, as the inspector types. */

import { judge, outline } from "./assignment.js";
import { stripChart } from "./chart.js";
import { badge, element, find, findAll, leading, resultItem, setText, warningLines } from "./dom.js";
import { say } from "./owner.js";
import { showRoute } from "./route.js";
import { showAsked } from "./rows.js";
import { unsavedAmong, withhold } from "./withholding.js";

/** What each element was last drawn from. @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/** A keystroke changes little, and redrawing the rest would be most of its cost. @param {Element} box @param {unknown} facts @param {() => (Node | string)[]} children */
function redraw(box, facts, children) {
  const key = JSON.stringify(facts);
  if (drawn.get(box) !== key) box.replaceChildren(...children());
  drawn.set(box, key);
}

let drawnFrom = "";
let isRouted = false;

/** Whether the station's own results, which know nothing of the Save button, would tell too much. @param {import("./editor.js").Editor} editor */
export const isWithholding = ({ cells, standing }) => Boolean(standing.snapshot.hides_results) && unsavedAmong(cells).length > 0;

/** @param {import("./editor.js").Editor} editor */
export function drawProvisional(editor) {
  const { cells, values, standing, procedures } = editor;
  const edited = cells.filter((cell) => cell.isEdited);
  // Most writes to the store, and most syncs, change nothing that is drawn here.
  const { held: allHeld, external, instruments, hides_results: hides } = standing.snapshot;
  const unsaved = hides ? unsavedAmong(cells) : null;
  const inputs = JSON.stringify([values, edited.map((cell) => cell.path), allHeld, external, instruments, standing.attempts, unsaved]);
  if (inputs === drawnFrom) return;
  drawnFrom = inputs;

  const judged = judge(standing.snapshot, standing.machine, values, procedures);
  const { shown: results, withheld } = withhold(standing.snapshot, judged, values, unsaved);
  const byKey = new Map(results.map((result) => [result.key, result]));
  showAsked(cells, values, judged);
  // Half a number changes no route.
  if (!isRouted || !edited.some((cell) => cell.box.contains(document.activeElement) && cell.input)) showRoute(cells, values);
  isRouted = true;
  for (const cell of cells) {
    const held = allHeld.filter((each) => each.machine === standing.machine && each.path === cell.path);
    const facts = [tally(cell, values, withheld.has(cell.procedure)), byKey.get(cell.box.dataset.rule), held];
    redraw(cell.note, facts, () => note(...facts));
  }

  // On a checklist each row has its own result, so the panel keeps to what is wrong.
  const isChecklist = cells.some((cell) => cell.box.dataset.rule);
  const isWrong = (/** @type {any} */ r) => ["fail", "invalid"].includes(r.status) || r.warnings.length;
  const listed = isChecklist ? results.filter(isWrong) : results;
  const counts = isChecklist ? countsOf(results) : [];
  const countItem = () => element("li", { className: "result" }, ...counts.map(([status, n]) => element("span", {}, badge(status), ` ${n}`)));
  redraw(find("#provisional ul"), [listed, counts, withheld.size], () => [
    ...(withheld.size ? [element("li", { className: "withheld" }, say("withheld"))] : []),
    ...(counts.length ? [countItem()] : []),
    ...listed.map(resultItem),
  ]);
  drawGlance(mostTelling(results), isChecklist);
  drawCharts(cells, values, withheld);
  for (const place of findAll("[data-attempt]")) {
    const attempt = standing.attempt(place.dataset.attempt);
    setText(place, attempt > 1 ? say("attempt", { number: attempt }) : "");
  }
}

/** @param {any[]} results @returns {[string, number][]} */
function countsOf(results) {
  const count = (/** @type {string} */ status) => results.filter((result) => result.status === status).length;
  return ["pass", "fail", "invalid", "missing"].filter(count).map((status) => [status, count(status)]);
}

/** A mean is often the result itself. @param {import("./cells.js").Cell} cell @param {Record<string, unknown>} values @param {boolean} isWithheld */
function tally(cell, values, isWithheld) {
  if (cell.kind.name !== "series") return "";
  const { count, mean } = outline.summary(cell.path, values);
  return say(cell.kind.count ? "tally_of" : "tally", { count, wanted: cell.kind.count, mean: (!isWithheld && mean) || "—" });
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

/** A warning is not to be crowded out by a result that only lacks readings. @param {any[]} results */
function mostTelling(results) {
  const first = leading(results);
  return ["invalid", "fail"].includes(first?.status) ? first : (results.find((result) => result.warnings.length) ?? first);
}

/** Where the results are below the form, the status line shows the one that matters most. @param {any} result @param {boolean} isChecklist */
function drawGlance(result, isChecklist) {
  const isTelling = result && (result.warnings.length || result.status !== "missing") && !(isChecklist && result.status === "pass");
  redraw(find("#glance"), isTelling ? result : null, () => {
    if (!isTelling) return [];
    const value = result.shown && !isChecklist ? `${result.shown} ${result.unit}` : "";
    const remark = result.status === "invalid" ? result.reason : (result.warnings[0] ?? "");
    return [badge(result.status), [`${result.label} ${value}`.trim(), say("provisional"), remark].filter(Boolean).join(" · ")];
  });
}

/**
 * A chart has every plot of its series, also on the page of one.
 * @param {import("./cells.js").Cell[]} cells @param {Record<string, unknown>} values @param {Set<string>} withheld
 */
function drawCharts(cells, values, withheld) {
  const { slots } = outline.exported;
  const series = new Map(cells.filter((cell) => cell.kind.name === "series" && !cell.box.hidden).map((cell) => [cell.slot.field, cell]));
  const charts = [...series].flatMap(([field, cell]) => {
    const paths = Object.keys(slots).filter((path) => slots[path].field === field);
    const groups = paths.map((path) => outline.summary(path, values).readings).filter((readings) => readings.length);
    const limits = withheld.has(cell.procedure) ? { low: null, high: null } : outline.limits(cell.path, values);
    return groups.length ? [[cell.name, groups, limits]] : [];
  });
  redraw(find("#charts"), charts, () => charts.map((chart) => stripChart(...chart)));
}

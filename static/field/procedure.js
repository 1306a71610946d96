/** A procedure's page. Every value goes to the device's store first, and from there to the station. */

import { addAids } from "./aids.js";
import { drawnFrom, keepInStep, load, outline } from "./assignment.js";
import { Cell } from "./cells.js";
import { find, findAll } from "./dom.js";
import { Editor } from "./editor.js";
import { Focus } from "./focus.js";
import { guardAgainstGauges } from "./gauges.js";
import { offerInstruments } from "./instruments.js";
import { drawMerges } from "./merges.js";
import { csrfToken, say } from "./owner.js";
import { drawPhotos, offerPhotos } from "./photos.js";
import { drawProvisional, isWithholding } from "./provisional.js";
import { offerRepeat } from "./repeating.js";
import { askAboutRestored, drawRestored } from "./restored.js";
import { foldLackingParts } from "./rows.js";
import { SeriesCell } from "./series.js";
import { addStopwatches } from "./stopwatch.js";
import * as store from "./store.js";
import { connection, sync } from "./sync.js";
import { followTyping } from "./typing.js";
import { noteChanges, noteSaved } from "./withholding.js";

const form = find("#readings");
const [machine, procedure] = [Number(form.dataset.machine), form.dataset.procedure ?? ""];
const tell = (/** @type {string} */ message) => find("#told")?.replaceChildren(message);

/** @type {Editor} */
let editor;
/** @type {Focus} */
let focus;
/** The serial of the values that the station's results on this page are of. */
let resultsOf = drawnFrom;
let resultsMarkup = "";

const isWaiting = () => editor.standing.waiting.some((change) => change.kind !== "photo");

function draw() {
  if (!form.isConnected) return;
  const { snapshot } = editor.standing;
  const isProvisional = isWaiting() || isWithholding(editor) || resultsOf !== snapshot.serial || editor.cells.some((cell) => cell.isEdited);
  drawProvisional(editor);
  drawRestored();
  focus.draw();
  find("#provisional").hidden = !isProvisional;
  find("#saved-results").hidden = isProvisional;
}

async function refresh() {
  const { generation } = editor;
  const now = await load();
  if (now && generation === editor.generation && form.isConnected) show(now.standing(machine));
}

/** @param {import("./changes.js").Standing} standing */
function show(standing) {
  editor.update(standing);
  // What is half typed when the record closes can still be finished, and is then held apart.
  find("#cells").disabled = !standing.snapshot.open && !editor.cells.some((cell) => cell.isEdited);
  drawPhotos(editor);
  drawMerges(editor);
  draw();
}

function takeResults() {
  const { results } = connection;
  if (!results || !form.isConnected) return;
  // The station's own markup, in which its templates have escaped all that people typed.
  if (results.markup !== resultsMarkup) find("#saved-results").innerHTML = resultsMarkup = results.markup;
  resultsOf = results.serial;
  draw();
}

/** @param {SubmitEvent} event */
async function save(event) {
  event.preventDefault();
  tell("");
  editor.takeSuggestions();
  const isFinished = await editor.finish();
  if (editor.isBroken) return postPlainly();
  if (!isFinished) return pointToUnsaved();
  noteSaved(editor);
  draw();
  tell(say("saved_here"));
  await sync();
  await refresh();
  const isHeld = editor.standing.snapshot.held.some((held) => editor.cells.some((cell) => cell.path === held.path));
  if (!isWaiting()) tell(say(isHeld ? "some_held" : "saved"));
  find("#results")?.scrollIntoView({ block: "nearest" });
}

function pointToUnsaved() {
  tell(say("mend"));
  const cell = editor.cells.find((each) => each.isEdited);
  if (cell) (cell.isUnconfirmed ? cell.box : (find("input:invalid", cell.box) ?? cell.entry)).focus();
  cell?.box.scrollIntoView({ block: "center" });
}

/** With no storage on the device, the page still works as an ordinary form. */
function postPlainly() {
  const known = editor.standing.snapshot.machines[machine].values;
  form.elements.shown.value = JSON.stringify(Object.fromEntries(editor.cells.map(({ path }) => [path, known[path]])));
  form.elements.csrfmiddlewaretoken.value = csrfToken();
  if (navigator.onLine) form.submit();
}

/** A link waits until what was typed is stored. After one warning it goes anyway: drafts are kept. */
function finishBeforeLeaving() {
  let hasWarned = false;
  document.addEventListener("click", async (event) => {
    const link = /** @type {HTMLElement} */ (event.target).closest("a[href]");
    if (!link || link.hash || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    // A page that was only looked at gets no date.
    if (editor.generation || editor.cells.some((cell) => cell.isEdited && !cell.isUnconfirmed)) editor.takeSuggestions();
    if ((await editor.finish()) || hasWarned) return location.assign(link.href);
    hasWarned = true;
    pointToUnsaved();
  });
  window.addEventListener("beforeunload", (event) => {
    if (editor.isBroken && !navigator.onLine) event.preventDefault();
  });
}

/** Fills a cell at a tap. @param {Cell} cell @param {any} typed */
function answer(cell, typed) {
  cell.isUnconfirmed = false;
  editor.enter(cell, typed);
  draw();
  focus.moveOn(cell, false);
}

/** @param {HTMLElement} box */
function cellIn(box) {
  const cell = new (outline.exported.slots[box.dataset.path]?.kind.name === "series" ? SeriesCell : Cell)(box, outline);
  cell.settle();
  return cell;
}

function listen() {
  followTyping(form, editor, focus, () => (tell(""), draw()));
  guardAgainstGauges((field) => !["text", undefined].includes(editor.cellOf(field)?.kind.name));
  form.addEventListener("submit", save);
  noteChanges(editor);
  finishBeforeLeaving();
  store.watch(refresh);
  connection.addEventListener("change", takeResults);
}

const now = await load();
// A page that came back from an ordinary post holds what was typed, and stays an ordinary form.
if (now && !("posted" in form.dataset)) {
  const standing = now.standing(machine);
  const cells = findAll(".cell", form).map(cellIn);
  const drawnWith = JSON.parse(form.elements.shown.value || "{}");
  for (const cell of cells.filter((each) => each.wasTypedEarly)) cell.unsettle(drawnWith[cell.path] ?? null);
  editor = new Editor(cells, procedure, standing);
  focus = new Focus(form, editor);
  addAids(editor, answer);
  askAboutRestored(editor, draw);
  foldLackingParts(editor, answer);
  if (find("#repeat")) offerRepeat(editor, tell);
  offerPhotos(editor);
  offerInstruments(editor);
  listen();
  for (const cell of cells.filter((each) => each.isEdited && !each.basis)) editor.typed(cell);
  show(standing);
  addStopwatches(editor);
  find(".field-columns").hidden = false;
  if (standing.snapshot.open) focus.begin();
  form.dataset.ready = "";
  refresh(); // Another tab may have written since the store was read.
}
keepInStep([machine, form.dataset.walk ?? procedure]);

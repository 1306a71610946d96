/** A procedure's page. Every value goes to the device's store first, and from there to the station. */

import { addAids, moveOnWithEnter } from "./aids.js";
import { drawnFrom, keepInStep, load, outline } from "./assignment.js";
import { Cell } from "./cells.js";
import { find, findAll } from "./dom.js";
import { Editor } from "./editor.js";
import { offerInstruments } from "./instruments.js";
import { csrfToken, say } from "./owner.js";
import { drawPhotos, offerPhotos } from "./photos.js";
import { drawProvisional } from "./provisional.js";
import { offerRepeat } from "./repeating.js";
import * as store from "./store.js";
import { connection, sync } from "./sync.js";

const form = find("#readings");
const [machine, procedure] = [Number(form.dataset.machine), form.dataset.procedure ?? ""];
const tell = (/** @type {string} */ message) => find("#told")?.replaceChildren(message);

/** @type {Editor} */
let editor;
/** The serial of the values that the station's results on this page are of. */
let resultsOf = drawnFrom;
let resultsMarkup = "";

const cellOf = (/** @type {any} */ target) => editor.cells.find((cell) => cell.box.contains(target));
const isWaiting = () => editor.standing.waiting.some((change) => change.kind !== "photo");

function draw() {
  if (!form.isConnected) return;
  const { snapshot } = editor.standing;
  const isProvisional = isWaiting() || resultsOf !== snapshot.serial || editor.cells.some((cell) => cell.isEdited);
  drawProvisional(editor);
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
  const isFinished = await editor.finish();
  if (editor.isBroken) return postPlainly();
  if (!isFinished) {
    tell(say("mend"));
    return find(".cell-error:not(:empty)")?.parentElement.querySelector("[name]").focus();
  }
  tell(say("saved_here"));
  await sync();
  await refresh();
  const isHeld = editor.standing.snapshot.held.some((held) => editor.cells.some((cell) => cell.path === held.path));
  if (!isWaiting()) tell(say(isHeld ? "some_held" : "saved"));
  find("#results")?.scrollIntoView({ block: "nearest" });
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
    if ((await editor.finish()) || hasWarned) return location.assign(link.href);
    hasWarned = true;
    tell(say("mend"));
    find(".cell-error:not(:empty)")?.scrollIntoView({ block: "center" });
  });
  window.addEventListener("beforeunload", (event) => {
    if (editor.isBroken && !navigator.onLine) event.preventDefault();
  });
}

function listen() {
  form.addEventListener("input", (/** @type {any} */ { target }) => {
    const cell = cellOf(target);
    if (!cell) return;
    cell.grow();
    editor.typed(cell);
    tell("");
    draw();
    if (target.type === "radio") editor.finish();
  });
  // Ticks are finished by whatever comes next, since more of them may follow.
  form.addEventListener("focusout", (/** @type {any} */ { target, relatedTarget }) => {
    const cell = cellOf(target);
    if (!cell || cell.options.length || cell.box.contains(relatedTarget) || !cell.isEdited) return;
    editor.finish((each) => each.box.contains(relatedTarget));
  });
  form.addEventListener("submit", save);
  moveOnWithEnter(form, cellOf);
  finishBeforeLeaving();
  store.watch(refresh);
  connection.addEventListener("change", takeResults);
}

const now = await load();
// A page that came back from an ordinary post holds what was typed, and stays an ordinary form.
if (now && !("posted" in form.dataset)) {
  const standing = now.standing(machine);
  const cells = findAll(".cell", form).map((box) => new Cell(box, outline));
  const drawnWith = JSON.parse(form.elements.shown.value || "{}");
  for (const cell of cells.filter((each) => each.wasTypedEarly)) cell.unsettle(drawnWith[cell.path] ?? null);
  editor = new Editor(cells, procedure, standing);
  for (const cell of cells) addAids(cell, () => editor.finish((each) => each !== cell && each.box.contains(document.activeElement)));
  if (find("#repeat")) offerRepeat(editor, tell);
  if (find("#photos form")) offerPhotos(editor);
  offerInstruments(editor);
  listen();
  for (const cell of cells.filter((each) => each.isEdited && !each.basis)) editor.typed(cell);
  show(standing);
  form.dataset.ready = "";
  refresh(); // Another tab may have written since the store was read.
}
keepInStep([machine, form.dataset.walk ?? procedure]);

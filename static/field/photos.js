/** Photos on an entry page: a camera beside each check, and each photo where it was taken. */

import { prepared } from "./camera.js";
import { element, find, findAll } from "./dom.js";
import { say } from "./owner.js";
import { discardButton, showPhoto, stateOf } from "./viewer.js";

/**
 * @typedef {import("./editor.js").Editor} Editor
 *
 * @typedef {object} Subject  what a photo is of
 * @property {string} procedure
 * @property {string} shows  the key of a check, or blank for the procedure as a whole
 * @property {string} caption
 *
 * @typedef {Subject & {id: string, preview: string, struck: string, url?: string, change?: import("./store.js").Change}} Photo
 *   `struck` is the reason. One that still waits has its `change`, and one that the station has its `url`.
 */

/** Each element with a camera. `strip` lists its photos. @type {{box: HTMLElement, subject: Subject, strip?: HTMLElement}[]} */
const places = [];

/** @param {Editor} editor */
export function offerPhotos(editor) {
  findPlaces(editor);
  if (find("#photos form")) offerGeneralPhoto(editor, find("#photos form"));
  // One for all the cameras, and outside the form of readings, whose events are not its own.
  const input = element("input", { type: "file", accept: "image/*", id: "camera", hidden: true });
  input.setAttribute("capture", "environment");
  document.body.append(input);
  const model = element("button", { type: "button", className: "camera", tabIndex: -1, title: say("take_photo") });
  for (const place of places) {
    const camera = model.cloneNode();
    camera.setAttribute("aria-label", say("take_photo_of", place.subject));
    camera.onmousedown = keepFocus;
    camera.onclick = () => {
      input.onchange = () => take(editor, input, place.subject, (problem) => complain(place.box, problem));
      input.click();
    };
    place.box.classList.add("has-camera");
    place.box.append(camera);
  }
}

/** A gauge that types as a keyboard must find the focus where it was. @param {Event} event */
const keepFocus = (event) => event.preventDefault();

/** Each check, and on a page of several procedures each of those. @param {Editor} editor */
function findPlaces({ cells, procedure: only }) {
  const found = new Set();
  const add = (/** @type {HTMLElement} */ box, /** @type {Subject} */ subject) => {
    const key = `${subject.procedure}:${subject.shows}`;
    if (!found.has(key)) places.push({ box, subject });
    found.add(key);
  };
  for (const { box, path, procedure, outline } of cells) {
    // A safety check has a group of cells, named by their paths. Any other has its result's row.
    const ofGroup = path.startsWith("safety.") && outline.rules.get(path.slice(0, path.lastIndexOf(".")));
    const rule = ofGroup || outline.rules.get(box.dataset.rule);
    if (rule) add(ofGroup ? box.closest(".cells") : box, { procedure, shows: rule.key, caption: rule.full_label });
    if (!only) add(box.closest("[data-procedure]"), { procedure, shows: "", caption: outline.exported.procedures[procedure].label });
  }
}

/** The list of checks is for the form without scripts. @param {Editor} editor @param {HTMLFormElement} form */
function offerGeneralPhoto(editor, form) {
  const [input, problem] = [find("[type=file]", form), findAll("[role=alert]", form).pop()];
  const subject = { procedure: editor.procedure, shows: "", caption: find("option", form).text };
  find("[data-shows]", form).remove();
  find("button", form).hidden = true;
  input.multiple = true;
  input.onchange = () => take(editor, input, subject, (text) => (problem.textContent = text));
}

/** @param {Editor} editor @param {HTMLInputElement} input @param {Subject} subject @param {(problem: string) => void} tell */
async function take(editor, input, subject, tell) {
  const chosen = [...input.files];
  input.value = ""; // or choosing the same file again would be no change
  tell("");
  for (const each of chosen) {
    const file = await prepared(each).catch(() => null);
    if (!file) tell(say("photo_unreadable"));
    else if (!(await editor.queue({ kind: "photo", file, ...subject }))) tell(say("not_kept"));
  }
}

/** @param {HTMLElement} box @param {string} problem */
function complain(box, problem) {
  find(":scope > .photo-problem", box)?.remove();
  if (!problem) return;
  box.appendChild(element("p", { className: "photo-problem" }, problem)).setAttribute("role", "alert");
}

/** By the id of its change. A photo goes on showing from here once it is sent. @type {Map<string, string>} */
const ownPictures = new Map();

/** The station's photos and the waiting ones. @param {import("./changes.js").Standing} standing @returns {Photo[]} */
function photosOf({ snapshot, machine, waiting }) {
  const photos = new Map((snapshot.photos ?? []).filter((photo) => photo.machine === machine).map((photo) => [photo.id, photo]));
  for (const change of waiting.filter((each) => each.file && each.procedure)) {
    const { id, procedure, shows, caption } = change;
    if (!ownPictures.has(id)) ownPictures.set(id, URL.createObjectURL(change.file));
    photos.set(id, { id, procedure, shows, caption, struck: "", ...photos.get(id), change });
  }
  const reasons = new Map(waiting.filter((change) => change.kind === "strike").map((change) => [change.photo, change.reason]));
  return [...photos.values()].map((photo) => ({
    ...photo,
    preview: ownPictures.get(photo.id) ?? photo.preview,
    struck: photo.struck || (reasons.get(photo.id) ?? snapshot.struck_ahead?.[photo.id] ?? ""),
  }));
}

let drawnFrom = "";
/** What the page came with, which stands until a sync has brought the station's photos. @type {Element[] | undefined} */
let served;

/** @param {Editor} editor */
export function drawPhotos(editor) {
  const { standing, procedures } = editor;
  const photos = photosOf(standing).filter((photo) => procedures.includes(photo.procedure));
  const facts = JSON.stringify([Boolean(standing.snapshot.photos), photos.map((photo) => [photo.id, stateOf(photo)])]);
  if (facts === drawnFrom) return;
  drawnFrom = facts;

  const list = find("#photos ul");
  served ??= [...(list?.children ?? [])];
  list?.replaceChildren(...(standing.snapshot.photos ? [] : served), ...photos.map((photo) => listed(editor, photo)));
  for (const place of places) {
    const { procedure, shows } = place.subject;
    // Beside a check only what counts, since the page's list has the rest.
    const own = photos.filter((photo) => photo.procedure === procedure && photo.shows === shows && !(list && photo.struck));
    if (own.length) place.strip ??= place.box.appendChild(element("span", { className: "photo-strip" }));
    place.strip?.replaceChildren(...own.map((photo) => Object.assign(thumbnail(editor, photo), { tabIndex: -1, onmousedown: keepFocus })));
  }
}

/** @param {Editor} editor @param {Photo} photo */
function listed(editor, photo) {
  const caption = element(photo.struck ? "s" : "span", {}, photo.caption);
  const item = element("li", {}, thumbnail(editor, photo), caption, element("span", { className: "photo-state" }, stateOf(photo)));
  if (photo.change?.refused) item.append(discardButton(photo.change));
  return item;
}

/** @param {Editor} editor @param {Photo} photo */
function thumbnail(editor, photo) {
  const picture = element("img", { loading: "lazy", decoding: "async", alt: say("photo"), src: photo.preview }); // Above the floor: it loads at once.
  const button = element("button", { type: "button", className: "thumbnail", onclick: () => showPhoto(editor, photo) }, picture);
  button.setAttribute("aria-label", `${say("photo")}: ${photo.caption}`);
  button.classList.toggle("is-struck", Boolean(photo.struck));
  button.classList.toggle("is-refused", Boolean(photo.change?.refused));
  return button;
}

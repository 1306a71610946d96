/** One photo, large, above the page. A wrong one is struck out here. */

import { button, element, findAll } from "./dom.js";
import { say } from "./owner.js";
import { problemWithReason } from "./reasons.js";
import * as store from "./store.js";

const LONGEST_REASON = 1000;

/** @typedef {import("./photos.js").Photo} Photo */

/** @param {Photo} photo */
export function stateOf({ change, struck }) {
  return change?.refused ?? (struck ? say("photo_struck", { reason: struck }) : say(change ? "photo_waiting" : "photo_sent"));
}

/** For a picture that the station refused. @param {store.Change} change @param {() => void} [done] */
export const discardButton = (change, done) => button(say("discard"), "outline-danger", () => store.discard(change).then(done));

/** @param {import("./editor.js").Editor} editor @param {Photo} photo */
export function showPhoto(editor, photo) {
  const before = /** @type {HTMLElement} */ (document.activeElement);
  const close = () => (backdrop.remove(), before.focus({ preventScroll: true })); // Above the floor: the page scrolls to it.
  const actions = element("div", { className: "form-actions" }, button(say("close"), "outline-secondary", close));
  const panel = element(
    "div",
    { tabIndex: -1 },
    element("h2", {}, photo.caption),
    element("img", { src: photo.preview, alt: say("photo") }),
    element("p", {}, stateOf(photo)),
    actions,
  );
  if (photo.change?.refused) {
    actions.prepend(discardButton(photo.change, close));
  } else if (!photo.struck && photo.shows !== "signature" && editor.standing.snapshot.open) {
    offerStrike(editor, photo, actions, close);
  }
  if (photo.url && navigator.onLine) actions.append(element("a", { className: "btn btn-link", href: photo.url }, say("full_size")));

  const backdrop = element("div", { id: "photo-viewer" }, panel);
  backdrop.onclick = (/** @type {Event} */ event) => event.target === backdrop && close();
  backdrop.onkeydown = (/** @type {KeyboardEvent} */ event) => {
    if (event.key === "Escape") close();
    if (event.key === "Tab") keepTabWithin(panel, event);
  };
  for (const [name, value] of [["role", "dialog"], ["aria-modal", "true"], ["aria-label", photo.caption]]) panel.setAttribute(name, value);
  document.querySelector("main").append(backdrop);
  panel.focus();
}

/** @param {HTMLElement} panel @param {KeyboardEvent} event */
function keepTabWithin(panel, event) {
  event.preventDefault();
  const stops = findAll("input, button, a", panel);
  if (event.shiftKey) stops.reverse();
  (stops[stops.indexOf(event.target) + 1] ?? stops[0]).focus();
}

/** @param {import("./editor.js").Editor} editor @param {Photo} photo @param {HTMLElement} actions @param {() => void} close */
function offerStrike(editor, photo, actions, close) {
  const input = element("input", { id: "strike-reason", className: "form-control", maxLength: LONGEST_REASON, autocomplete: "off" });
  const problem = element("p", { className: "photo-problem" });
  problem.setAttribute("role", "alert");
  const strike = button(say("strike_out"), "outline-danger", async () => {
    const reason = input.value.trim();
    problem.textContent = reason ? problemWithReason(reason) : say("give_reason");
    if (problem.textContent) return input.focus();
    strike.disabled = true;
    if (await editor.queue({ kind: "strike", procedure: photo.procedure, photo: photo.id, reason })) return close();
    strike.disabled = false;
    problem.textContent = say("not_kept");
  });
  input.onkeydown = (/** @type {KeyboardEvent} */ event) => void (event.key === "Enter" && !event.isComposing && strike.click());
  const label = element("label", { className: "form-label" }, say("strike_reason"));
  label.setAttribute("for", input.id);
  actions.before(label, input, element("p", { className: "form-text" }, say("strike_help")), problem);
  actions.prepend(strike);
}

/**
 * Calipers and scales that type as a keyboard. Whatever has the focus gets their keys, and a space
 * or Enter would tick a box or press a button. So a reading that is not wanted is caught and shown.
 */

import { element, find } from "./dom.js";
import { say } from "./owner.js";
import { isOnlyReadings, readingAtEnd } from "./reasons.js";

/** No hand presses Enter twice in this time, but a gauge that ends with CR and LF does. */
const ECHO_MS = 50;
/** A gauge's keys follow each other faster than this. */
const PAUSE_MS = 300;
const OPENS_READING = /^[-+.\dS]$/;
const SIGNED = /^\s*(?:ST,|\+\s*\d)/;
const TAKES_TEXT = "textarea, input:not([type=radio], [type=checkbox], [type=file])";

let caught = "";
let pause = 0;
let lastEnd = -Infinity;
const notice = element("p", { className: "alert alert-warning stray", hidden: true });
/** @type {string[]} */
const strays = [];

/** Safari tells the Enter that confirms Chinese input only by this code. */
const COMPOSING = 229;

/** @param {KeyboardEvent} event */
export const endsReading = ({ key, keyCode, shiftKey, isComposing }) =>
  (key === "Enter" || key === "Tab") && !shiftKey && !isComposing && keyCode !== COMPOSING;

/** @param {string} reading */
function showStray(reading) {
  strays.push(reading.trim().replace(/\s+/g, " "));
  const onclick = () => ((strays.length = 0), (notice.hidden = true));
  const dismiss = element("button", { type: "button", className: "btn btn-outline-secondary", onclick }, say("noted"));
  notice.replaceChildren(element("span", {}, say("stray", { readings: strays.join("; ") })), dismiss);
  notice.hidden = false;
}

/** Spaces with nothing after them were a person's, and press the control after all. @param {any} [control] */
function release(control) {
  clearTimeout(pause);
  if (/\d/.test(caught)) showStray(caught);
  else if (caught && !caught.trim() && control?.matches("input, button, summary")) control.click();
  caught = "";
}

/** On anything that takes no text. Returns whether the key was a gauge's. @param {KeyboardEvent} event */
function catchKey(event) {
  const { key, target } = /** @type {any} */ (event);
  if (endsReading(event)) {
    const isReading = /\d/.test(caught);
    release(target);
    return isReading;
  }
  const opens = OPENS_READING.test(key) || (key === " " && target.matches("input, button, summary"));
  if (key.length > 1 || !(caught || opens)) return false;
  caught += key;
  clearTimeout(pause);
  // Once it has begun, only its end or a long silence ends a reading.
  pause = setTimeout(release, caught.trim() ? 10 * PAUSE_MS : PAUSE_MS, target);
  return true;
}

/** At the end of a line where words are asked for. Returns whether it was a gauge's. @param {any} field */
function catchInWords(field) {
  const isReason = !field.closest(".cell") || field.closest(".cell details");
  const isStray = isOnlyReadings(field.value) && (isReason || SIGNED.test(field.value));
  if (isStray) {
    showStray(field.value);
    field.value = field.dataset.before ?? "";
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  // After a person's words it may be theirs too, so it stays; but it does not send the answer.
  return isStray || Boolean(field.closest("[role=dialog]") && readingAtEnd(field.value) >= 0);
}

/** @param {(field: HTMLElement) => boolean} takesReadings */
export function guardAgainstGauges(takesReadings) {
  notice.setAttribute("role", "alert");
  find("main").append(notice);
  /** @param {KeyboardEvent} event */
  const isGauges = (event) => {
    const target = /** @type {any} */ (event.target);
    const isEcho = endsReading(event) && event.timeStamp - lastEnd < ECHO_MS;
    if (event.key.length === 1) lastEnd = -Infinity;
    else if (endsReading(event) && (caught || (target.matches(TAKES_TEXT) && target.value))) lastEnd = event.timeStamp;
    if (isEcho) return true;
    if (!target.matches(TAKES_TEXT)) return catchKey(event);
    return endsReading(event) && !takesReadings(target) && catchInWords(target);
  };
  const stop = (/** @type {Event} */ event) => (event.preventDefault(), event.stopPropagation());
  document.addEventListener("keydown", (event) => event.key && !event.ctrlKey && !event.metaKey && !event.altKey && isGauges(event) && stop(event), true);
  document.addEventListener("keyup", (event) => event.key === " " && caught && stop(event), true);
  document.addEventListener("focusin", (/** @type {any} */ { target }) => {
    if (target.matches(TAKES_TEXT)) (target.dataset.before = target.value), release();
  });
}

/**
 * Calipers and scales that type as a keyboard. Whatever has the focus gets their keys, and a space
 * or Enter would tick a box or press a button. So a reading that is not wanted is caught and shown.
 */

import { button, element, find } from "./dom.js";
import { config, keepLocally, say } from "./owner.js";
import { isOnlyReadings, readingAtEnd } from "./reasons.js";

/** No hand presses Enter twice in this time, but a gauge that ends with CR and LF does. */
const ECHO_MS = 50;
/** A gauge's keys follow each other faster than this. */
const PAUSE_MS = 300;
const OPENS_READING = /^[-+.\dS]$/;
const SIGNED = /^\s*(?:ST,|\+\s*\d)/;
/** After words, where "A+1" may be anybody's. */
const PADDED = /^\s*(?:ST,|\+(?:\s|0\d|\d+\.\d))/;
const TAKES_TEXT = "textarea, input:not([type=radio], [type=checkbox], [type=file])";

let caught = "";
let pause = 0;
let lastEnd = -Infinity;
const notice = element("p", { className: "alert alert-warning stray", hidden: true });
/** The keys pressed in the date that has the focus. */
let inDate = "";
/** They stay on the device, from page to page, until someone has noted them. */
const STRAYS = `field.strays.${config.account}`;

/** Safari tells the Enter that confirms Chinese input only by this code. */
const COMPOSING = 229;

/** @param {KeyboardEvent} event */
export const endsReading = ({ key, keyCode, shiftKey, isComposing }) =>
  (key === "Enter" || key === "Tab") && !shiftKey && !isComposing && keyCode !== COMPOSING;

/** @param {string} readings */
function showStrays(readings) {
  const dismiss = button(say("noted"), "outline-secondary", () => showStrays(""));
  notice.replaceChildren(element("span", {}, say("stray", { readings })), dismiss);
  notice.hidden = !readings;
  notice.dataset.readings = readings;
  keepLocally(STRAYS, readings); // If not, this page shows them all the same.
}

/** @param {string} reading */
export const showStray = (reading) => showStrays([notice.dataset.readings, reading.trim().replace(/\s+/g, " ")].filter(Boolean).join("; "));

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

/** @param {any} field @param {string} reading @param {string} left what the field holds without it */
function takeOut(field, reading, left) {
  showStray(reading);
  field.value = left;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  return true;
}

/** At the end of a line where words are asked for. Returns whether it was a gauge's. @param {any} field */
function catchInWords(field) {
  const { value } = field;
  const isReason = !field.closest(".cell") || field.closest(".cell details");
  if (isOnlyReadings(value) && (isReason || SIGNED.test(value))) return takeOut(field, value, field.dataset.before ?? "");
  const at = readingAtEnd(value);
  if (at >= 0 && PADDED.test(value.slice(at))) return takeOut(field, value.slice(at), value.slice(0, at));
  // A bare number after a person's words may be theirs too, so it stays; but it does not send the answer.
  return at >= 0 && Boolean(field.closest("[role=dialog]"));
}

/** Nobody types a date with a sign, or as one number with a point. @param {any} field */
const catchInDate = (field) => /^\s*\+|^\s*\d+\.\d+[^\d.]*$/.test(inDate) && takeOut(field, inDate, field.dataset.before);

/** @param {(field: HTMLElement) => boolean} [takesReadings] */
export function guardAgainstGauges(takesReadings = () => false) {
  showStrays(localStorage.getItem(STRAYS) ?? "");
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
    if (event.key.length === 1 && target.type === "date") inDate += event.key;
    if (!endsReading(event)) return false;
    const isCaught = target.type === "date" ? catchInDate(target) : !takesReadings(target) && catchInWords(target);
    inDate = "";
    return isCaught;
  };
  const stop = (/** @type {Event} */ event) => (event.preventDefault(), event.stopPropagation());
  document.addEventListener("keydown", (event) => event.key && !event.ctrlKey && !event.metaKey && !event.altKey && isGauges(event) && stop(event), true);
  document.addEventListener("keyup", (event) => event.key === " " && caught && stop(event), true);
  document.addEventListener("focusin", (/** @type {any} */ { target }) => {
    inDate = "";
    if (target.matches(TAKES_TEXT)) (target.dataset.before = target.value), release();
  });
}

/** Entry that suits the work: Enter moves on, counts have buttons, and times a stopwatch. */

import { element, findAll } from "./dom.js";
import { say } from "./owner.js";

const SECONDS_IN = { s: 1, min: 60 };
const TICK_MS = 100;

/** @typedef {import("./cells.js").Cell} Cell */

/** @param {Cell} cell @param {() => unknown} finish saves what an aid has entered */
export function addAids(cell, finish) {
  if (cell.input && cell.path.startsWith("observed.")) addNone(cell, finish);
  if (!cell.input || !cell.path.startsWith("readings.")) return;
  if (cell.kind.name === "count") addSteppers(cell.input);
  else if (cell.kind.unit in SECONDS_IN) addStopwatch(cell, finish);
}

/** @param {HTMLInputElement} input @param {string} text */
function enter(input, text) {
  input.value = text;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** A button that leaves the focus, and so the keyboard, as it is. @param {string} label @param {() => void} onclick */
function button(label, onclick) {
  const onpointerdown = (/** @type {Event} */ event) => event.preventDefault();
  return element("button", { type: "button", className: "btn btn-outline-primary", onclick, onpointerdown }, label);
}

/** A part that the sample lacks is confirmed with one tap. @param {Cell} cell @param {() => unknown} finish */
function addNone({ input, slot, outline: { exported } }, finish) {
  if (exported.nodes[exported.nodes[slot.field].optional].is === false) return;
  const none = button(exported.words.none, () => {
    enter(input, "/");
    finish();
  });
  input.after(Object.assign(none, { tabIndex: -1 }));
}

/** Taps stay a draft, so that counting is not a string of corrections. @param {HTMLInputElement} input */
function addSteppers(input) {
  const stepper = (/** @type {number} */ step, /** @type {string} */ sign, /** @type {string} */ word) => {
    const made = button(sign, () => {
      const count = Number(input.value.normalize("NFKC"));
      if (Number.isInteger(count)) enter(input, String(Math.max(0, count + step)));
    });
    made.classList.add("stepper");
    return Object.assign(made, { ariaLabel: say(word), tabIndex: -1 });
  };
  input.after(stepper(-1, "−", "one_less"), stepper(1, "+", "one_more"));
}

/** @param {Cell} cell @param {() => unknown} finish */
function addStopwatch({ input, kind }, finish) {
  // The wall clock goes on while the screen is locked, which performance.now() may not.
  let started = 0;
  let ticking = 0;
  const watch = button(say("start"), () => {
    if (!started) {
      started = Date.now();
      ticking = setInterval(() => (watch.textContent = `${say("stop")} ${((Date.now() - started) / 1000).toFixed(1)} s`), TICK_MS);
      watch.textContent = say("stop");
      return;
    }
    // Cut, not rounded: a hold of 2.999 minutes has not lasted 3.
    const reading = (Math.floor((Date.now() - started) / 10 / SECONDS_IN[kind.unit]) / 100).toFixed(2);
    clearInterval(ticking);
    started = 0;
    watch.textContent = say("start");
    enter(input, kind.name === "series" ? `${input.value.trim()} ${reading}`.trim() : reading);
    finish();
  });
  watch.classList.add("stopwatch");
  input.after(watch);
}

/**
 * Enter goes to the next control. In a series it starts the next reading, until the series is
 * full or Enter is pressed twice.
 * @param {HTMLFormElement} form @param {(target: any) => Cell | undefined} cellOf
 */
export function moveOnWithEnter(form, cellOf) {
  /** @param {any} event */
  const onEnter = (event) => {
    const cell = cellOf(event.target);
    if (!cell || cell.kind.multiline || !event.target.name) return;
    event.preventDefault();
    const text = event.target.value;
    const isFull = cell.kind.count && text.trim().split(/[\s,;、，；]+/).length >= cell.kind.count;
    if (cell.kind.name === "series" && /\S$/.test(text) && !isFull) return enter(event.target, `${text} `);
    const stops = findAll(".cell [name], #save", form).filter((each) => each.offsetParent && !each.closest("details:not([open])"));
    stops.slice(stops.indexOf(event.target)).find((each) => each.name !== event.target.name)?.focus();
  };
  form.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && onEnter(event));
  // Some on-screen keyboards name no key.
  form.addEventListener("beforeinput", (event) => event.inputType === "insertLineBreak" && onEnter(event));
}

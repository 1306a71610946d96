/** A stopwatch beside each time that is read off one. */

import { aidButton } from "./aids.js";
import { setText } from "./dom.js";
import { say } from "./owner.js";
import { elapsed, inSeconds, setWatch, watchOf, watches } from "./watches.js";

const SECONDS_IN = { s: 1, min: 60 };

/** @param {import("./editor.js").Editor} editor */
export function addStopwatches(editor) {
  for (const cell of editor.cells) {
    if (cell.input && cell.path.startsWith("readings.") && cell.kind.unit in SECONDS_IN) addStopwatch(cell, editor);
  }
}

/** @param {import("./cells.js").Cell} cell @param {import("./editor.js").Editor} editor */
function addStopwatch(cell, editor) {
  const id = `${editor.standing.machine} ${cell.path}`;
  const button = aidButton("", () => {
    const now = Date.now();
    if (!watchOf(id) && cell.isFull) return cell.complain(say("series_full"));
    setWatch(id, watchOf(id) ? { ...watchOf(id), stopped: now } : { name: cell.slot.name, url: location.pathname, started: now });
  });
  const draw = () => setText(button, watchOf(id) ? `${say("stop")} ${inSeconds(watchOf(id))}` : say("start"));
  const enterIfStopped = () => {
    const watch = watchOf(id);
    // Of two tabs with this cell, the one in use takes the time.
    if (!watch?.stopped || document.hidden) return;
    // Cut, not rounded: a hold of 2.999 minutes has not lasted 3.
    const reading = (Math.floor(elapsed(watch) / 10 / SECONDS_IN[cell.kind.unit]) / 100).toFixed(2);
    setWatch(id);
    const isSeries = cell.kind.name === "series";
    const isBeingTyped = isSeries && cell.isEdited && cell.box.contains(document.activeElement) && document.activeElement.value;
    if (!isSeries) cell.isUnconfirmed = false;
    cell.typed = isSeries ? [...cell.typed, reading] : reading;
    editor.typed(cell);
    if (!isBeingTyped) editor.finishAlone(cell);
  };
  watches.addEventListener("tick", () => (enterIfStopped(), draw()));
  watches.addEventListener("change", () => (enterIfStopped(), draw()));
  button.classList.add("stopwatch");
  cell.input.after(button);
  enterIfStopped();
  draw();
}

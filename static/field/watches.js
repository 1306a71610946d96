/** The stopwatches that run on this device. They outlive a page, and every field page shows them. */

import { button, element, find, setText } from "./dom.js";
import { config, keepLocally, say } from "./owner.js";

const KEY = `field.watches.${config.account}`;
const TICK_MS = 100;

/**
 * By the wall clock, which goes on while the screen is locked. `url` is the page of its cell.
 * @typedef {{name: string, url: string, started: number, stopped?: number}} Watch
 */

/** A "change" event follows each start and stop, in any tab, and a "tick" each tenth of a second between. */
export const watches = new EventTarget();
/** @type {Record<string, Watch>} */
let all = {};
let ticking = 0;

/** @param {string} id */
export const watchOf = (id) => all[id];

/** @param {string} id @param {Watch} [watch] without it, the watch is gone */
export function setWatch(id, watch) {
  all = { ...all, [id]: watch };
  keepLocally(KEY, JSON.stringify(all)); // If not, it still runs for as long as this page is open.
  show();
}

/** @param {Watch} watch */
export const elapsed = ({ started, stopped = Date.now() }) => Math.max(0, stopped - started);
/** @param {Watch} watch */
export const inSeconds = (watch) => `${(elapsed(watch) / 1000).toFixed(1)} s`;

const line = element("div", { className: "watches" });
/** @type {[Watch, HTMLElement][]} */
let faces = [];

function show() {
  const running = Object.entries(all).filter(([, watch]) => watch);
  faces = running.map(([, watch]) => [watch, element("strong", {}, inSeconds(watch))]);
  line.replaceChildren(...running.map(([id, watch], i) => row(id, watch, faces[i][1])));
  clearInterval(ticking);
  if (running.length) ticking = setInterval(tick, TICK_MS);
  watches.dispatchEvent(new Event("change"));
}

function tick() {
  for (const [watch, face] of faces) setText(face, inSeconds(watch));
  watches.dispatchEvent(new Event("tick"));
}

/** The time is entered on its cell's page, so stopping it elsewhere leads there. @param {string} id @param {Watch} watch @param {HTMLElement} face */
function row(id, watch, face) {
  const link = element("a", { href: watch.url }, watch.name);
  const stop = () => {
    setWatch(id, { stopped: Date.now(), ...watch });
    if (all[id]) find(`a[href="${watch.url}"]`, line).click();
  };
  const stopping = button(say(watch.stopped ? "enter_time" : "stop"), "primary", stop);
  return element("div", {}, face, link, button(say("discard_time"), "outline-secondary", () => setWatch(id)), stopping);
}

function load() {
  all = JSON.parse(localStorage.getItem(KEY) ?? "{}");
  show();
}

find("#field-status > div")?.prepend(line);
window.addEventListener("storage", ({ key }) => key === KEY && load());
window.addEventListener("pageshow", ({ persisted }) => persisted && load());
load();

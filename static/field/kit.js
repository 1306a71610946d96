/** The day's instruments: what one person has with them. It stays on this device, and holds for all their machines. */

import { element } from "./dom.js";
import { config, keepLocally, say } from "./owner.js";

const KEY = `field.instruments.${config.account}`;

/** `byHand`: for each test, the keys that were ticked or unticked there since. @typedef {{day: string, keys: string[], byHand?: Record<string, string[]>}} Choice */

/** The latest choice, then the one of the day before it. @returns {Choice[]} */
export function choices() {
  try {
    return JSON.parse(localStorage.getItem(KEY)) ?? [];
  } catch {
    return [];
  }
}

/** The keys of the instruments. @param {string} day @returns {string[]} */
export const chosenOn = (day) => choices().find((each) => each.day === day)?.keys ?? [];

/** Returns whether it could be kept. @param {string} day @param {string[]} keys @param {Choice["byHand"]} [byHand] */
export function choose(day, keys, byHand = {}) {
  const earlier = choices().filter((each) => each.day !== day && each.keys.length);
  return keepLocally(KEY, JSON.stringify([{ day, keys, byHand }, ...earlier.slice(0, 1)]));
}

const byHandOn = (/** @type {string} */ day) => choices().find((each) => each.day === day)?.byHand ?? {};

/** @param {string} day @param {string} test @returns {string[]} */
export const touchedIn = (day, test) => byHandOn(day)[test] ?? [];

/** It overrules the day's choice for one test, until that is made anew. @param {string} day @param {string} test @param {string} key */
export const touch = (day, test, key) => choose(day, chosenOn(day), { ...byHandOn(day), [test]: [...new Set([...touchedIn(day, test), key])] });

/** To the page of the choice; it stands out until one is made. @param {import("./changes.js").Standing} standing @returns {HTMLAnchorElement} */
export function linkToKit({ snapshot, dating }) {
  const count = chosenOn(dating.today).length;
  const className = `btn ${count ? "btn-outline-secondary" : "btn-outline-primary"}`;
  return element("a", { href: snapshot.instruments.url, className }, count ? say("kit_chosen", { count }) : say("kit_choose"));
}

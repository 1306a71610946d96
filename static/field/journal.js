/**
 * Writes that the database has not finished. It takes its time, and a reload drops what is under
 * way; so each is first put here, in localStorage, which keeps it before the keystroke is over.
 *
 * @typedef {{page: string, number: number, step: string, subject: any}} Line
 */

import { config, keepLocally } from "./owner.js";

const PREFIX = `field.journal.${config.account}.`;
/** Tells this page's lines from those of other tabs and earlier pages. It sorts by time. */
const page = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
let count = 0;

const keyOf = (/** @type {Line} */ line) => `${PREFIX}${line.page}.${line.number}`;

/** @param {string} step @param {unknown} subject @returns {Line} */
export function add(step, subject) {
  const line = { page, number: ++count, step, subject };
  keepLocally(keyOf(line), JSON.stringify(line)); // If not, the database may yet have room, and says so if it has none.
  return line;
}

/** @param {Line} line */
export const strike = (line) => localStorage.removeItem(keyOf(line));

/** Other pages' lines, oldest first. @returns {Line[]} */
export function leftOver() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX) && !key.startsWith(PREFIX + page));
  const lines = keys.map((key) => JSON.parse(localStorage.getItem(key))).filter(Boolean);
  return lines.sort((a, b) => a.page.localeCompare(b.page) || a.number - b.number);
}

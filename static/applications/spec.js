/**
 * Saves each row of the spec table as it is left, and shows the rows that then apply.
 * No input is ever replaced, so nothing that is being typed can be lost.
 *
 * @typedef {{asked: boolean, classes: string}} RowState
 * @typedef {{rows: Record<string, RowState>, errors: Record<string, string>,
 *   stored: Record<string, unknown>, readAs: Record<string, string>, status: string,
 *   notes: string}} Answer
 */

import { submitterOf } from "../site/submitter.js";

/** Its message is the server's, for the user. */
class Refused extends Error {}

const form = /** @type {HTMLFormElement} */ (document.getElementById("spec-form"));
const status = /** @type {HTMLElement} */ (document.getElementById("spec-status"));
const seen = /** @type {HTMLInputElement} */ (form.elements.namedItem("seen"));
const rows = /** @type {HTMLElement[]} */ ([...form.querySelectorAll("[data-path]")]);

/** @param {HTMLElement} row */
const isMarked = (row) => Boolean(row.querySelector(".spec-error")?.textContent);

/** Rows whose content the server has not stored, each with the count of its edits. */
const unsaved = new Map(rows.filter(isMarked).map((r) => [r, 1]));
let queue = Promise.resolve();
let waiting = 0;
/** @type {HTMLElement[]} Rows that did not reach the server. They go along with the next. */
let undelivered = [];

/** @param {Event} event */
const rowOf = (event) =>
  /** @type {HTMLElement | null} */ (/** @type {Element} */ (event.target).closest("[data-path]"));

/** @param {HTMLElement} row */
const touch = (row) => unsaved.set(row, (unsaved.get(row) ?? 0) + 1);

/**
 * @param {HTMLElement} row
 * @param {string} error
 * @param {string} readAs
 */
function mark(row, error, readAs) {
  for (const input of row.querySelectorAll("input, select, textarea")) {
    input.setAttribute("aria-invalid", String(Boolean(error)));
  }
  /** @type {Element} */ (row.querySelector(".spec-error")).textContent = error;
  /** @type {Element} */ (row.querySelector(".spec-read")).textContent = readAs;
}

/** @param {Answer} answer */
function showRows(answer) {
  for (const row of rows) {
    const state = answer.rows[row.dataset.path ?? ""];
    row.hidden = !state.asked;
    row.className = state.classes;
  }
  /** @type {Element} */ (document.getElementById("spec-notes")).innerHTML = answer.notes;
}

/** @param {HTMLElement[]} changed */
async function post(changed) {
  const edits = new Map(unsaved);
  const body = new FormData(form);
  for (const row of changed) body.append("only", row.dataset.path ?? "");
  const response = await fetch(form.action, { method: "POST", body, redirect: "error" });
  if (response.status === 409) throw new Refused(await response.text());
  /** @type {Answer} */
  const answer = await response.json();
  seen.value = JSON.stringify({ ...JSON.parse(seen.value), ...answer.stored });
  for (const row of changed) {
    const path = row.dataset.path ?? "";
    mark(row, answer.errors[path] ?? "", answer.readAs[path] ?? "");
    if (!answer.errors[path] && unsaved.get(row) === edits.get(row)) unsaved.delete(row);
  }
  showRows(answer);
  return answer.status;
}

/** @param {HTMLElement[]} changed */
function save(changed) {
  changed.forEach(touch);
  waiting += 1;
  form.dataset.state = "saving";
  queue = queue.then(async () => {
    let state = "saved";
    const batch = [...new Set([...undelivered, ...changed])];
    undelivered = [];
    try {
      status.textContent = await post(batch);
    } catch (error) {
      undelivered = batch;
      status.textContent = error instanceof Refused ? error.message : (form.dataset.failed ?? "");
      state = "failed";
    }
    waiting -= 1;
    if (state === "saved" && rows.some((row) => !row.hidden && isMarked(row))) state = "bad";
    if (!waiting) form.dataset.state = state;
  });
}

form.addEventListener("input", (event) => {
  const row = rowOf(event);
  if (row) touch(row);
});

form.addEventListener("change", (event) => {
  const row = rowOf(event);
  if (row) save([row]);
});

form.addEventListener("click", (event) => {
  const row = rowOf(event);
  if (!row || !(/** @type {Element} */ (event.target).closest("[data-slash]"))) return;
  /** @type {HTMLInputElement} */ (row.querySelector("[name]")).value = "/";
  save([row]);
});

// Enter moves to the next row, as in a spreadsheet.
form.addEventListener("keydown", (event) => {
  const row = rowOf(event);
  if (!row || event.key !== "Enter" || event.isComposing) return;
  if (!(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const next = rows.slice(rows.indexOf(row) + 1).find((each) => each.offsetParent);
  /** @type {HTMLElement} */ (next?.querySelector("[name]") ?? form.querySelector("#continue")).focus();
});

form.addEventListener("submit", (event) => {
  if (!waiting) {
    unsaved.clear();
    return;
  }
  // The whole form must carry the values that the rows on their way will have stored.
  event.preventDefault();
  const button = submitterOf(event) ?? /** @type {HTMLElement} */ (form.querySelector("#continue"));
  queue.then(() => setTimeout(() => button.click()));
});

window.addEventListener("beforeunload", (event) => {
  if ([...unsaved.keys()].some((row) => !row.hidden)) event.preventDefault();
});

/** @type {HTMLElement | null} */ (form.querySelector("[aria-invalid=true]"))?.focus();

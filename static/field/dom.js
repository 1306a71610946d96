/** Small helpers for building elements. Text always goes in as text. */

import { say } from "./owner.js";

/**
 * @param {string} tag @param {Record<string, any>} [properties] @param {...(Node | string)} children
 * @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} selector @param {ParentNode} [within] @returns {any} */
export const find = (selector, within = document) => within.querySelector(selector);

/** @param {string} selector @param {ParentNode} [within] @returns {any[]} */
export const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Leaves an unchanged text alone, so that a screen reader does not repeat it. @param {Node} node @param {string} text */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @param {string} words @param {string} look of Bootstrap's: "primary" @param {() => unknown} onclick */
export const button = (words, look, onclick) => element("button", { type: "button", className: `btn btn-${look}`, onclick }, words);

/** @param {string} status */
export const badge = (status) => element("span", { className: `status status-${status}` }, say(status));

/** @param {string[]} warnings */
export const warningLines = (warnings, tag = "p") => warnings.map((text) => element(tag, { className: "result-warning" }, text));

/** As templates/fieldtests/parts/results.html draws a result. @param {any} result */
export function resultItem(result) {
  const item = element(
    "li",
    { className: `result is-${result.status}` },
    element("span", { className: "result-name" }, result.label),
    element("span", { className: "result-limit" }, result.limit ?? ""),
    element("strong", { className: "result-value" }, result.shown ? `${result.shown} ${result.unit}` : ""),
    badge(result.status),
    element("p", { className: "result-reason" }, result.reason),
    ...warningLines(result.warnings),
  );
  item.dataset.result = result.key;
  return item;
}

const PRECEDENCE = ["invalid", "fail", "missing", "pass", "info"];

/** The result that speaks for a procedure, as in fieldtests/progress.py. @param {any[]} results */
export const leading = (results) =>
  PRECEDENCE.map((status) => results.find((result) => result.status === status)).find(Boolean);

/** Whether a result deserves another look. @param {any} result */
export const isRemarkable = (result) => ["invalid", "fail", "missing"].includes(result.status) || result.warnings.length > 0;

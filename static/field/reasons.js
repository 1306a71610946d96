/** Tells a person's words from a reading, which a gauge types wherever the focus happens to be. */

import { outline, unprintable } from "./assignment.js";
import { say } from "./owner.js";

const READING = /(?:st,(?:..,)?)?[-+]?\s*[\d.,]*\d\s*([^\s\d]*)\s*$/;

/** Where the reading that ends the text begins, or -1. @param {string} text */
export function readingAtEnd(text) {
  const found = READING.exec(text.toLowerCase());
  return found && (!found[1] || outline.kinds.parser.spellings.has(found[1])) ? found.index : -1;
}

/** Whether the text is one or more readings, and nothing else. @param {string} text */
export function isOnlyReadings(text) {
  let rest = text.normalize("NFKC");
  for (let at; rest.trim() && (at = readingAtEnd(rest)) >= 0; ) rest = rest.slice(0, at);
  return !rest.trim() && Boolean(text.trim());
}

/** Why the text will not do as a reason or a name, or "". @param {string} text */
export const problemWithReason = (text) => (isOnlyReadings(text) ? say("reading_as_reason") : unprintable(text));

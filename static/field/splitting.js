/** Cuts a large one-piece file, as release 0.1.0 saved it, into its readings and parts of photos. */

import { fileOf, inParts, PART_BYTES } from "./rescue.js";

const OPENING = '"file":"';
const WINDOW = 2 ** 20;
/** As in fieldtests/tablet/photos_apart.py. */
const LARGEST_REST = 10 * 2 ** 20;

/** The pieces to send. A file that is small, or cannot be cut, goes whole. @param {File} file @returns {Promise<Blob[]>} */
export const piecesOf = async (file) => (file.size > 2 * PART_BYTES ? cut(file).catch(() => [file]) : [file]);

/** The photos stay on the disk, as slices of the file. @param {File} file */
async function cut(file) {
  const [texts, slices] = [[], []];
  let reached = 0;
  for (let found; (found = await indexOf(file, OPENING, reached)) >= 0; ) {
    const start = found + OPENING.length;
    const end = await indexOf(file, '"', start);
    if (end < 0) throw new Error("The file is cut short.");
    texts.push(file.slice(reached, start), `#${slices.length}`);
    slices.push(file.slice(start, end));
    reached = end;
  }
  const rest = new Blob([...texts, file.slice(reached)]);
  if (rest.size > LARGEST_REST) throw new Error("This is not waiting work.");
  const { changes, ...envelope } = JSON.parse(await rest.text());
  const photos = changes.filter((change) => change.file).map((photo) => ({ ...photo, file: slices[Number(photo.file.slice(1))] }));
  return [changes.filter((change) => !change.file), ...inParts(photos, (photo) => photo.file.size)].map((part) => fileOf(envelope, part));
}

/** @param {File} file @param {string} text @param {number} start */
async function indexOf(file, text, start) {
  const decoder = new TextDecoder("latin1"); // A character for each byte.
  for (let at = start; at < file.size; at += WINDOW - text.length) {
    const found = decoder.decode(await file.slice(at, at + WINDOW).arrayBuffer()).indexOf(text);
    if (found >= 0) return at + found;
  }
  return -1;
}

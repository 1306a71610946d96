/** The files in which waiting work travels. docs/records.md describes them. */

/** Of Base64, in one part. Any mail or messenger takes that, and a tablet can hold it. */
export const PART_BYTES = 32e6;

/**
 * Deals photos into parts, in their order.
 * @template T
 * @param {T[]} photos @param {(photo: T) => number} sizeOf
 */
export function inParts(photos, sizeOf) {
  /** @type {T[][]} */
  const parts = [];
  let room = -1;
  for (const photo of photos) {
    if (sizeOf(photo) > room) {
      parts.push([]);
      room = PART_BYTES;
    }
    parts[parts.length - 1].push(photo);
    room -= sizeOf(photo);
  }
  return parts;
}

/**
 * One file. A photo's `file` is a Blob of its Base64, which goes in unread.
 * @param {Record<string, unknown>} envelope @param {Record<string, any>[]} changes
 */
export function fileOf(envelope, changes) {
  const unclosed = (/** @type {object} */ facts) => JSON.stringify(facts).slice(0, -1);
  const pieces = changes.flatMap(({ file, ...facts }, i) => [i ? "," : "", unclosed(facts), ...(file ? [',"file":"', file, '"'] : []), "}"]);
  return new Blob([unclosed(envelope), ',"changes":[', ...pieces, "]}"], { type: "application/json" });
}

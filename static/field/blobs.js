/** Safari refuses a Blob in IndexedDB, in a private tab for one. It takes the same bytes bare. */

/** @typedef {import("./store.js").Change} Change */

/** Writes a change as it is, or else with its file as bytes. @param {Change} change @param {(change: any) => Promise<void>} write */
export async function writeWithFile(change, write) {
  try {
    await write(change);
  } catch (error) {
    if (!change.file) throw error;
    await write({ ...change, file: { bytes: await change.file.arrayBuffer(), type: change.file.type } });
  }
}

/** A stored change, with its file as a Blob whichever way it was kept. @param {any} change @returns {Change} */
export const withBlob = (change) =>
  change.file && !(change.file instanceof Blob) ? { ...change, file: new Blob([change.file.bytes], { type: change.file.type }) } : change;

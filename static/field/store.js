/**
 * One person's work on this device, in an IndexedDB database of their own.
 *
 * A value is a draft from its first keystroke, and a change once it is finished. A change leaves
 * the outbox only through `acknowledge`.
 *
 * @typedef {object} Change
 * @property {string} id
 * @property {"value" | "repeat" | "photo" | "strike" | "unsigned"} kind
 * @property {number} application
 * @property {number} machine
 * @property {string} procedure
 * @property {number} attempt  the attempt at the procedure that it belongs to
 * @property {number} revision  of the sheet that it was based on
 * @property {string} at  by this device's clock
 * @property {string} [path]
 * @property {any} [value]
 * @property {any} [was]  the value that it replaces
 * @property {string} [reason]  for a correction, a repeat, or whatever lifts a result
 * @property {Record<string, string[]>} [clears]  the paths that a repeat makes blank, by procedure
 * @property {Blob} [file]
 * @property {string} [shows]  what a photo is of
 * @property {string} [refused]  why the server would not take a photo
 * @property {boolean} [isUnread]  whether `refused` is the device's own failure to read the photo
 * @property {number} [order]
 *
 * @typedef {Change & {path: string, typed: any}} Draft
 * @typedef {{application: number, serial: number} & Record<string, any>} Snapshot
 */

import { withBlob, writeWithFile } from "./blobs.js";
import * as journal from "./journal.js";
import { config, keepLocally } from "./owner.js";
import { undoOnLeaving, untilDone } from "./suspending.js";

const STORES = ["outbox", "drafts", "snapshots", "notes"];
/** Other tabs hear of a change to this key of localStorage. */
const NEWS = `field.written.${config.account}`;
/** Notes, one for each page, of how far its journal has been carried out. */
const DONE = "done.";
const DONE_KEPT_MS = 30 * 24 * 3600 * 1000;
const listeners = new Set();
/** The read under way, unless a write has followed it. @type {Promise<Contents> | undefined} */
let reading;

window.addEventListener("storage", ({ key }) => {
  if (key !== NEWS) return;
  reading = undefined;
  listeners.forEach((listener) => listener());
});

/** Calls back after a write, by this tab or another. @param {() => void} listener */
export const watch = (listener) => listeners.add(listener);

/** @type {Promise<IDBDatabase> | undefined} */
let opening;

function database() {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(`field-${config.account}`, 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("outbox", { keyPath: "order", autoIncrement: true });
      request.result.createObjectStore("drafts", { keyPath: ["machine", "path"] });
      request.result.createObjectStore("snapshots", { keyPath: "application" });
      request.result.createObjectStore("notes");
    };
    request.onsuccess = () => {
      const forget = () => (request.result.close(), (opening = undefined));
      request.result.onversionchange = request.result.onclose = forget;
      localStorage.setItem(`field.used.${config.account}`, "yes");
      resolve(request.result);
      catchUp(request.result);
    };
    request.onerror = () => ((opening = undefined), reject(request.error));
  });
  return opening;
}

/** Does what a closed page left undone, ahead of this page's first read. @param {IDBDatabase} opened */
function catchUp(opened) {
  const lines = journal.leftOver();
  if (!lines.length) return;
  // If it fails the lines stay, for a page that finds more room.
  const whole = transactIn(opened, "readwrite", (stores) => carryOut(stores, lines));
  whole.then(() => (lines.forEach(journal.strike), announce()), () => {});
}

/** @param {IDBTransactionMode} mode @param {(stores: Record<string, IDBObjectStore>) => any} work */
const transact = (mode, work) => untilDone(async () => transactIn(await database(), mode, work));

/**
 * Resolves once the transaction is on the disk.
 * @template T
 * @param {IDBDatabase} opened
 * @param {IDBTransactionMode} mode
 * @param {(stores: Record<string, IDBObjectStore>) => T} work
 * @returns {Promise<T>}
 */
async function transactIn(opened, mode, work) {
  const transaction = opened.transaction(STORES, mode, { durability: "strict" });
  return new Promise((resolve, reject) => {
    undoOnLeaving(transaction, reject);
    transaction.onabort = () => reject(transaction.error);
    try {
      const result = work(Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)])));
      transaction.oncomplete = () => resolve(result);
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

let writesUnderWay = 0;
let hasNews = false;

/**
 * Watchers read the whole store, so they hear of a run of writes once, after the last.
 * @param {(stores: Record<string, IDBObjectStore>) => unknown} work
 */
async function write(work, isNews = true) {
  writesUnderWay += 1;
  reading = undefined;
  try {
    await transact("readwrite", work);
    hasNews ||= isNews;
  } finally {
    writesUnderWay -= 1;
    if (hasNews && !writesUnderWay) announce();
  }
}

function announce() {
  hasNews = false;
  listeners.forEach((listener) => listener());
  keepLocally(NEWS, newId()); // If not, other tabs hear of it at their next sync.
}

/**
 * Everything, as of one moment. Callers share the answer, and must not change it.
 * @typedef {{outbox: Change[], drafts: Draft[], snapshots: Snapshot[], contact?: {at: number, clock_error: number}}} Contents
 * @returns {Promise<Contents>}
 */
export function contents() {
  const mine = (reading ??= read());
  return mine.finally(() => reading === mine && (reading = undefined));
}

/** @returns {Promise<Contents>} */
async function read() {
  const requests = await transact("readonly", (stores) => ({
    outbox: stores.outbox.getAll(),
    drafts: stores.drafts.getAll(),
    snapshots: stores.snapshots.getAll(),
    contact: stores.notes.get("contact"),
  }));
  const found = /** @type {any} */ (Object.fromEntries(Object.entries(requests).map(([name, r]) => [name, r.result])));
  return { ...found, outbox: found.outbox.map(withBlob) };
}

/** @type {Record<string, (stores: Record<string, IDBObjectStore>, subject: any) => unknown>} */
const STEPS = {
  keep: ({ drafts }, draft) => drafts.put(draft),
  drop: ({ drafts }, key) => drafts.delete(key),
  queue({ outbox, drafts }, change) {
    outbox.add(change);
    if (change.path) drafts.delete([change.machine, change.path]);
  },
};

/** Each line once, whichever page comes to it first. @param {Record<string, IDBObjectStore>} stores @param {journal.Line[]} lines */
function carryOut(stores, lines) {
  for (const { page, number, step, subject } of lines) {
    const done = stores.notes.get(DONE + page);
    done.onsuccess = () => {
      if (done.result >= number) return;
      STEPS[step](stores, subject);
      stores.notes.put(number, DONE + page);
    };
  }
}

let isClosing = false;
window.addEventListener("pagehide", () => (isClosing = true));
window.addEventListener("pageshow", () => (isClosing = false));

/** A failure is the caller's to deal with, unless the page is going. @param {string} step @param {unknown} subject */
function writeAtOnce(step, subject, isNews = true) {
  const line = journal.add(step, subject);
  return write((stores) => carryOut(stores, [line]), isNews).finally(() => isClosing || journal.strike(line));
}

/** Watchers hear of a draft at its first keystroke only. @param {Draft} draft @param {boolean} isFirst */
export const keepDraft = (draft, isFirst = true) => writeAtOnce("keep", draft, isFirst);

/** @param {number} machine @param {string} path */
export const dropDraft = (machine, path) => writeAtOnce("drop", [machine, path]);

/** Adds a change, in place of its draft. The journal has no room for a picture. @param {Change} change */
export const queue = (change) =>
  change.file ? writeWithFile(change, (kept) => write((stores) => STEPS.queue(stores, kept))) : writeAtOnce("queue", change);

/** @param {Change} photo @param {string} refused */
export const markRefused = (photo, refused) => writeWithFile({ ...photo, refused }, (kept) => write(({ outbox }) => outbox.put(kept)));

/** For a photo that the server refused and its owner gives up. @param {Change} photo */
export const discard = (photo) => write(({ outbox }) => outbox.delete(/** @type {number} */ (photo.order)));

/**
 * Takes the server's values, unless newer ones are here. `replaces` is the serial that was here
 * when the server was asked: an answer may go back from that, as after a restored backup.
 * A part that the snapshot leaves out, such as the photos, stays as it was.
 * @param {IDBObjectStore} snapshots @param {Snapshot} snapshot @param {number} [replaces]
 */
function putSnapshot(snapshots, snapshot, replaces) {
  const request = snapshots.get(snapshot.application);
  request.onsuccess = () => {
    const here = request.result?.serial ?? -1;
    if (snapshot.serial >= here || here === replaces) snapshots.put({ ...request.result, ...snapshot });
  };
}

/** @param {Snapshot} snapshot */
export const keepSnapshot = (snapshot) => write(({ snapshots }) => putSnapshot(snapshots, snapshot));

/** @param {number} application */
export const dropSnapshot = (application) => write(({ snapshots }) => snapshots.delete(application));

/**
 * Swaps acknowledged changes for the server's values in one step.
 * @param {Change[]} changes @param {{snapshot: Snapshot, clock_error: number}} answer @param {number} [replaces]
 */
export const acknowledge = (changes, answer, replaces) =>
  write(({ outbox, snapshots, notes }) => {
    for (const change of changes) outbox.delete(/** @type {number} */ (change.order));
    putSnapshot(snapshots, answer.snapshot, replaces);
    notes.put({ at: Date.now(), clock_error: answer.clock_error }, "contact");
    notes.delete(IDBKeyRange.bound(DONE, DONE + (Date.now() - DONE_KEPT_MS)));
  });

/** At log-out: forgets what the server has, and keeps what is waiting. */
export const forgetSynced = () => write(({ snapshots }) => snapshots.clear());

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

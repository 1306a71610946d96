/**
 * Stores an assignment for offline use: its pages with the very scripts, styles and outline that
 * they were made for, in one cache. An upgrade of the server replaces a pack whole, or not at all.
 * The manufacturer's files follow in a cache of their own: see documents.js.
 */

import { dropFiles, expectFiles, isFetching, lackingFiles, storeFiles, watchFiles } from "./documents.js";
import { config } from "./owner.js";
import { keepSnapshot } from "./store.js";

const COMPLETE = "/complete";
const AT_ONCE = 3;
/** For each application whose pages are being stored, the stamp that was last asked for. @type {Map<number, string>} */
const underWay = new Map();
/** By application, the stamp that this page has stored. @type {Map<number, string>} */
const stored = new Map();
/** @type {Set<() => unknown>} */
const listeners = new Set();

export const canWorkOffline = window.isSecureContext && "serviceWorker" in navigator;

/** @param {number | ""} application */
const prefix = (application = "") => `field-pack-${config.account}-${application && `${application}-`}`;

/** @param {number} [application] */
export async function packs(application) {
  return canWorkOffline ? (await caches.keys()).filter((name) => name.startsWith(prefix(application))) : [];
}

/** Of the packs that are complete. @param {number} application */
async function stampsOf(application) {
  const marks = await Promise.all((await packs(application)).map((cacheName) => caches.match(COMPLETE, { cacheName })));
  return Promise.all(marks.filter(Boolean).map((mark) => mark.text()));
}

/**
 * It is ready once its pages are those of the snapshot, and each of the manufacturer's files has been tried.
 * @param {{application: number, stamp?: string, open: boolean}} snapshot
 * @returns {Promise<{word: "stored" | "storing" | "outdated" | "not_stored", lacking: number}>}
 */
export async function howStored({ application, stamp, open }) {
  const stamps = await stampsOf(application);
  const lacking = stamps.length && (await lackingFiles(application)).length;
  const isCurrent = stamps.some((each) => each === stamp || !open);
  const isBusy = (underWay.has(application) && !isCurrent) || (lacking > 0 && (underWay.has(application) || isFetching(application)));
  return { word: isBusy ? "storing" : isCurrent ? "stored" : stamps.length ? "outdated" : "not_stored", lacking };
}

/** Calls back when `howStored` may have changed. @param {() => unknown} listener */
export function watchStored(listener) {
  listeners.add(listener);
  watchFiles(listener);
}

/** One application's packs, or all of this person's. @param {number} [application] */
export async function dropPacks(application) {
  await Promise.all((await packs(application)).map((name) => caches.delete(name)));
  if (canWorkOffline) await dropFiles(application);
}

/**
 * Stores the station's pages of an open assignment, unless those with this stamp are here.
 * @param {{application: number, stamp?: string, open?: boolean}} snapshot
 */
export async function keepStored({ application, stamp = "unknown", open = true }) {
  if (!canWorkOffline || !open || stored.get(application) === stamp) return;
  const [isAtIt, tell] = [underWay.has(application), () => listeners.forEach((listener) => listener())];
  underWay.set(application, stamp);
  if (isAtIt) return;
  tell();
  try {
    await navigator.serviceWorker.register(config.urls.worker);
    await navigator.serviceWorker.ready;
    for (let asked; asked !== underWay.get(application); ) {
      asked = underWay.get(application);
      stored.set(application, (await stampsOf(application)).includes(asked) ? asked : await storePack(application, asked));
    }
    storeFiles(application);
  } finally {
    underWay.delete(application);
    tell();
  }
}

/** Resolves to the pack's stamp. The station names it, since this device's may be a release behind. @param {number} application @param {string} known */
async function storePack(application, known) {
  const listed = await (await fetchOurs(config.urls.pack.replace("/0/", `/${application}/`), true)).json();
  const { snapshot } = listed;
  if (snapshot.stamp !== known) await keepSnapshot(snapshot);
  const cacheName = prefix(application) + snapshot.pages_stamp;
  await fill(cacheName, listed).catch(async (error) => {
    if (error.name !== "QuotaExceededError") throw error;
    await dropFiles(undefined, { areStillWanted: true }); // They give way to the entry pages.
    await fill(cacheName, listed);
  });
  for (const older of await packs(application)) if (older !== cacheName) await caches.delete(older);
  return snapshot.stamp;
}

/** Fetches nothing that is stored already. @param {string} cacheName @param {any} listed */
async function fill(cacheName, { pages, files, declared, snapshot: { application, stamp } }) {
  const cache = await caches.open(cacheName);
  const waiting = [...files, ...pages];
  const work = async () => {
    for (let url; (url = waiting.shift()); ) {
      const isFresh = url !== declared.page && (await cache.match(url, { ignoreVary: true }));
      if (!isFresh) await cache.put(url, await fetchOurs(url, pages.includes(url)));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  await expectFiles(application, declared.files);
  await cache.put(COMPLETE, new Response(stamp));
}

/** @param {string} url @param {boolean} isPage */
async function fetchOurs(url, isPage) {
  const response = await fetch(url, { headers: { "X-Field-Store": "1" }, cache: "no-cache" });
  const ours = isPage
    ? response.headers.get("X-Field-User") === String(config.user)
    : !response.headers.get("Content-Type")?.startsWith("text/html");
  if (!response.ok || response.redirected || !ours) throw new Error(`The station did not send ${url}`);
  return response;
}

/**
 * Stores an assignment for offline use: its pages with the very scripts, styles and outline that
 * they were made for, in one cache. An upgrade of the server replaces a pack whole, or not at all.
 * The manufacturer's files follow in a cache of their own: see documents.js.
 */

import { dropFiles, expectFiles, isFetching, lackingFiles, storeFiles, watchFiles } from "./documents.js";
import { config } from "./owner.js";

const COMPLETE = "/complete";
const AT_ONCE = 3;
/** The applications whose pages are being stored. @type {Set<number>} */
const underWay = new Set();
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

/** Undefined unless the pack is complete. @param {string} cacheName */
const stampOf = async (cacheName) => (await caches.match(COMPLETE, { cacheName }))?.text();

/**
 * It is ready once its pages are those of the snapshot, and each of the manufacturer's files has been tried.
 * @param {import("./store.js").Snapshot} snapshot
 * @returns {Promise<{word: "stored" | "storing" | "outdated" | "not_stored", lacking: number}>}
 */
export async function howStored({ application, stamp, open }) {
  const stamps = (await Promise.all((await packs(application)).map(stampOf))).filter((each) => each !== undefined);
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

/** Brings an open assignment's pages up to the snapshot, unless this page has, or is at it. @param {import("./store.js").Snapshot} snapshot */
export async function keepStored(snapshot) {
  const { application, stamp, open } = snapshot;
  if (!canWorkOffline || !open || underWay.has(application) || stored.get(application) === stamp) return;
  const tell = () => listeners.forEach((listener) => listener());
  underWay.add(application);
  tell();
  try {
    await storePack(snapshot);
    stored.set(application, stamp);
  } finally {
    underWay.delete(application);
    tell();
  }
}

/** Fetches nothing that is stored already. @param {import("./store.js").Snapshot} snapshot */
async function storePack(snapshot) {
  await navigator.serviceWorker.register(config.urls.worker);
  const cacheName = prefix(snapshot.application) + (snapshot.pages_stamp ?? snapshot.stamp);
  if ((await stampOf(cacheName)) !== snapshot.stamp) {
    await fill(cacheName, snapshot).catch(async (error) => {
      if (error.name !== "QuotaExceededError") throw error;
      await dropFiles(undefined, { areStillWanted: true }); // They give way to the entry pages.
      await fill(cacheName, snapshot);
    });
    for (const older of await packs(snapshot.application)) if (older !== cacheName) await caches.delete(older);
  }
  await navigator.serviceWorker.ready;
  storeFiles(snapshot.application);
}

/** @param {string} cacheName @param {import("./store.js").Snapshot} snapshot */
async function fill(cacheName, { application, stamp }) {
  const { pages, files, declared } = await (await fetchOurs(config.urls.pack.replace("/0/", `/${application}/`), true)).json();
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

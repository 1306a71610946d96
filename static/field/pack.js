/**
 * Stores an assignment for offline use: its pages with the very scripts, styles and outline that
 * they were made for, in one cache. An upgrade of the server replaces a pack whole, or not at all.
 * The manufacturer's files follow in a cache of their own: see documents.js.
 */

import { dropFiles, expectFiles, storeFiles } from "./documents.js";
import { config } from "./owner.js";

const COMPLETE = "/complete";
const AT_ONCE = 3;

export const canWorkOffline = window.isSecureContext && "serviceWorker" in navigator;

/** @param {number | ""} application */
const prefix = (application = "") => `field-pack-${config.account}-${application && `${application}-`}`;

/** @param {number} [application] */
export async function packs(application) {
  return canWorkOffline ? (await caches.keys()).filter((name) => name.startsWith(prefix(application))) : [];
}

/** @param {string} cacheName */
const isComplete = async (cacheName) => Boolean(await caches.match(COMPLETE, { cacheName }));

/** @param {number} application */
export async function isStored(application) {
  return (await Promise.all((await packs(application)).map(isComplete))).includes(true);
}

/** One application's packs, or all of this person's. @param {number} [application] */
export async function dropPacks(application) {
  await Promise.all((await packs(application)).map((name) => caches.delete(name)));
  if (canWorkOffline) await dropFiles(application);
}

/**
 * Resolves once the pages are stored, and fetches nothing that is stored already.
 * @param {import("./store.js").Snapshot} snapshot
 */
export async function storePack(snapshot) {
  await navigator.serviceWorker.register(config.urls.worker);
  const cacheName = prefix(snapshot.application) + (snapshot.pages_stamp ?? snapshot.stamp);
  if ((await (await caches.match(COMPLETE, { cacheName }))?.text()) !== snapshot.stamp) {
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

/**
 * Stores the manufacturer's photos and documents, one at a time and after the entry pages.
 * Their cache outlives each pack, so a file is fetched once. None takes room that readings need.
 *
 * @typedef {{url: string, size: number, is_preview?: boolean}} Listed
 */

import { config } from "./owner.js";

const LIST = "/list";
/** Left free for the day's readings and photos, and for the next pack. */
const RESERVE_BYTES = 200e6;

/** @param {number} [application] */
const nameOf = (application) => `field-files-${config.account}-${application ?? ""}`;
/** @type {Set<() => unknown>} */
const listeners = new Set();
let turn = Promise.resolve();
/** The applications that have a turn to come, or under way. @type {number[]} */
const inLine = [];

/** Calls back when the stored files may have changed. @param {() => unknown} listener */
export const watchFiles = (listener) => listeners.add(listener);

/** @param {number} application @param {string} url */
export const hasFile = async (application, url) => Boolean(await caches.match(url, { cacheName: nameOf(application), ignoreVary: true }));

/** @param {number} application @returns {Promise<Listed[]>} */
async function lacking(application) {
  const listed = (await (await caches.match(LIST, { cacheName: nameOf(application) }))?.json()) ?? [];
  const areHere = await Promise.all(listed.map((/** @type {Listed} */ { url }) => hasFile(application, url)));
  return listed.filter((/** @type {Listed} */ _file, /** @type {number} */ i) => !areHere[i]);
}

/** @param {number} application */
export const lackingFiles = async (application) => (await lacking(application)).filter((file) => !file.is_preview);

/** @param {number} application */
export const isFetching = (application) => inLine.includes(application);

/** Notes which files the assignment has now, and forgets any other. @param {number} application @param {Listed[]} files */
export async function expectFiles(application, files) {
  const cache = await caches.open(nameOf(application));
  await keepOnly(cache, files);
  await cache.put(LIST, new Response(JSON.stringify(files)));
}

/** One application's, or all of this person's. @param {number} [application] */
export async function dropFiles(application, { areStillWanted = false } = {}) {
  const isMeant = (/** @type {string} */ name) => (application ? name === nameOf(application) : name.startsWith(nameOf()));
  for (const name of (await caches.keys()).filter(isMeant)) {
    await (areStillWanted ? keepOnly(await caches.open(name), []) : caches.delete(name));
  }
}

/** @param {Cache} cache @param {Listed[]} files */
async function keepOnly(cache, files) {
  const kept = [LIST, ...files.map(({ url }) => url)].map((url) => new URL(url, location.href).href);
  for (const request of await cache.keys()) if (!kept.includes(request.url)) await cache.delete(request, { ignoreVary: true });
}

/** It never fails: a file that cannot be stored is tried again on the next page. @param {number} application */
export function storeFiles(application) {
  const tell = () => listeners.forEach((listener) => listener());
  const work = async () => {
    for (const file of navigator.onLine ? await lacking(application) : []) await storeFile(application, file).then(tell, () => {});
  };
  inLine.push(application);
  turn = turn.then(work).catch(() => {}).then(() => (inLine.shift(), tell()));
}

/** @param {number} application @param {Listed} file */
async function storeFile(application, { url, size }) {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  // The cache is gone if its owner has logged out meanwhile.
  if (quota - usage - size < RESERVE_BYTES || !(await caches.has(nameOf(application)))) return;
  const cache = await caches.open(nameOf(application));
  const response = await fetch(url, { headers: { "X-Field-Store": "1" }, cache: "no-store" });
  const isTheFile = response.ok && !response.redirected && /^(image\/|application\/pdf)/.test(response.headers.get("Content-Type") ?? "");
  if (isTheFile) await cache.put(url, response);
}

/** Sends the outbox, in order, and takes back the server's values. */

import { config, csrfToken, owner, say } from "./owner.js";
import * as store from "./store.js";

export const FORMAT = 1;
const BATCH = 200;
const PATIENCE_MS = { values: 30_000, photo: 180_000 };
const FIRST_RETRY_MS = 2000;
const IDLE_MS = 30_000;

/**
 * "trouble" is the station's, and a "fault" is this device's or these scripts'.
 * @typedef {"unknown" | "connected" | "offline" | "trouble" | "fault" | "login" | "stranger"} Link
 */

/** A "change" event follows each try. */
export const connection = Object.assign(new EventTarget(), {
  /** How the last try went. @type {Link} */
  link: "unknown",
  /** The station's results for the open page. @type {{markup: string, serial: number} | null} */
  results: null,
});

class Unsent extends Error {
  /** @param {Link} link */
  constructor(link) {
    super(link);
    this.link = link;
  }
}

/** @type {Map<number, [number, string] | undefined>} */
const followed = new Map();
/** @type {Promise<void>} */
let running = Promise.resolve();
/** @type {Promise<void> | null} */
let next = null;
let timer = 0;
let pause = FIRST_RETRY_MS;

/**
 * Keeps an application's values fresh even while nothing waits.
 * @param {number} application @param {[number, string]} [show] a machine and procedure to get the results of
 */
export const follow = (application, show) => followed.set(application, show);

/** Resolves after a whole try that began after this call. It never rejects. */
export function sync() {
  next ??= running.then(() => {
    next = null;
    return (running = attempt());
  });
  return next;
}

async function attempt() {
  clearTimeout(timer);
  try {
    if (owner() !== null && owner() !== config.account) throw new Unsent("stranger");
    const { outbox } = await store.contents();
    const applications = new Set([...outbox.map((change) => change.application), ...followed.keys()]);
    const failures = [];
    // One application's trouble must not hold up another's readings, nor a photo any reading.
    for (const send of [sendValues, sendPhotos]) {
      for (const application of applications) await send(application).catch((error) => failures.push(error));
    }
    if (failures.length) throw failures[0];
    if (applications.size) connection.link = "connected";
    pause = FIRST_RETRY_MS;
    timer = setTimeout(syncIfSeen, IDLE_MS);
  } catch (error) {
    connection.link = error instanceof Unsent ? error.link : "fault";
    if (connection.link === "fault") console.error(error);
    timer = setTimeout(sync, pause);
    pause = Math.min(2 * pause, IDLE_MS);
  }
  connection.dispatchEvent(new Event("change"));
}

function syncIfSeen() {
  if (!document.hidden) sync();
}

/** @param {number} application */
async function sendValues(application) {
  for (let first = true; ; first = false) {
    const { outbox, snapshots } = await store.contents();
    const batch = outbox.filter((c) => c.application === application && c.kind !== "photo").slice(0, BATCH);
    if (!batch.length && !(first && followed.has(application))) return;
    const answer = await post(config.urls.sync, application, envelope(batch, followed.get(application)), PATIENCE_MS.values);
    if (answer.results) connection.results = { markup: answer.results, serial: answer.snapshot.serial };
    await settle(batch, answer, snapshots);
  }
}

/** @param {number} application */
async function sendPhotos(application) {
  const { outbox, snapshots } = await store.contents();
  for (const photo of outbox.filter((c) => c.application === application && c.file && (!c.refused || c.isUnread))) {
    const { file, refused, isUnread, ...facts } = photo;
    // Safari sends a file straight from its store as an empty body, or fails as if offline.
    const bytes = await /** @type {Blob} */ (file).arrayBuffer().catch(() => null);
    if (!bytes) {
      // It is tried again at each sync, and its owner may give it up meanwhile.
      if (!isUnread) await store.markRefused({ ...photo, isUnread: true }, say("photo_unread"));
      continue;
    }
    const body = new FormData();
    body.set("batch", envelope([facts]));
    body.set("file", new Blob([bytes]), "photo");
    const answer = await post(config.urls.photo, application, body, PATIENCE_MS.photo);
    if (answer.refused) await store.markRefused({ ...photo, isUnread: false }, answer.refused);
    else await settle([photo], answer, snapshots);
  }
}

/** @param {store.Change[]} changes @param {[number, string]} [show] */
const envelope = (changes, show) =>
  JSON.stringify({ format: FORMAT, user: config.user, sent_at: new Date().toISOString(), changes, show });

/** @param {store.Change[]} sent @param {any} answer @param {store.Snapshot[]} before */
async function settle(sent, answer, before) {
  const acknowledged = sent.filter((change) => answer.acknowledged.includes(change.id));
  const replaces = before.find((each) => each.application === answer.snapshot.application)?.serial;
  await store.acknowledge(acknowledged, answer, replaces);
  if (acknowledged.length < sent.length) throw new Unsent("trouble");
}

/** @param {string} pattern @param {number} application @param {string | FormData} body @param {number} patience */
async function post(pattern, application, body, patience) {
  const headers = new Headers({ "X-CSRFToken": csrfToken() });
  if (typeof body === "string") headers.set("Content-Type", "application/json");
  const stop = new AbortController();
  // Made apart, since `fetch` fails for a faulty request just as it does for a lost network.
  const request = new Request(pattern.replace("/0/", `/${application}/`), { method: "POST", headers, body, signal: stop.signal });
  const deadline = setTimeout(() => stop.abort(), patience);
  try {
    return await answerIn(await fetch(request).catch(() => Promise.reject(new Unsent("offline"))));
  } finally {
    clearTimeout(deadline);
  }
}

/** The station's own answer. A captive portal's page is none, whatever its status. @param {Response} response */
async function answerIn(response) {
  const sentElsewhere = response.redirected && new URL(response.url).searchParams.has("next");
  // Without its cookies a request fails the CSRF check before anyone asks for a log-in.
  if (sentElsewhere || (response.status === 403 && !csrfToken())) throw new Unsent("login");
  const answer = await response.json().catch(() => null);
  if (answer?.error === "stranger") throw new Unsent("stranger");
  if (!response.ok || answer?.format !== FORMAT) throw new Unsent("trouble");
  return answer;
}

window.addEventListener("online", sync);
window.addEventListener("offline", sync);
document.addEventListener("visibilitychange", syncIfSeen);

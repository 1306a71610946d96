/**
 * The service worker. It asks the station first, and falls back on what static/field/pack.js and
 * documents.js stored for the tablet's present owner. It stores nothing itself, and never touches the outbox.
 */

const HOME = "{% url 'fieldtests:home' %}";
const LOGIN = "{% url 'accounts:login' %}";
const DECLARED = "{% url 'fieldtests:declared' 0 %}";
const CASE_TAB = /^\/applications\/(\d+)\/(?:.+\/)?(?:spec|documents)\/$/;
const PATIENCE_MS = 2500;
// After the station has kept us waiting once, stored pages open at once for this long.
const DISTRUST_MS = 60_000;

let distrustedUntil = 0;
/** The pack that each stored page came from. @type {Map<string, string>} */
const packOfClient = new Map();
const LATEST = "the page opened last";

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.mode === "navigate" && request.method === "POST" && pathname === LOGIN) {
    event.respondWith(logIn(request));
  } else if (request.method === "GET" && !request.headers.has("X-Field-Store")) {
    event.respondWith(request.mode === "navigate" ? page(event, pathname) : file(event));
  }
});

/** After a log-in the tablet is nobody's, until a page says whose it is. */
async function logIn(request) {
  const response = await fetch(request);
  if (response.type === "opaqueredirect") await caches.delete("field-owner");
  return response;
}

async function page(event, pathname) {
  packOfClient.delete(LATEST);
  const stored = await find(pathname);
  if (!stored) {
    const declared = await declaredFile(event.request);
    return declared ?? fetch(event.request).catch(() => instead(pathname));
  }
  const live = await ask(event.request);
  // Anything else is a captive portal, a fault, or a request to log in that can wait.
  if (live && (live.headers.has("X-Field-User") || [403, 404].includes(live.status))) return live;
  // Above the floor: Safari 15 does not name the page to come.
  packOfClient.set(event.resultingClientId || LATEST, stored.cacheName);
  return stored.response;
}

/** For a page that is not stored: the one that shows the same, or else the start page. */
async function instead(pathname) {
  const [, application] = pathname.match(CASE_TAB) ?? [];
  for (const url of application ? [DECLARED.replace("/0/", `/${application}/`), HOME] : [HOME]) {
    if (await find(url)) return Response.redirect(url);
  }
  return Response.error();
}

async function file(event) {
  const pack = packOfClient.get(event.clientId) ?? packOfClient.get(LATEST);
  const own = pack && (await caches.match(event.request.url, { cacheName: pack, ignoreVary: true }));
  if (own) return own;
  const stored = await find(event.request.url);
  if (!stored) return (await declaredFile(event.request)) ?? fetch(event.request);
  if (pack) return stored.response;
  const live = await fetch(event.request).catch(() => null);
  return live && isFile(live) ? live : stored.response;
}

/** The station's answer, or null if there is none in good time. */
async function ask(request) {
  if (!navigator.onLine || Date.now() < distrustedUntil) return null;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "late"));
  const answer = await Promise.race([fetch(request).catch(() => null), late]);
  if (answer !== "late") return answer;
  distrustedUntil = Date.now() + DISTRUST_MS;
  return null;
}

/** A manufacturer's file, if it is stored. The station's word on who may see it stands. */
async function declaredFile(request) {
  for (const cacheName of await cachesOfOwner("files")) {
    const stored = await caches.match(request.url, { cacheName, ignoreVary: true });
    if (!stored) continue;
    const live = await ask(request);
    return live && (isFile(live) || [403, 404].includes(live.status)) ? live : stored;
  }
  return null;
}

const isFile = (response) => response.ok && !response.headers.get("Content-Type")?.startsWith("text/html");

/** The newest first. */
async function cachesOfOwner(kind) {
  const owner = await (await caches.match("/owner", { cacheName: "field-owner" }))?.text();
  return owner ? (await caches.keys()).filter((name) => name.startsWith(`field-${kind}-${owner}-`)).reverse() : [];
}

/** Looks in the owner's complete packs. */
async function find(url) {
  for (const cacheName of await cachesOfOwner("pack")) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response && (await caches.match("/complete", { cacheName }))) return { response, cacheName };
  }
  return null;
}

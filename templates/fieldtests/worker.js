/**
 * The service worker. It asks the station first, and falls back on what static/field/pack.js
 * stored for the tablet's present owner. It stores nothing itself, and never touches the outbox.
 */

const HOME = "{% url 'fieldtests:home' %}";
const LOGIN = "{% url 'accounts:login' %}";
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
    return fetch(event.request).catch(async () => ((await find(HOME)) ? Response.redirect(HOME) : Response.error()));
  }
  const live = await ask(event.request);
  // Anything else is a captive portal, a fault, or a request to log in that can wait.
  if (live && (live.headers.has("X-Field-User") || [403, 404].includes(live.status))) return live;
  // Above the floor: Safari 15 does not name the page to come.
  packOfClient.set(event.resultingClientId || LATEST, stored.cacheName);
  return stored.response;
}

async function file(event) {
  const pack = packOfClient.get(event.clientId) ?? packOfClient.get(LATEST);
  const own = pack && (await caches.match(event.request.url, { cacheName: pack, ignoreVary: true }));
  if (own) return own;
  const stored = await find(event.request.url);
  if (!stored) return fetch(event.request);
  if (pack) return stored.response;
  const live = await fetch(event.request).catch(() => null);
  return live?.ok && !live.headers.get("Content-Type")?.startsWith("text/html") ? live : stored.response;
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

/** Looks in the owner's complete packs, the newest first. */
async function find(url) {
  const owner = await (await caches.match("/owner", { cacheName: "field-owner" }))?.text();
  if (!owner) return null;
  const names = (await caches.keys()).filter((name) => name.startsWith(`field-pack-${owner}-`)).reverse();
  for (const cacheName of names) {
    const response = await caches.match(url, { cacheName, ignoreVary: true });
    if (response && (await caches.match("/complete", { cacheName }))) return { response, cacheName };
  }
  return null;
}

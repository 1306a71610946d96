/** Adds the previews of the station's photos to the stored pages, so that they show offline. */

import { packs } from "./pack.js";
import * as store from "./store.js";
import { connection } from "./sync.js";

let turn = Promise.resolve();

async function keepPreviews() {
  if (["offline", "trouble", "login", "stranger"].includes(connection.link)) return;
  try {
    for (const { application, photos = [] } of (await store.contents()).snapshots) {
      for (const name of photos.length ? await packs(application) : []) await keep(name, photos.map((photo) => photo.preview));
    }
  } catch {
    // The next sync tries again. Until then the photo is listed without its picture.
  }
}

/** @param {string} name of a pack's cache @param {string[]} urls */
async function keep(name, urls) {
  const cache = await caches.open(name);
  const kept = new Set((await cache.keys()).map((request) => new URL(request.url).pathname));
  for (const url of urls.filter((each) => !kept.has(each))) {
    const response = await fetch(url, { headers: { "X-Field-Store": "1" } });
    if (response.ok && response.headers.get("Content-Type") === "image/jpeg") await cache.put(url, response);
  }
}

connection.addEventListener("change", () => (turn = turn.then(keepPreviews)));

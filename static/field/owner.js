/** Whose tablet this is at the moment. The service worker serves only that person's pages. */

const KEY = "field.owner";

/** Settings and words from the page. See fieldtests/tablet/config.py. */
export const config = JSON.parse(document.getElementById("field-config")?.textContent ?? "{}");

/** @returns {string | null} */
export const owner = () => localStorage.getItem(KEY);

/** @param {string} account blank for nobody */
export async function setOwner(account) {
  localStorage.setItem(KEY, account);
  if (!("caches" in window)) return;
  // A service worker cannot read localStorage.
  await (await caches.open("field-owner")).put("/owner", new Response(account));
}

/** Puts a text in localStorage, and returns whether there was room. @param {string} key @param {string} text */
export function keepLocally(key, text) {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** Calls back when another tab changes the owner to somebody else. @param {() => void} callback */
export function whenOwnerLeaves(callback) {
  const check = () => owner() !== null && owner() !== config.account && callback();
  window.addEventListener("storage", check);
  window.addEventListener("pageshow", () => isFromHistory() && check());
}

/** A page from the browser's history says nothing about who is logged in now. */
export function isFromHistory() {
  // Deprecated, but Safari 15.0 lacks its successor.
  const { navigation } = performance;
  return restored || navigation.type === navigation.TYPE_BACK_FORWARD;
}

let restored = false;
window.addEventListener("pageshow", (event) => (restored = event.persisted));

/** The current token: the one in a stored page dies with the log-in that it was made for. */
export const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";

/**
 * One of the page's words, with its %(names)s filled in.
 * @param {string} key @param {Record<string, unknown>} [parts]
 */
export const say = (key, parts = {}) =>
  config.words[key].replace(/%\((\w+)\)s/g, (/** @type {string} */ _, /** @type {string} */ name) => String(parts[name]));

/** Logging out warns about waiting work, keeps it, and clears what the server already has. */

import { config, csrfToken, say, setOwner } from "./owner.js";
import { dropPacks } from "./pack.js";
import * as store from "./store.js";
import { sync } from "./sync.js";

const PATIENCE_MS = 5000;

/** @param {HTMLFormElement} form */
export async function logOut(form) {
  await Promise.race([sync(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  const { outbox, drafts } = await store.contents().catch(() => ({ outbox: [], drafts: [] }));
  const count = outbox.length + drafts.length;
  if (count && !window.confirm(say("logout_waiting", { count }))) return;
  // Only the server can end the log-in. Until it has, the stored pages must stay usable.
  if (!(await endSession(form))) return window.alert(say("logout_offline"));
  await setOwner("");
  await Promise.allSettled([store.forgetSynced(), dropPacks()]);
  location.assign(config.urls.login);
}

/** @param {HTMLFormElement} form */
async function endSession(form) {
  const options = { method: "POST", headers: { "X-CSRFToken": csrfToken() } };
  const response = await fetch(form.action, options).catch(() => null);
  return Boolean(response?.redirected && new URL(response.url).origin === location.origin);
}

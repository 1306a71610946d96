/** On every page: notes who is logged in, and looks after any field work that they have here. */

import { config, isFromHistory, owner, setOwner } from "./owner.js";

const hasWork = () => localStorage.getItem(`field.used.${config.account}`) !== null;

// On a computer that never did field work there is nothing to keep apart.
export const ready =
  !isFromHistory() && (owner() !== null || config.inspector) ? setOwner(config.account).catch(() => {}) : Promise.resolve();

document.getElementById("logout-form")?.addEventListener("submit", async (event) => {
  if (!hasWork()) return;
  event.preventDefault();
  const form = /** @type {HTMLFormElement} */ (event.target);
  // Nobody may be kept logged in by a script that cannot run. What waits is kept either way.
  await import("./logout.js").then(({ logOut }) => logOut(form), () => form.submit());
});

if (hasWork()) ready.then(() => import("./sync.js")).then(({ sync }) => sync());

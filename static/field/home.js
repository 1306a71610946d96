/** The app's start page: the assignments, which of them are stored, and saving work to a file. */

import { unfinished } from "./changes.js";
import { ready } from "./device.js";
import { element, find, findAll } from "./dom.js";
import { config, say } from "./owner.js";
import { canWorkOffline, dropPacks, isStored, storePack } from "./pack.js";
import "./status.js";
import * as store from "./store.js";
import { FORMAT, sync } from "./sync.js";

const list = find("#assignments");
const rowOf = (/** @type {number} */ application) => find(`[data-application="${application}"]`, list);
/** On a page fresh from the station: the assignments that are still in testing. */
const current = "stored" in list.dataset ? null : findAll("li", list).map((row) => Number(row.dataset.application));

async function draw() {
  const { snapshots, outbox, drafts } = await store.contents();
  const waiting = [...outbox, ...drafts];
  if (!list.isConnected) return;
  for (const { application, url, title, number } of snapshots) {
    const isOver = current && !current.includes(application) && !waiting.some((each) => each.application === application);
    if (isOver) {
      rowOf(application)?.remove();
      await Promise.all([dropPacks(application), store.dropSnapshot(application)]);
    } else if (!rowOf(application)) {
      const link = element("a", { href: url }, element("strong", {}, title), element("small", {}, number));
      list.appendChild(element("li", { className: "card" }, link, element("span"))).dataset.application = application;
    }
  }
  for (const row of findAll("li", list)) {
    const stored = await isStored(Number(row.dataset.application));
    Object.assign(find("span", row), { className: `status status-${stored ? "pass" : "missing"}`, textContent: say(stored ? "stored" : "not_stored") });
    find("button", row)?.toggleAttribute("hidden", stored || !canWorkOffline);
  }
  find("#no-assignments")?.toggleAttribute("hidden", list.children.length > 0);
  find("#export")?.toggleAttribute("disabled", !waiting.length);
}

/** @param {HTMLElement} row */
async function takeOffline(row) {
  const button = Object.assign(find("button", row), { disabled: true });
  find("span", row).textContent = say("storing");
  try {
    const { snapshot } = await (await fetch(config.urls.pack.replace("/0/", `/${row.dataset.application}/`))).json();
    await storePack(snapshot);
    await store.keepSnapshot(snapshot);
  } catch {
    find("span", row).textContent = say("storing_failed");
  }
  button.disabled = false;
}

/** Nothing leaves the outbox: only the server's acknowledgement does that. */
async function saveToFile() {
  const { outbox, drafts } = await store.contents();
  const changes = [
    ...(await Promise.all(outbox.map(async (change) => ({ ...change, file: change.file && (await base64(change.file)) })))),
    ...drafts.map(unfinished),
  ];
  const file = new Blob([JSON.stringify({ format: FORMAT, user: config.user, changes })], { type: "application/json" });
  const stamp = new Date().toISOString().slice(0, 16).replace(/\D/g, "");
  element("a", { href: URL.createObjectURL(file), download: `waiting-work-${stamp}.json` }).click();
}

/** @param {Blob} blob @returns {Promise<string>} */
function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onerror: reject, onload: () => resolve(String(reader.result).split(",")[1]) });
    reader.readAsDataURL(blob);
  });
}

for (const row of findAll("li", list)) find("button", row).addEventListener("click", () => takeOffline(row));
find("#export").addEventListener("click", saveToFile);
await ready;
store.watch(draw);
draw().catch(() => {}); // The status line tells of broken storage.
sync();

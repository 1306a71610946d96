/** The app's start page: the assignments, which of them are stored, and saving work to a file. */

import { ready } from "./device.js";
import { lackingFiles, storeFiles, watchFiles } from "./documents.js";
import { element, find, findAll } from "./dom.js";
import { config, say } from "./owner.js";
import { canWorkOffline, dropPacks, isStored, storePack } from "./pack.js";
import { drawSaving } from "./saving.js";
import "./status.js";
import * as store from "./store.js";
import { sync } from "./sync.js";

const list = find("#assignments");
const rowOf = (/** @type {number} */ application) => find(`[data-application="${application}"]`, list);
/** On a page fresh from the station: the assignments that are still in testing. */
const current = "stored" in list.dataset ? null : findAll("li", list).map((row) => Number(row.dataset.application));

async function draw() {
  const { snapshots, outbox, drafts } = await store.contents();
  const waiting = [...outbox, ...drafts];
  if (!list.isConnected) return;
  drawSaving(outbox, drafts);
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
    const lacking = stored ? await lackingFiles(Number(row.dataset.application)) : [];
    const note = find("[data-files]", row) ?? row.appendChild(element("small", { className: "w-100" }));
    note.dataset.files = String(lacking.length);
    Object.assign(note, { hidden: !lacking.length, textContent: say("files_lacking", { count: lacking.length }) });
    find("button", row)?.toggleAttribute("hidden", stored || !canWorkOffline);
  }
  find("#no-assignments")?.toggleAttribute("hidden", list.children.length > 0);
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

for (const row of findAll("li", list)) find("button", row).addEventListener("click", () => takeOffline(row));
await ready;
store.watch(draw);
watchFiles(draw);
if (canWorkOffline) current?.forEach(storeFiles);
draw().catch(() => {}); // The status line tells of broken storage.
sync();

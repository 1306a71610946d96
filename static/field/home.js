/** The app's start page: the assignments, which of them are stored, and saving work to a file. */

import { ready } from "./device.js";
import { element, find, findAll } from "./dom.js";
import { say } from "./owner.js";
import { canWorkOffline, dropPacks, howStored, keepStored, packs, watchStored } from "./pack.js";
import { drawSaving } from "./saving.js";
import "./status.js";
import * as store from "./store.js";
import { connection, follow, sync } from "./sync.js";

const list = find("#assignments");
const rowOf = (/** @type {number} */ application) => find(`[data-application="${application}"]`, list);
/** On a page fresh from the station: the assignments that are still in testing. */
const current = "stored" in list.dataset ? null : findAll("li", list).map((row) => Number(row.dataset.application));
/** The assignments that could not be taken offline. @type {Set<number>} */
const failed = new Set();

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
  for (const row of findAll("li", list)) await drawRow(row, snapshots);
  find("#no-assignments")?.toggleAttribute("hidden", list.children.length > 0);
}

/** @param {HTMLElement} row @param {store.Snapshot[]} snapshots */
async function drawRow(row, snapshots) {
  const application = Number(row.dataset.application);
  const { word, lacking } = await howStored(snapshots.find((each) => each.application === application) ?? { application, open: true });
  const textContent = say(failed.has(application) && word !== "stored" ? "storing_failed" : word);
  Object.assign(find("span", row), { className: `status status-${word === "stored" ? "pass" : "missing"}`, textContent });
  const note = find("[data-files]", row) ?? row.appendChild(element("small", { className: "w-100" }));
  note.dataset.files = String(lacking);
  Object.assign(note, { hidden: !lacking, textContent: say("files_lacking", { count: lacking }) });
  find("button", row)?.toggleAttribute("hidden", ["stored", "storing"].includes(word) || !canWorkOffline);
}

/** @param {HTMLElement} row */
async function takeOffline(row) {
  const application = Number(row.dataset.application);
  failed.delete(application);
  await keepStored({ application }).catch(() => failed.add(application));
  await Promise.all([redraw(), keepUp()]);
}

/** A sync on this page, too, brings the register, the colleagues' readings and the pages of all that is stored. */
async function keepAllStored() {
  for (const snapshot of (await store.contents()).snapshots.filter(({ application }) => current?.includes(application) ?? true)) {
    if (!(await packs(snapshot.application)).length) continue;
    follow(snapshot.application);
    keepStored(snapshot).catch(() => {}); // Its row says so.
  }
}

// The status line tells of broken storage.
const [redraw, keepUp] = [draw, keepAllStored].map((work) => () => work().catch(() => {}));
for (const row of findAll("li", list)) find("button", row).addEventListener("click", () => takeOffline(row));
await ready;
store.watch(redraw);
watchStored(redraw);
connection.addEventListener("change", keepUp);
redraw();
keepUp().then(sync);

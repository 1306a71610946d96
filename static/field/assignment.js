/** What the pages of one assignment share: its outline, its values, and keeping it stored. */

import { Outline } from "../outlines/judge.js";
import { Standing } from "./changes.js";
import { ready } from "./device.js";
import { find } from "./dom.js";
import { say } from "./owner.js";
import { canWorkOffline, isStored, storePack } from "./pack.js";
import { alertIf, showInStatus } from "./status.js";
import * as store from "./store.js";
import { connection, follow, sync } from "./sync.js";

const page = JSON.parse(find("#field-assignment").textContent);

/** @type {number} */
export const application = page.application;

/** The serial of the values that the server drew this page from; null on a stored page. */
export const drawnFrom = page.snapshot?.serial ?? null;

const keeping = page.snapshot && store.keepSnapshot(page.snapshot).catch(() => alertIf("storage", true));
export const outline = new Outline(await (await fetch(page.outline)).json());
await Promise.all([keeping, ready]);
if (!page.snapshot && !(await load())) throw new Error("The device has this page, but not its values.");

/** Why the station would refuse a text, or "". As `validate_printable`. @param {string} text */
export function unprintable(text) {
  const isKnown = (/** @type {number} */ code) => outline.exported.printable.some(([first, last]) => first <= code && code <= last);
  const unknown = [...new Set(text)].filter((char) => !isKnown(char.codePointAt(0)));
  return unknown.length ? say("unprintable", { characters: `“${unknown.slice(0, 5).join("")}”` }) : "";
}

/** The assignment as of now. If the device's storage is broken, as the page brought it. */
export async function load() {
  const contents = await store.contents().catch(() => ({ outbox: [], drafts: [], snapshots: [] }));
  const snapshot = contents.snapshots.find((each) => each.application === application) ?? page.snapshot;
  if (!snapshot) return null;
  alertIf("held", snapshot.held.length > 0);
  alertIf("owed", Boolean(snapshot.owes_reasons) && snapshot.open);
  alertIf("closed", !snapshot.open);
  /** @param {number} machine */
  const standing = (machine) => new Standing(contents, snapshot, machine);
  const waiting = [...contents.outbox, ...contents.drafts].filter((each) => each.application === application);
  return { snapshot, standing, waiting };
}

/**
 * Provisional results, without those that an accepted outside report gives instead.
 * @param {store.Snapshot} snapshot @param {number} machine @param {Record<string, unknown>} values @param {string[]} procedures
 * @returns {any[]}
 */
export function judge(snapshot, machine, values, procedures) {
  const external = machine === snapshot.main ? snapshot.external : [];
  return Object.values(outline.judge(values, { procedures, external, rules: snapshot.machines[machine].rules }).results);
}

/** @param {[number, string]} [show] the machine and procedure whose results each sync brings */
export function keepInStep(show) {
  follow(application, show);
  connection.addEventListener("change", keepStored);
  keepStored();
  sync();
}

let storing = false;
let storedStamp = "";

async function keepStored() {
  if (!canWorkOffline || storing) return;
  storing = true;
  try {
    const snapshot = (await load())?.snapshot;
    if (snapshot?.open && snapshot.stamp !== storedStamp) {
      showInStatus("pack", say((await isStored(application)) ? "stored" : "storing"));
      await storePack(snapshot);
      storedStamp = snapshot.stamp;
    }
  } catch (error) {
    if (error.name === "QuotaExceededError") alertIf("nearly_full", true);
  } finally {
    storing = false;
    showInStatus("pack", say((await isStored(application).catch(() => false)) ? "stored" : "not_stored"));
  }
}

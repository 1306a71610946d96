/** What the pages of one assignment share: its outline, its values, and keeping it stored. */

import { Outline } from "../outlines/judge.js";
import { STANDING, Standing, same } from "./changes.js";
import { ready } from "./device.js";
import { find } from "./dom.js";
import { say } from "./owner.js";
import { howStored, keepStored, watchStored } from "./pack.js";
import { instrumentsIn } from "./register.js";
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

/** Whether the station drew this page from just these facts. A sync brings some that no page has. @param {store.Snapshot} snapshot */
export const isAsDrawn = (snapshot) =>
  Boolean(page.snapshot) && Object.keys(page.snapshot).every((key) => key === "at" || same(snapshot[key], page.snapshot[key]));

/**
 * Provisional results, as the station would give them: with the instruments and the accepted outside reports.
 * @param {store.Snapshot} snapshot @param {number} machine
 * @param {Record<string, unknown>} values spread from a standing's, whose waiting changes date the readings
 * @param {string[]} [procedures] by default all
 * @returns {any[]}
 */
export function judge(snapshot, machine, values, procedures) {
  const standing = values[STANDING] ?? new Standing({ outbox: [], drafts: [], snapshots: [] }, snapshot, machine);
  const { rules } = snapshot.machines[machine];
  const { instruments, unknown } = instrumentsIn(outline, standing, values);
  const given = machine === snapshot.main ? { external: outsideReports(snapshot, values) } : { rules, main: standing.main.values };
  const results = Object.values(outline.judge(values, { procedures, instruments, ...given }).results);
  for (const key of unknown) {
    const isTouched = (/** @type {any} */ r) => r.procedure === key && r.status !== "not_applicable" && outline.rules.get(r.key).measured.length;
    results.find(isTouched)?.warnings.push(say("instruments_unknown"));
  }
  return results;
}

/** By section. See fieldtests/evidence/outside.py. @param {store.Snapshot} snapshot @param {Record<string, unknown>} values */
function outsideReports(snapshot, values) {
  const resultsOf = (/** @type {string} */ section) =>
    Object.keys(outline.exported.outside[section].names)
      .map((path) => [path, values[`external.${section}.results.${path}`]])
      .filter(([, value]) => value !== undefined);
  return Object.fromEntries(snapshot.external.map((section) => [section, Object.fromEntries(resultsOf(section))]));
}

/** @param {[number, string]} [show] the machine and procedure whose results each sync brings */
export function keepInStep(show) {
  follow(application, show);
  watchStored(showStored);
  connection.addEventListener("change", storePages);
  storePages();
  sync();
}

async function storePages() {
  const now = await load();
  if (now) await keepStored(now.snapshot).catch((error) => error.name === "QuotaExceededError" && alertIf("nearly_full", true));
}

async function showStored() {
  const now = await load();
  if (!now) return;
  const { word, lacking } = await howStored(now.snapshot).catch(() => ({ word: "not_stored", lacking: 0 }));
  showInStatus("pack", say(word));
  showInStatus("files", lacking ? say("files_lacking", { count: lacking }) : "");
}

/** What the representative signed for, set against this device's values. As fieldtests/signed.py. */

import { outline } from "./assignment.js";
import { same } from "./changes.js";
import { say } from "./owner.js";

/** What a signature's change says that its picture shows. */
export const SIGN_OFF = "sign_off";

/**
 * @typedef {Record<string, Record<string, unknown>>} Readings  stored values, by machine and path
 * @typedef {{name?: string, reason?: string, at: string, readings?: Readings, change?: import("./store.js").Change}} SignOff
 * @typedef {NonNullable<Awaited<ReturnType<import("./assignment.js").load>>>} Assignment
 */

/** All that the inspectors have recorded, whether or not it has been sent. @param {Assignment} now @returns {Readings} */
export function readingsOf({ snapshot, standing }) {
  const paths = recordedPaths(snapshot);
  const recorded = (/** @type {Record<string, unknown>} */ values) =>
    Object.fromEntries(paths.filter((path) => (values[path] ?? null) !== null).map((path) => [path, values[path]]));
  return Object.fromEntries(Object.keys(snapshot.machines).map((id) => [id, recorded(standing(Number(id)).values)]));
}

/** @param {import("./store.js").Snapshot} snapshot @returns {string[]} */
const recordedPaths = (snapshot) =>
  Object.entries(outline.exported.procedures).flatMap(([key, { slots }]) => [...slots, ...(snapshot.extra[key]?.paths ?? [])]);

/** Oldest first, by the station's clock. One that still waits has its `change`. @param {Assignment} now @returns {SignOff[]} */
export function signOffsOf({ snapshot, waiting }) {
  const own = waiting.filter((change) => change.kind === "unsigned" || change.shows === SIGN_OFF);
  const timed = own.map((change) => ({ ...change, change, at: new Date(Date.parse(change.at) - 1000 * change.clock_error).toISOString() }));
  return [...(snapshot.sign_offs ?? []), ...timed].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

/** @param {Assignment} now @returns {SignOff | undefined} */
export const lastSignature = (now) => signOffsOf(now).filter((each) => each.readings && !each.change?.refused).pop();

/** As templates/fieldtests/parts/signed.html. @param {Assignment} now */
export function howSigned(now) {
  const [signed, excuse] = [lastSignature(now), signOffsOf(now).pop()?.reason];
  const paths = recordedPaths(now.snapshot);
  const differing = ([machine, values]) => paths.filter((path) => !same(values[path], signed.readings[machine]?.[path]));
  const count = signed ? Object.entries(readingsOf(now)).flatMap(differing).length : 0;
  const sentences = [
    signed && say(count ? "signature_outdated" : "signed", { name: signed.name, count }),
    excuse && say("did_not_sign", { reason: excuse }),
    signOffsOf(now).some((each) => each.change?.refused) && say("signature_refused"),
  ];
  return { isCurrent: Boolean(signed) && !count, words: sentences.filter(Boolean).join(" ") || say("not_signed") };
}

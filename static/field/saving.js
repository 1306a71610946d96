/**
 * Saves waiting work to files: the readings alone, and the photos in parts. Each takes a tap of its
 * own, since browsers block a row of downloads. Nothing leaves the outbox.
 *
 * @typedef {import("./store.js").Change} Change
 * @typedef {{parts: string[][], saved: Record<string, {name: string, ids: string[], unread: number}>}} Plan
 */

import { unfinished } from "./changes.js";
import { element, find } from "./dom.js";
import { config, keepLocally, say } from "./owner.js";
import { fileOf, inParts } from "./rescue.js";
import { FORMAT } from "./sync.js";

const KEY = `field.saving.${config.account}`;
const sizeOf = (/** @type {Change} */ photo) => (photo.file.size * 4) / 3;
const idsOf = (/** @type {Change[]} */ changes) => changes.map(({ id }) => id);

/** Once a file is saved the parts keep their numbers, whatever is taken or sent later. @type {Plan} */
let fixed = JSON.parse(localStorage.getItem(KEY) ?? "null") ?? { parts: [], saved: {} };
let drawn = "";
let lastUrl = "";

/** @param {Change[]} outbox @param {import("./store.js").Draft[]} drafts */
export function drawSaving(outbox, drafts) {
  const readings = [...outbox.filter((change) => !change.file), ...drafts.map(unfinished)];
  const photos = outbox.filter((change) => change.file);
  const known = photos.some(({ id }) => fixed.parts.flat().includes(id)) ? fixed.parts : [];
  const parts = [...known, ...inParts(photos.filter(({ id }) => !known.flat().includes(id)), sizeOf).map(idsOf)];
  // The readings are file 0.
  const files = [readings, ...parts.map((ids) => photos.filter(({ id }) => ids.includes(id)))];
  const state = JSON.stringify([files.map(idsOf), fixed.saved]);
  if (state === drawn) return;
  drawn = state;

  const rows = files.map((_changes, number) => row(files, number, async () => {
    const saved = await save(files, number);
    remember({ parts, saved: { ...fixed.saved, [number]: saved } });
    drawSaving(outbox, drafts);
  }));
  find("#saving").replaceChildren(...rows.filter((_row, number) => !number || files[number].length));
}

/** @param {Change[][]} files @param {number} number @param {() => Promise<void>} onTap */
function row(files, number, onTap) {
  const [changes, count, last] = [files[number], files[number].length, fixed.saved[number]];
  // A file stays saved as its changes sync, and goes stale when one is added.
  const isSaved = count > 0 && changes.every(({ id }) => last?.ids.includes(id));
  const label = number ? say("save_part", { part: number, parts: files.length - 1 }) : say("save_readings");
  const megabytes = number && Math.ceil(changes.reduce((sum, photo) => sum + sizeOf(photo), 0) / 1e6);
  const button = element("button", { type: "button", className: `btn btn-${isSaved ? "outline-secondary" : "primary"}`, disabled: !count }, label);
  const problem = element("span", { className: "text-danger" }, isSaved && last.unread ? say("photos_left_out", { count: last.unread }) : "");
  if (!number) button.id = "export";
  button.onclick = async () => {
    button.disabled = true;
    await onTap().catch(() => (problem.textContent = say("file_failed")));
    button.disabled = false;
  };
  return element(
    "li",
    { className: "d-flex flex-wrap align-items-center gap-2" },
    button,
    element("small", {}, say(number ? "part_holds" : "waiting", { count, megabytes })),
    element("span", { className: `status status-${isSaved ? "pass" : "missing"} text-wrap`, hidden: !count }, isSaved ? say("file_saved", last) : say("file_unsaved")),
    problem,
  );
}

/** A full disk does not keep the page from showing what is saved. @param {Plan} plan */
function remember(plan) {
  fixed = plan;
  keepLocally(KEY, JSON.stringify(plan));
}

/** Reads one photo at a time, and keeps only the last file. @param {Change[][]} files @param {number} number */
async function save(files, number) {
  URL.revokeObjectURL(lastUrl);
  const changes = [];
  for (const change of files[number]) {
    const file = change.file && (await base64(change.file).catch(() => null));
    if (file !== null) changes.push({ ...change, file });
  }
  const parts = files.map((each, n) => idsOf(n === number ? changes : each));
  lastUrl = URL.createObjectURL(fileOf({ format: FORMAT, user: config.user, parts }, changes));
  const now = new Date();
  const time = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace(/\D/g, "");
  const name = `waiting-work-${time}-${number ? `photos-${number}-of-${files.length - 1}` : "readings"}.json`;
  element("a", { href: lastUrl, download: name }).click();
  return { name, ids: idsOf(files[number]), unread: files[number].length - changes.length };
}

/** @param {Blob} blob @returns {Promise<Blob>} */
function base64(blob) {
  return new Promise((resolve, reject) => {
    const onload = () => resolve(new Blob([String(reader.result).split(",")[1] ?? ""]));
    const reader = Object.assign(new FileReader(), { onerror: reject, onload });
    reader.readAsDataURL(blob);
  });
}

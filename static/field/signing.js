/** The page on which the manufacturer's representative looks through the readings and signs for them. */

import { keepInStep, load } from "./assignment.js";
import { newChange, same } from "./changes.js";
import { element, find, setText } from "./dom.js";
import { guardAgainstGauges } from "./gauges.js";
import { listing } from "./listing.js";
import { say } from "./owner.js";
import { Pad } from "./pad.js";
import { problemWithReason } from "./reasons.js";
import { SIGN_OFF, howSigned, lastSignature, readingsOf, signOffsOf } from "./signed.js";
import { alertIf } from "./status.js";
import * as store from "./store.js";
import { sync } from "./sync.js";
import { discardButton } from "./viewer.js";

const layout = JSON.parse(find("#readings-layout").textContent);
const form = find("#signature");
const [signer, problem, keep] = [find("#signer"), find("[role=alert]", form), find("[data-keep]", form)];
const pad = new Pad(find("canvas", form));
const times = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short" });

/** @type {import("./signed.js").Assignment} */
let now;
/** The readings on the page, which a signature is for, and those that it opened with. @type {import("./signed.js").Readings} */
let shown, opening;
let drawnFrom = "";

async function draw() {
  now = (await load()) ?? now;
  if (!now || !form.isConnected) return;
  const readings = readingsOf(now);
  if (shown && !same(readings, shown)) {
    pad.clear();
    problem.textContent = say("readings_changed");
  }
  shown = readings;
  opening ??= readings;
  find("#unsaved").hidden = !Object.keys(readings).some((machine) => now.standing(Number(machine)).drafts.length);
  find("fieldset", form).hidden = !now.snapshot.open;
  const signOffs = signOffsOf(now);
  const facts = JSON.stringify([readings, signOffs]);
  if (facts === drawnFrom) return;
  drawnFrom = facts;
  find("#shown").replaceChildren(...listing(layout, readings, lastSignature(now)?.readings ?? opening));
  find("#given").replaceChildren(...signOffs.map(given));
  const { isCurrent, words } = howSigned(now);
  Object.assign(find("#how-signed"), { className: `alert alert-${isCurrent ? "success" : "warning"}`, hidden: !signOffs.length });
  setText(find("#how-signed"), words);
  find("#needs-scripts").hidden = true;
  find("#signing").hidden = false;
}

/** @param {import("./signed.js").SignOff} signOff */
function given({ name, reason, at, change }) {
  const state = change?.refused ?? say(change ? "photo_waiting" : "photo_sent");
  const item = element("li", {}, [times.format(new Date(at)), name || say("did_not_sign", { reason }), state].join(" · "));
  if (change?.refused) item.append(" ", discardButton(change));
  return item;
}

/** Resolves to what went wrong, if anything. @param {Record<string, unknown>} facts */
async function queue(facts) {
  const change = newChange({ ...now.standing(now.snapshot.main).basis(""), ...facts });
  const isKept = await store.queue(change).then(() => true, () => false);
  alertIf("storage", !isKept);
  if (isKept) sync();
  return isKept ? "" : say("not_kept");
}

/** Resolves to what stands in the way, if anything. */
async function sign() {
  const [name, readings] = [signer.value.trim(), shown];
  if (!name) return signer.focus(), say("give_name", { n: layout.longest_name });
  if (problemWithReason(name)) return signer.focus(), problemWithReason(name);
  if (!pad.isSigned) return say("sign_first");
  // The station counts a character outside ASCII as the six of its escape.
  if (JSON.stringify(readings).replace(/[^ -~]/g, "\\u0000").length > layout.largest_readings) return say("too_many_readings");
  const file = await pad.picture();
  const refusal = file ? await queue({ kind: "photo", shows: SIGN_OFF, name, readings, file }) : say("not_kept");
  if (refusal) return refusal;
  pad.clear();
  form.reset();
  form.scrollIntoView({ block: "nearest" });
  return "";
}

keep.onclick = async () => {
  keep.disabled = true;
  problem.textContent = "";
  const refusal = await sign();
  if (refusal) problem.textContent = refusal;
  keep.disabled = false;
};
find("[data-clear]", form).onclick = () => pad.clear();
form.onsubmit = (/** @type {Event} */ event) => (event.preventDefault(), signer.blur());

find("#unsigned form")?.addEventListener("submit", async (/** @type {any} */ event) => {
  if (!now) return;
  event.preventDefault();
  const excuse = event.target;
  const [reason, button] = [excuse.elements.reason.value.trim(), find("button", excuse)];
  button.disabled = true;
  const refusal = reason ? problemWithReason(reason) || (await queue({ kind: "unsigned", reason })) : say("give_reason");
  button.disabled = false;
  find("p[role=alert]", excuse).textContent = refusal;
  if (refusal) return;
  excuse.reset();
  find("#unsigned").open = false;
});

store.watch(draw);
draw();
guardAgainstGauges();
keepInStep();

/** The status line and the alerts of every field page. */

import { CLOCK_TOLERANCE_S } from "./dating.js";
import { ready } from "./device.js";
import { find, setText } from "./dom.js";
import { alertOfMerges } from "./merges.js";
import { say, whenOwnerLeaves } from "./owner.js";
import { canWorkOffline } from "./pack.js";
import "./previews.js";
import * as store from "./store.js";
import { connection, sync } from "./sync.js";
import "./watches.js";

const LEAST_FREE_BYTES = 50e6;
/** @type {Record<string, Intl.DateTimeFormat>} */
const formats = {};
const line = find("#field-status");

/** @param {string} name @param {boolean} isTrue */
export function alertIf(name, isTrue) {
  const alert = find(`[data-alert="${name}"]`);
  if (alert) alert.hidden = !isTrue;
}

/** @param {string} name @param {string} text */
export const showInStatus = (name, text) => setText(find(`[data-show="${name}"]`, line), text);

async function update() {
  const contents = await store.contents().catch(() => alertIf("storage", true));
  if (!contents) return;
  const { outbox, drafts, snapshots, contact } = contents;
  alertOfMerges(snapshots);
  const photos = outbox.filter((change) => change.kind === "photo").length;
  const count = outbox.length - photos + drafts.length;
  showInStatus("waiting", say("waiting", { count }) + (photos ? ` · ${say("photos_waiting", { count: photos })}` : ""));
  showInStatus("synced", contact ? say("synced_at", { time: inWords(new Date(contact.at)) }) : say("never_synced"));
  line.classList.toggle("is-waiting", count + photos > 0);
  line.dataset.waiting = String(count + photos);
  line.hidden = false;
  alertIf("clock", Math.abs(contact?.clock_error ?? 0) > CLOCK_TOLERANCE_S);
}

/** @param {Date} moment */
function inWords(moment) {
  const day = moment.toDateString() === new Date().toDateString() ? undefined : "medium";
  formats[day] ??= new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: day, timeStyle: "short" });
  return formats[day].format(moment);
}

async function checkStorage() {
  if (!canWorkOffline) return alertIf("insecure", true);
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  alertIf("nearly_full", quota - usage < LEAST_FREE_BYTES);
  alertIf("not_persistent", !(await navigator.storage?.persist?.()));
}

/** Someone else has the tablet now, so this tab must show nothing of the first person's. */
function hideWork() {
  alertIf("stranger", true);
  find("main").replaceChildren(find('[data-alert="stranger"]'));
  line.remove();
}

connection.addEventListener("change", () => {
  const { link } = connection;
  line.dataset.link = link;
  showInStatus("link", ["offline", "trouble", "fault"].includes(link) ? say(link) : "");
  alertIf("login", link === "login");
  if (link === "stranger") hideWork();
});
find("#sync-now").addEventListener("click", sync);
store.watch(update);
update();
checkStorage().catch(() => alertIf("not_persistent", true));
ready.then(() => whenOwnerLeaves(hideWork));

/**
 * Tells of readings that the station has joined from two tablets. See fieldtests/merge_lines.py.
 *
 * @typedef {{id: number, machine: number, path: string, name: string, url: string, told: string}} Merge
 */

import { element, find, setText } from "./dom.js";
import { config } from "./owner.js";

/** A snapshot that release 0.1.0 stored has no such list. @returns {Merge[]} */
const mergesIn = (/** @type {import("./store.js").Snapshot | undefined} */ snapshot) => snapshot?.merges ?? [];

/** At each cell, whose readings it joins. @param {import("./editor.js").Editor} editor */
export function drawMerges({ cells, standing }) {
  const merges = mergesIn(standing.snapshot).filter((merge) => merge.machine === standing.machine);
  for (const cell of cells) {
    const merge = standing.values[cell.path] && merges.find(({ path }) => path === cell.path);
    const line = find(".cell-merged", cell.box);
    if (!merge) line?.remove();
    else setText(line ?? cell.note.insertAdjacentElement("afterend", element("p", { className: "cell-merged cell-note result-warning" })), merge.told);
  }
}

let listed = "";

/** The page's alert lists each merge until this person has seen it. @param {import("./store.js").Snapshot[]} snapshots */
export function alertOfMerges(snapshots) {
  const alert = find('[data-alert="merged"]');
  if (!alert) return;
  const application = Number(alert.dataset.application);
  const [button, key] = [find("button", alert), `field.merges.${config.account}.${application}`];
  const all = mergesIn(snapshots.find((each) => each.application === application));
  const merges = button ? all.filter(({ id }) => id > Number(localStorage.getItem(key))) : all;
  if (JSON.stringify(merges) === listed) return;
  listed = JSON.stringify(merges);
  const link = (/** @type {Merge} */ { url, name, told }) => element("p", { className: "mb-2" }, element("a", { href: url, className: "field-back d-flex" }, name), told);
  find("div", alert).replaceChildren(...merges.map(link));
  alert.hidden = !merges.length;
  if (!button) return;
  button.onclick = () => {
    alert.hidden = true;
    localStorage.setItem(key, String(Math.max(...merges.map(({ id }) => id))));
  };
}

/** The page of what the manufacturer declared: marks each file that is not on this device. */

import { application, keepInStep, load } from "./assignment.js";
import { hasFile, watchFiles } from "./documents.js";
import { find, findAll } from "./dom.js";
import { canWorkOffline } from "./pack.js";
import { watch } from "./store.js";
import { connection } from "./sync.js";

const items = findAll("[data-file]");
const isLacking = (/** @type {HTMLElement} */ item) => !find(".status", item).hidden;

async function draw() {
  for (const item of items) find(".status", item).hidden = canWorkOffline && (await hasFile(application, item.dataset.file));
  find("#files-lacking")?.toggleAttribute("hidden", !items.some(isLacking));
}

for (const item of items) {
  item.addEventListener("click", (/** @type {Event} */ event) => {
    if (!isLacking(item) || connection.link !== "offline") return;
    event.preventDefault();
    find("#files-lacking").scrollIntoView({ block: "center" });
  });
}
watchFiles(draw);
watch(load); // It shows the page's alerts.
draw();
keepInStep();

/** The list of an assignment's procedures, with how each stands on this device. */

import { isAsDrawn, judge, keepInStep, load } from "./assignment.js";
import { badge, element, find, findAll, leading } from "./dom.js";
import { linkToKit } from "./kit.js";
import { watch } from "./store.js";
import { withhold } from "./withholding.js";

const kitLine = element("p", { id: "kit-line" });

async function draw() {
  const now = await load();
  if (!now || !find("#provisional")) return;
  if (now.snapshot.open && now.snapshot.instruments) offerKit(now.standing(now.snapshot.main));
  // The station's own word stands for as long as it is of the same facts.
  if (isAsDrawn(now.snapshot) && !now.waiting.length && find("#provisional").hidden) return;
  find("#provisional").hidden = false;
  for (const part of findAll("[data-machine]")) {
    const machine = Number(part.dataset.machine);
    const { values } = now.standing(machine);
    const results = withhold(now.snapshot, judge(now.snapshot, machine, values, now.snapshot.machines[machine].procedures), values).shown;
    for (const row of findAll("[data-procedure]", part)) {
      const own = results.filter((result) => result.procedure === row.dataset.procedure);
      row.dataset.status = leading(own)?.status ?? "not_applicable";
      find("[data-badge]", row).replaceChildren(badge(row.dataset.status));
    }
  }
}

/** @param {import("./changes.js").Standing} standing */
function offerKit(standing) {
  const link = linkToKit(standing);
  if (link.textContent !== kitLine.textContent) kitLine.replaceChildren(link);
  if (!kitLine.isConnected) find("#provisional").before(kitLine);
}

watch(draw);
draw();
keepInStep();

/** The part of "Before you leave" that says whether the representative has signed. */

import { drawnFrom, load } from "./assignment.js";
import { find, setText } from "./dom.js";
import { howSigned } from "./signed.js";
import { watch } from "./store.js";

async function draw() {
  const now = await load();
  const box = find("#signed");
  // Until a sync has brought the sign-offs, a page from the station knows better.
  if (!now || !box || (drawnFrom !== null && !now.snapshot.sign_offs && !now.waiting.length)) return;
  const { isCurrent, words } = howSigned(now);
  Object.assign(box, { className: `alert alert-${isCurrent ? "success" : "warning"}`, hidden: false });
  setText(find("p", box), words);
}

watch(draw);
draw();

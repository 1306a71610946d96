/** Reloads a page that waits for the worker, as soon as it has stopped waiting. */

const FIRST_PAUSE = 600;
const LONGEST_PAUSE = 10_000;

// A reload would cancel a link that is being followed. After a download the page stays.
let leavingUntil = 0;
window.addEventListener("beforeunload", () => (leavingUntil = Date.now() + LONGEST_PAUSE));

/** @param {number} pause milliseconds until the next look */
async function look(pause) {
  await new Promise((resolve) => setTimeout(resolve, pause));
  try {
    const response = await fetch(location.pathname);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok && !page.querySelector("script[data-waiting]") && Date.now() > leavingUntil) {
      location.replace(location.pathname);
      return;
    }
  } catch {
    // The network is away; look again later.
  }
  look(Math.min(pause * 1.3, LONGEST_PAUSE));
}

look(FIRST_PAUSE);

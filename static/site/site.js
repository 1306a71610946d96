/** Behaviour that every page shares: confirmations, and one submission for a double click. */

import { submitterOf } from "./submitter.js";

// A form that answers with a download leaves the page in place, so it must come back to life.
const BUSY_MILLISECONDS = 8000;
const DOWNLOAD_MILLISECONDS = 1000;

/** @param {SubmitEvent} event */
function guard(event) {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (event.defaultPrevented || form.getAttribute("method")?.toLowerCase() !== "post") return;
  const question = submitterOf(event)?.dataset.confirm ?? form.dataset.confirm;
  if (form.hasAttribute("aria-busy") || (question && !window.confirm(question))) {
    event.preventDefault();
    return;
  }
  // Buttons stay enabled: a disabled one would drop its name and value from the request.
  form.setAttribute("aria-busy", "true");
  const wait = "download" in form.dataset ? DOWNLOAD_MILLISECONDS : BUSY_MILLISECONDS;
  setTimeout(() => form.removeAttribute("aria-busy"), wait);
}

window.addEventListener("submit", guard);

window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) form.removeAttribute("aria-busy");
});

/** @type {HTMLElement | null} */ (document.querySelector("main .is-invalid"))?.focus();

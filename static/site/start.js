/**
 * Runs the page's one module, and tells floor.js whether it started. A browser without top-level
 * await cannot read this file, and floor.js hears of that too.
 */

if (!document.documentElement.hasAttribute("data-plain")) {
  try {
    await import(document.querySelector("script[data-module]").dataset.module);
  } catch (error) {
    document.dispatchEvent(new CustomEvent("unstarted", { detail: error }));
    throw error;
  }
  document.dispatchEvent(new Event("started"));
}

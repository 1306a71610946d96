/** Says whether this device trusts the station: a browser refuses a service worker otherwise. */

/** @param {string} worker @returns {Promise<boolean>} */
async function acceptsWorker(worker) {
  try {
    // On a scope with no pages, so that the app's own registration stays as it is.
    const trial = await navigator.serviceWorker.register(worker, { scope: "/tablets/trial/" });
    await trial.unregister();
    return true;
  } catch {
    return false;
  }
}

const worker = document.getElementById("steps")?.dataset.worker;
if (worker) {
  const trusted = await acceptsWorker(worker);
  document.querySelector(`[data-trusted="${trusted}"]`)?.removeAttribute("hidden");
}

/** Keeps an export's progress up to date until the worker has finished. */

const PAUSE_MILLISECONDS = 1000;

let shown = document.querySelector("#progress");
while (shown?.hasAttribute("data-running")) {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
  const response = await fetch(location.href).catch(() => null);
  if (!response || response.status >= 500) continue; // the server may be restarting
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.querySelector("#progress");
  if (fresh) shown.replaceWith(fresh);
  else location.reload();
  shown = fresh;
}

/** Sends files of waiting work one at a time, so that no request is too large and none stops another. */

import { piecesOf } from "./splitting.js";

const form = /** @type {HTMLFormElement} */ (document.querySelector("main form"));
const [arrivals, toCome, progress] = ["arrivals", "to-come", "sending"].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));

form.addEventListener("submit", async (event) => {
  const [input, button] = [form.elements.file, form.querySelector("button")];
  const files = [...input.files].sort((a, b) => a.size - b.size);
  if (!files.length) return;
  event.preventDefault();
  button.disabled = true;
  progress.hidden = false;
  for (const file of files) {
    const pieces = await piecesOf(file);
    for (const [i, piece] of pieces.entries()) await send(piece, pieces.length > 1 ? `${file.name} (${i + 1}-${pieces.length})` : file.name);
  }
  input.value = "";
  button.disabled = false;
  progress.hidden = true;
});

/** The station answers with this page, which tells what came of the file. @param {Blob} file @param {string} name */
async function send(file, name) {
  const body = new FormData();
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  body.set("file", file, name);
  const markup = await fetch(location.pathname, { method: "POST", body }).then((response) => response.text()).catch(() => "");
  const page = new DOMParser().parseFromString(markup, "text/html");
  const told = page.querySelectorAll("#arrivals > *");
  if (!told.length) {
    const why = page.querySelector("main h1")?.textContent ?? "";
    const textContent = `${name}: ${arrivals.dataset.failed} ${why && `(${why})`}`;
    return arrivals.append(Object.assign(document.createElement("li"), { className: "alert alert-danger", textContent }));
  }
  arrivals.append(...told);
  const news = page.querySelector("#to-come > *");
  if (news) toCome.replaceChildren(news);
}

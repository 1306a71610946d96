/** Sends a file as soon as it is chosen or dropped, and redraws only its own document. */

const page = /** @type {HTMLElement} */ (document.getElementById("documents"));
const { megabytes, tooLarge, failed } = page.dataset;

/**
 * @param {Element} need
 * @param {string[]} sentences
 */
function complain(need, sentences) {
  for (const textContent of sentences) {
    const line = Object.assign(document.createElement("p"), { textContent });
    need.querySelector(".need-problems")?.append(line);
  }
}

/**
 * One request a file, so that a batch never passes the server's limit on a request.
 * @param {HTMLFormElement} form
 * @param {File} file
 * @returns {Promise<Document>} the page as it is now
 */
async function post(form, file) {
  const body = new FormData(form);
  body.set("file", file);
  const response = await fetch(form.action, { method: "POST", body });
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

/**
 * @param {Element} need
 * @param {File[]} files
 */
async function send(need, files) {
  const form = /** @type {HTMLFormElement} */ (need.querySelector(".need-upload"));
  const problems = [];
  let redrawn = need;
  need.setAttribute("aria-busy", "true");
  for (const file of files) {
    if (file.size > Number(megabytes) * 2 ** 20) {
      problems.push(`${file.name}: ${tooLarge}`);
      continue;
    }
    const answer = (await post(form, file).catch(() => null))?.getElementById(need.id);
    if (!answer) {
      problems.push(`${file.name}: ${failed}`);
      continue;
    }
    redrawn = answer;
    problems.push(...[...answer.querySelectorAll(".need-problems p")].map((p) => p.textContent));
  }
  const hadFocus = need.contains(document.activeElement);
  form.reset();
  need.removeAttribute("aria-busy");
  if (redrawn !== need) need.replaceWith(redrawn);
  redrawn.querySelector(".need-problems")?.replaceChildren();
  complain(redrawn, problems);
  if (hadFocus) /** @type {HTMLElement} */ (redrawn.querySelector("[type=file]"))?.focus();
}

/** @param {Event} event */
const needOf = (event) => /** @type {Element} */ (event.target).closest(".need");

page.addEventListener("change", (event) => {
  const need = needOf(event);
  const { files } = /** @type {HTMLInputElement} */ (event.target);
  if (need && files?.length) send(need, [...files]);
});

page.addEventListener("dragover", (event) => event.preventDefault());

page.addEventListener("drop", (event) => {
  event.preventDefault();
  const need = needOf(event);
  if (need && event.dataTransfer?.files.length) send(need, [...event.dataTransfer.files]);
});

window.addEventListener("beforeunload", (event) => {
  if (page.querySelector(".need[aria-busy]")) event.preventDefault();
});

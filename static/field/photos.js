/** Photos and the representative's signature. Both wait in the outbox as pictures. */

import { element, find } from "./dom.js";
import { say } from "./owner.js";
import * as store from "./store.js";

// A picture within these limits is kept as it was taken. Any other is redrawn as a JPEG.
const [LARGEST_BYTES, LARGEST_PIXELS, REDRAWN_SIDE] = [4e6, 40e6, 2560];

/** @typedef {import("./editor.js").Editor} Editor */

/** @param {Editor} editor */
export function offerPhotos(editor) {
  const form = find("#photos form");
  const [input, problem] = [find("[type=file]", form), find("[role=alert]", form)];
  find("button", form).hidden = true;
  input.multiple = true;
  input.addEventListener("change", async () => {
    const choice = form.elements["photo-shows"];
    const [shows, caption] = [choice.value, choice.selectedOptions[0].text];
    problem.textContent = "";
    for (const chosen of [...input.files]) {
      const file = await prepared(chosen).catch(() => null);
      if (file) await editor.queue({ kind: "photo", file, shows, caption });
      else problem.textContent = say("photo_unreadable");
    }
    input.value = "";
  });
  if (find("#signature")) offerSignature(editor, find("#signature"));
}

/** A copy that outlives the camera's temporary file. @param {File} file @returns {Promise<Blob | null>} */
async function prepared(file) {
  const picture = await createImageBitmap(file);
  const { width, height } = picture;
  if (["image/jpeg", "image/png"].includes(file.type) && file.size <= LARGEST_BYTES && width * height <= LARGEST_PIXELS) {
    return new Blob([await file.arrayBuffer()], { type: file.type });
  }
  const scale = Math.min(1, REDRAWN_SIDE / Math.max(width, height));
  const canvas = element("canvas", { width: Math.round(width * scale), height: Math.round(height * scale) });
  canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.88));
}

/** @param {Editor} editor @param {HTMLElement} box */
function offerSignature(editor, box) {
  const [canvas, keep] = [find("canvas", box), find("[data-keep]", box)];
  const pen = Object.assign(canvas.getContext("2d"), { lineWidth: 4, lineCap: "round", lineJoin: "round", fillStyle: "#fff" });
  const clear = () => {
    pen.fillRect(0, 0, canvas.width, canvas.height);
    keep.disabled = true;
  };
  const place = (/** @type {PointerEvent} */ event) => [
    (event.offsetX * canvas.width) / canvas.clientWidth,
    (event.offsetY * canvas.height) / canvas.clientHeight,
  ];
  canvas.onpointerdown = (/** @type {PointerEvent} */ event) => {
    canvas.setPointerCapture(event.pointerId);
    pen.beginPath();
    pen.moveTo(...place(event));
  };
  canvas.onpointermove = (/** @type {PointerEvent} */ event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    pen.lineTo(...place(event));
    pen.stroke();
    keep.disabled = false;
  };
  keep.onclick = async () => {
    keep.disabled = true;
    const file = await new Promise((resolve) => canvas.toBlob(resolve));
    if (await editor.queue({ kind: "photo", file, shows: "signature", caption: say("signature") })) clear();
    else keep.disabled = false;
  };
  find("[data-clear]", box).onclick = clear;
  clear();
  box.hidden = false;
}

/** The captions of this device's pictures that the page has shown. @type {Map<string, HTMLElement>} */
const captions = new Map();

/** @param {Editor} editor */
export function drawPhotos({ standing, procedure }) {
  const waiting = standing.waiting.filter((change) => change.file && change.procedure === procedure);
  for (const photo of waiting.filter((each) => !captions.has(each.id))) {
    const image = element("img", { src: URL.createObjectURL(photo.file), alt: photo.caption });
    captions.set(photo.id, element("span"));
    find("#photos ul")?.append(element("li", {}, image, photo.caption, captions.get(photo.id)));
  }
  for (const [id, caption] of captions) {
    const photo = waiting.find((each) => each.id === id);
    const state = photo?.refused ?? say(photo ? "photo_waiting" : "photo_sent");
    if (caption.firstChild?.textContent === state) continue;
    caption.replaceChildren(state);
    const onclick = () => store.discard(photo).then(() => caption.parentElement?.remove());
    if (photo?.refused) caption.append(element("button", { type: "button", className: "btn btn-outline-danger", onclick }, say("discard")));
  }
}

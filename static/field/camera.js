/** Makes a picture from the camera fit to wait in the outbox. */

import { element } from "./dom.js";

// A picture within these limits is kept as it was taken. Any other is redrawn as a JPEG.
const [LARGEST_BYTES, LARGEST_PIXELS, REDRAWN_SIDE] = [4e6, 40e6, 2560];

/** A copy that outlives the camera's temporary file. @param {File} file @returns {Promise<Blob | null>} */
export async function prepared(file) {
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

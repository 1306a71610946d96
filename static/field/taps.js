/** An answer moves the page on, so the second half of a double tap would land on a question that nobody has read. */

const DOUBLE_MS = 400;
const NEAR_PX = 40;

/** @param {HTMLElement} form @returns {() => void} to call when a tap has given an answer */
export function ignoreSecondTaps(form) {
  /** @type {PointerEvent | undefined} */
  let latest, answering;
  const isSecond = (/** @type {MouseEvent} */ { detail }) =>
    answering &&
    latest !== answering &&
    (latest.pointerType !== "mouse" || detail > 1) &&
    latest.timeStamp - answering.timeStamp < DOUBLE_MS &&
    Math.hypot(latest.clientX - answering.clientX, latest.clientY - answering.clientY) < NEAR_PX;
  const ignore = (/** @type {MouseEvent} */ event) => {
    if (!event.detail || !isSecond(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  form.addEventListener("pointerdown", (event) => (latest = event), true);
  for (const name of ["mousedown", "click"]) form.addEventListener(name, ignore, true);
  return () => void (answering = latest);
}

/** Which button submitted a form. Safari before 15.4 does not say, but Enter clicks a button too. */

/** @type {HTMLButtonElement | null} */
let clicked = null;

window.addEventListener("click", (event) => (clicked = /** @type {Element} */ (event.target).closest("button, [type=submit]")), true);

/** @param {Event} event a submit event */
export const submitterOf = (event) => (clicked?.form === event.target && clicked.type === "submit" ? clicked : null);

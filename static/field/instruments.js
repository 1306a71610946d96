// Beside a procedure's instruments: one tap for those used last time, and a warning, offline too,
// about one that is out of calibration. The server judges; this only saves a second trip.

/** @type {{path: string, last: string[], periods: Record<string, [string, string][]>, zone: string}} */
const { path, last, periods, zone } = JSON.parse(document.getElementById("instrument-facts").textContent);
const boxes = [...document.getElementsByName(path)];

/** The station's date, as year-month-day, which is how Swedish writes it. */
const today = () => new Date().toLocaleDateString("sv", { timeZone: zone });

/** @param {HTMLInputElement} box */
function isExpired(box) {
  return periods[box.value]?.every(([from, until]) => today() < from || until < today());
}

if (boxes.length) {
  const help = document.getElementById("instrument-help").content.cloneNode(true);
  const [warning, button] = help.children;
  const again = boxes.filter((box) => last.includes(box.value) && !isExpired(box));
  const show = () => {
    warning.hidden = !boxes.some((box) => box.checked && isExpired(box));
    button.hidden = !again.length || boxes.some((box) => box.checked);
  };
  button.addEventListener("click", () => {
    for (const box of again) box.checked = true;
    for (const name of ["input", "change"]) again[0].dispatchEvent(new Event(name, { bubbles: true }));
  });
  const cell = boxes[0].closest(".cell");
  cell.append(help);
  cell.addEventListener("change", show);
  // A stored page gets its values from the device later, and that fires no event.
  new IntersectionObserver(show).observe(cell);
  show();
}

for (const button of document.querySelectorAll("[data-tick-all]")) {
  button.addEventListener("click", () => {
    for (const box of button.closest("form").querySelectorAll("[name=ids]")) box.checked = true;
  });
}

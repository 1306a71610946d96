document.getElementById("tick-all")?.addEventListener("click", () => {
  for (const box of document.querySelectorAll("#held-form [name=ids]")) box.checked = true;
});

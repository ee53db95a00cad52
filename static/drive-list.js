// A drive list's result: its ticks and its corrections. It needs `byId` and `on` from site.js.
"use strict";

on("click", (event) => {
  const ticker = event.target.closest("[data-ticks]");
  const boxes = [...(ticker?.form.elements ?? [])].filter((box) => box.name === ticker.dataset.ticks);
  const tick = !boxes.some((box) => box.checked);
  for (const box of boxes) box.checked = tick;
  keepUnticked(boxes);
});

// A row is sized again when a cell of it changes.
on("change", (event) => event.target.form?.matches(".drive") && event.target.form.dispatchEvent(new Event("corrected")));
// A row that a person unticked stays so, through filters, answers and corrections.
const unticked = new Set(JSON.parse(sessionStorage.getItem(location.pathname) ?? "[]"));
function keepUnticked(boxes) {
  for (const box of boxes) box.checked ? unticked.delete(box.id) : unticked.add(box.id);
  if (boxes.length) sessionStorage.setItem(location.pathname, JSON.stringify([...unticked]));
}
const untickAgain = () => unticked.forEach((id) => byId(id) && (byId(id).checked = false));
on("change", (event) => event.target.form?.id === "quote" && keepUnticked([event.target]));
on("htmx:afterSettle", untickAgain);
untickAgain();

// A quote waits for a correction that is still under way.
on("submit", (event) => {
  if (event.target.id !== "quote" || !document.querySelector(".drive:is(.htmx-request, .htmx-settling)")) return;
  event.preventDefault();
  setTimeout(() => event.target.requestSubmit(), 150);
});

// What is typed while a row is being sized outlasts the new row.
let typedMeanwhile = [];
on("htmx:beforeSwap", (event) => {
  const sent = event.detail.requestConfig.formData;
  const cells = event.detail.target.matches(".drive") ? [...event.detail.target.elements].filter((cell) => cell.id) : [];
  typedMeanwhile = cells.filter((cell) => cell.value !== sent.get(cell.name)).map((cell) => [cell.id, cell.value]);
});
on("htmx:afterSettle", () => {
  for (const [id, value] of typedMeanwhile.splice(0)) {
    const cell = byId(id);
    if (!cell) continue;
    cell.value = value;
    const send = () => cell.form.dispatchEvent(new Event("corrected"));
    if (cell.matches("input:focus")) cell.addEventListener("blur", send, { once: true });
    else send();
  }
});

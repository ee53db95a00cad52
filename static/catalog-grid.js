// Pasting a block from a spreadsheet into a grid, and moving through it by keyboard.
"use strict";
const grid = document.querySelector(".grid tbody");
const inputAt = (row, column) => grid.rows[row]?.cells[column]?.querySelector("input");
const placeOf = (input) => [input.closest("tr").sectionRowIndex, input.parentElement.cellIndex];
const showChange = (input) => input.classList.toggle("changed", input.value.trim() !== input.dataset.saved);

grid.querySelectorAll("input").forEach(showChange);
grid.addEventListener("input", (event) => showChange(event.target));

grid.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [top, left] = placeOf(event.target);
  const cells = text.split(/\r?\n/).flatMap((line, down) =>
    line.split("\t").map((value, across) => [inputAt(top + down, left + across), value.trim()]),
  );
  // Part of a block would land under the wrong headings, so it is all or nothing.
  const fits = cells.every(([input, value]) => input || value === "");
  document.getElementById("overflow").hidden = fits;
  if (!fits) return document.getElementById("overflow").scrollIntoView();
  for (const [input, value] of cells.filter(([input]) => input)) {
    input.value = value;
    showChange(input);
  }
  // It tells typing.js, which keeps the whole form's typing.
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

grid.addEventListener("keydown", (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (!step || !event.target.matches("input")) return;
  event.preventDefault();
  const [row, column] = placeOf(event.target);
  inputAt(row + step, column)?.focus();
  inputAt(row + step, column)?.select();
});

grid.addEventListener("focusin", (event) => {
  const link = document.getElementById("cell-form");
  if (link) Object.assign(link, { href: event.target.dataset.form, hidden: !event.target.dataset.form });
});

// Saving and the language switch take the typing along.
let isTakenAlong = false;
grid.closest("form").addEventListener("submit", () => (isTakenAlong = true));
document.getElementById("languages").addEventListener("click", (event) => {
  if (event.target.closest("a[data-language]")) isTakenAlong = true;
});
addEventListener("beforeunload", (event) => {
  if (!isTakenAlong && grid.querySelector(".changed")) event.preventDefault();
});
// The page may come back by Back, or its leaving may have been stopped.
addEventListener("pageshow", () => (isTakenAlong = false));
grid.addEventListener("input", () => (isTakenAlong = false));

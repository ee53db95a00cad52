// Comfort only: every page also works without this script.
"use strict";
document.documentElement.classList.add("scripted");

const byId = (id) => document.getElementById(id);
const on = (name, handler) => document.addEventListener(name, handler, true);

on("submit", (event) => {
  // The one-page form's result is already live: Enter keeps the focus where it is.
  if (!event.target.matches("[data-sizes-live]") || event.submitter?.name !== "go") return;
  event.preventDefault();
  htmx.trigger("[data-live]", "refresh");
  if (document.activeElement === event.submitter) byId("outcome").focus();
});

function reveal(id) {
  const field = byId(id);
  if (!field) return;
  for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  (field.matches("fieldset") ? field.querySelector(":checked") || field.querySelector("input") : field).focus();
}
addEventListener("DOMContentLoaded", () => reveal(location.hash.slice(1)));
addEventListener("hashchange", () => reveal(location.hash.slice(1)));

on("click", (event) => {
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
  const preset = event.target.closest("[data-preset]");
  if (preset) {
    event.preventDefault();
    event.stopPropagation();
    const [name, value] = preset.value.split(":");
    byId(name).value = value;
    for (const kind of ["input", "change"]) byId(name).dispatchEvent(new Event(kind, { bubbles: true }));
  }
  // Once a machine is picked by pointer, the other matches fold away.
  if (event.detail && event.target.closest(".machines label")) event.target.closest("fieldset").classList.add("picked");
  const opener = event.target.closest("label[data-opens]");
  if (opener) byId(opener.dataset.opens)?.setAttribute("open", "");
});

// In the machine search, Enter and the down arrow go to the matches instead of sending the form.
on("keydown", (event) => {
  if (event.target.id !== "machine" || event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
  event.preventDefault();
  const first = document.querySelector("#machines input");
  first?.focus();
  first?.click();
});

// Enter presses a form's first button, which only keeps what is typed. In these fields people expect it to send.
on("keydown", (event) => {
  const button = byId(event.target.closest?.("[data-enter-presses]")?.dataset.enterPresses);
  if (!button || event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
  event.preventDefault();
  button.click();
});

// The server would refuse the whole form, and what is typed with it.
on("change", ({ target }) => {
  if (!target.dataset.mostBytes) return;
  const isTooLarge = [...target.files].reduce((bytes, file) => bytes + file.size, 0) > target.dataset.mostBytes;
  byId(`${target.id}-note`).textContent = isTooLarge ? target.dataset.tooLarge : "";
  if (isTooLarge) target.value = "";
});

let pending = 0;
let pressed = null;
on("htmx:beforeSend", (event) => {
  pending += 1;
  byId("loading").hidden = false;
  event.detail.xhr.addEventListener("loadend", () => {
    pending -= 1;
    byId("loading").hidden = pending === 0;
  });
  if (event.detail.boosted) {
    const button = event.detail.requestConfig.triggeringEvent?.submitter;
    // A button that goes with its press hands the focus to what it brought.
    const [name, value] = button?.name === "set" ? button.value.split(":") : [];
    const id = { calc: `calc-${value || "none"}`, know: value === "ratio" ? "ratio" : "output_rpm" }[name] ?? button?.id;
    pressed = name ? { id, scroll: scrollY } : null;
  }
});
on("htmx:sendError", () => (byId("offline").hidden = false));
on("htmx:timeout", () => (byId("offline").hidden = false));
on("htmx:responseError", () => (byId("refused").hidden = false));
on("htmx:beforeSwap", (event) => {
  if (!event.detail.isError) byId("offline").hidden = byId("refused").hidden = true;
});

// htmx forgets a selection that starts at the first letter, so typing would join the old figure, not replace it.
on("htmx:beforeSwap", () => {
  const field = document.activeElement;
  const { id, selectionStart, selectionEnd } = field ?? {};
  if (!id || typeof selectionStart !== "number") return;
  queueMicrotask(() => field.isConnected || byId(id)?.setSelectionRange(selectionStart, selectionEnd));
});

function showReadings(readings) {
  for (const note of document.querySelectorAll("[data-reading]")) {
    const reading = readings.querySelector(`[data-for="${note.dataset.reading}"]`);
    const input = byId(note.dataset.reading);
    // An empty field keeps the message that it is required.
    if (!reading && !input.value && input.getAttribute("aria-invalid") === "true") continue;
    const wrong = Boolean(reading?.hasAttribute("data-wrong"));
    note.textContent = reading?.textContent ?? "";
    note.closest(".field").classList.toggle("wrong", wrong);
    input.setAttribute("aria-invalid", wrong);
  }
}

on("htmx:afterSwap", (event) => {
  const swapped = event.detail.target;
  const readings = swapped.querySelector("[data-readings]");
  if (readings) showReadings(readings);
  for (const part of swapped.querySelectorAll("template[data-fills]")) byId(part.dataset.fills)?.replaceChildren(part.content);
  const opener = swapped.querySelector("p[data-opens]");
  if (opener) byId(opener.dataset.opens)?.setAttribute("open", "");
});

// A new page takes the focus; a button that only reshapes its page keeps it.
on("htmx:afterSettle", (event) => {
  if (event.detail.target !== document.body) return;
  const stay = pressed;
  requestAnimationFrame(() => {
    if (stay) {
      byId(stay.id)?.focus({ preventScroll: true });
      // A calculator's fields lie under its buttons, so those go to the top.
      if (stay.id.startsWith("calc-")) document.querySelector(".ways").scrollIntoView();
      else scrollTo(0, stay.scroll);
    } else if (document.activeElement === document.body || document.querySelector(".problems")) {
      (document.querySelector(".problems") || document.querySelector("h1")).focus();
    }
  });
});

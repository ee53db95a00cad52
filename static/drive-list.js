// A drive list's result. Its form works alone: this saves a row as it is changed, and sizes it in place.
// It needs `byId` and `on` from site.js.
"use strict";

{
  const form = byId("list");
  const CELLS = "input:not([type]), select";
  const seenBy = (row) => row.querySelector("[name$=-seen]");
  const seenOf = (row) => JSON.parse(seenBy(row).value);
  const boxOf = (row) => row.querySelector("[name=row]");
  const cellsOf = (row) => [...row.querySelectorAll(CELLS)];
  const words = (text) => text.trim().split(/\s+/).join(" ");
  const differs = (cell, seen) => words(cell.value) !== words(seen[cell.name]?.[0] ?? "");

  const waiting = new Set(); // Rows to look at for changes.
  const presses = []; // Each is a row's button, as a name and a value.
  let typingIn = null; // A half-typed figure is not sent.
  let saving = null;

  function save(...rows) {
    for (const row of rows) waiting.add(row);
    saving ??= saveAll().finally(() => (saving = null));
  }

  // One request at a time, so that each says what the one before it left.
  async function saveAll() {
    while (waiting.size) {
      const rows = [...waiting];
      waiting.clear();
      const sent = new URLSearchParams(presses.splice(0));
      for (const row of rows) addChanges(row, sent);
      if (sent.size) await send(sent);
    }
  }

  function addChanges(row, sent) {
    const seen = seenOf(row);
    const cells = cellsOf(row).filter((cell) => cell !== typingIn && differs(cell, seen));
    const isTicked = Boolean(boxOf(row)?.checked);
    const isPressed = [...sent.keys()].some((name) => name.startsWith(`${row.id}-`));
    if (!cells.length && isTicked === seen.is_ticked && !isPressed) return;
    for (const control of [seenBy(row), ...cells]) sent.append(control.name, control.value);
    if (isTicked) sent.append("row", boxOf(row).value);
  }

  async function send(sent) {
    const headers = {
      "HX-Request": "true",
      "X-Requested-With": "fetch",
      "X-CSRFToken": form.elements.csrfmiddlewaretoken.value,
      "X-Language": document.documentElement.lang,
    };
    // A browser lets only a small request outlive its page.
    const keepalive = String(sent).length < 30_000;
    const request = { method: "POST", body: sent, headers, keepalive, redirect: "manual", signal: AbortSignal.timeout(120_000) };
    let reply, html;
    byId("loading").hidden = false;
    try {
      reply = await fetch(form.dataset.correctsAt, request);
      html = await reply.text();
    } catch {
      reply = null;
    }
    byId("loading").hidden = true;
    byId("offline").hidden = reply !== null;
    byId("refused").hidden = !(reply?.status >= 500);
    if (!reply || reply.status >= 500) return;
    if (reply.ok && html) return show(new DOMParser().parseFromString(html, "text/html"), sent);
    // Signed out, deleted, or all to be sized again: the whole form goes, with all its typing.
    waiting.clear();
    leaveBy({});
  }

  function show(page, sent) {
    for (const fresh of page.querySelectorAll(".drive")) showRow(byId(fresh.id), fresh, sent);
    Idiomorph.morph(byId("filters"), page.getElementById("filters"));
    const isAnswering = [...byId("questions").querySelectorAll("[name=answer]")].some(isChanged);
    page.getElementById("answered")?.toggleAttribute("open", Boolean(byId("answered")?.open));
    if (!isAnswering) Idiomorph.morph(byId("questions"), page.getElementById("questions"));
    // typing.js keeps whatever is not saved, and must look again.
    form.querySelector(`.drive :is(${CELLS})`)?.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // What was entered since the request left stays as it is.
  function showRow(row, fresh, sent) {
    const seen = seenOf(row);
    const isNewer = (cell) => (sent.has(cell.name) ? cell.value !== sent.get(cell.name) : differs(cell, seen));
    const newer = new Map(cellsOf(row).filter(isNewer).map((cell) => [cell, cell.value]));
    const box = boxOf(row);
    const isTicked = box?.checked;
    const isTickNewer = box && isTicked !== sent.getAll("row").includes(box.value);
    const chosen = [...row.querySelectorAll("[data-clash] :checked")].map((radio) => [radio, radio.value]);
    const focused = document.activeElement;
    const isSelected = cellsOf(row).includes(focused) && focused.selectionEnd - focused.selectionStart === focused.value.length;
    const hadFocus = row.contains(focused);

    // Whoever typed in a cell has not seen a colleague's correction of it, nor whoever ticked a new doubt.
    const freshSeen = seenOf(fresh);
    for (const cell of newer.keys()) {
      const field = cell.name.split("-")[1];
      if (!sent.has(cell.name)) freshSeen.corrections[field] = seen.corrections[field];
    }
    if (isTickNewer) Object.assign(freshSeen, { doubts: seen.doubts, is_ticked: !isTicked });
    seenBy(fresh).setAttribute("value", JSON.stringify(freshSeen));

    const beforeAttributeUpdated = (attribute, element) => attribute !== "value" || !newer.has(element);
    const afterNodeMorphed = (node, model) => node.matches?.("input") && newer.has(node) && (node.defaultValue = model.defaultValue);
    Idiomorph.morph(row, fresh, { callbacks: { beforeAttributeUpdated, afterNodeMorphed } });

    for (const [cell, value] of newer) if (cell.matches("select")) choose(cell, value);
    if (isTickNewer) box.checked = isTicked;
    for (const [radio, value] of chosen) radio.checked = radio.value === value;
    if (isSelected && !newer.has(focused)) focused.select();
    if (hadFocus && !row.contains(document.activeElement)) (boxOf(row) ?? cellsOf(row)[0]).focus({ preventScroll: true });
  }

  // A unit that was chosen may no longer be offered. The server then says why.
  function choose(select, value) {
    if (![...select.options].some((option) => option.value === value)) select.add(new Option(value, value));
    select.value = value;
  }

  // After any request that is under way. The button that was pressed may be gone by then.
  let isLeaving = false;
  let isSendingAll = false;
  async function leaveBy({ name, value }) {
    if (isLeaving) return;
    isLeaving = true;
    await saving;
    const button = Object.assign(document.createElement("button"), { name: name ?? "", value: value ?? "", hidden: true });
    // Sent by a script to its page's very address, a form would take that page out of the history.
    if (!location.href.endsWith("#")) button.formAction = `${form.getAttribute("action")}#`;
    form.append(button);
    isSendingAll = true;
    form.requestSubmit(button);
    isSendingAll = false;
    button.remove();
    isLeaving = false; // A download leaves the page in use.
  }

  form.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (isSendingAll) return;
    if (button?.matches(".drive :is([name$=-settle], [name$=-undo])")) {
      event.preventDefault();
      presses.push([button.name, button.value]);
      save(button.closest(".drive"));
    } else if (saving) {
      event.preventDefault();
      leaveBy(button ?? {});
    }
  });

  function finish({ target }) {
    if (target === typingIn) typingIn = null;
    const row = target.closest(".drive");
    if (row && !target.closest(".clashes")) save(row);
  }
  form.addEventListener("input", ({ target, isTrusted }) => {
    if (isTrusted && target.matches(".drive input:not([type])")) typingIn = target;
  });
  form.addEventListener("change", finish);
  form.addEventListener("focusout", (event) => event.target.matches(CELLS) && finish(event));
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches(".cells input, [name=row]")) return;
    event.preventDefault();
    finish(event);
  });

  const allRows = () => form.querySelectorAll(".drive");
  on("click", ({ target }) => {
    if (!target.closest("[data-ticks]")) return;
    const boxes = [...form.querySelectorAll("[name=row]")];
    const tick = !boxes.some((box) => box.checked);
    for (const box of boxes) box.checked = tick;
    boxes[0]?.dispatchEvent(new Event("input", { bubbles: true }));
    save(...allRows());
  });

  addEventListener("online", () => save(...allRows()));
  // typing.js may have put back what a reload cut short.
  if (!form.matches("[data-refilled]")) save(...allRows());
}

// Saves a draft as it is typed, and works its table by keyboard. Without this, every button saves the whole page.
"use strict";
(() => {
  const form = document.querySelector("form[data-saves-at]");
  if (!form) return;
  const PAUSE_MS = 400;
  const RETRY_MS = 5000;
  const unsaved = new Unsaved(form);
  const [version, opened] = ["version", "opened"].map((name) => unsaved.controls(name)[0]);
  const due = new Set();
  // By field name: what was stored when its typing began, and the last text that the server refused.
  const beforeTyping = new Map();
  const refused = new Map();
  const UNANSWERED = `unanswered ${unsaved.key}`;
  let unanswered = null;
  let queue = Promise.resolve();
  let timer;
  // Signing in again changes the token, so the page's own may be stale.
  const csrfToken = () => document.cookie.match(/csrftoken=(\w+)/)?.[1];

  function showState(state) {
    for (const each of byId("saving").querySelectorAll("[data-state]")) each.hidden = each.dataset.state !== state;
  }

  // One request at a time, so that each starts from what the last one saved. Resolves to whether all was saved.
  function save({ also = () => false, button = {} } = {}) {
    clearTimeout(timer);
    queue = queue.then(() => send(also, button)).catch(() => fail("offline"));
    return queue;
  }

  function saveSoon(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  function fail(state) {
    showState(state);
    for (const name of unsaved.names) due.add(unsaved.get(name).part);
    if (state !== "refused") saveSoon(RETRY_MS);
    return false;
  }

  // What to send for a field. While its number is unfinished or refused, it holds what it had before the typing began.
  function toSend(name) {
    const field = unsaved.get(name);
    const isHeldBack = field.isUnfinished || refused.get(name) === String(field.values);
    if (!isHeldBack) return { ...field };
    const before = beforeTyping.get(name);
    if (before && String(before) !== String(field.was)) return { ...field, values: before.length ? before : [""], isUndoing: true };
    return field.isUnfinished ? null : { ...field };
  }

  async function send(also, button) {
    if (unanswered) {
      // It may have been done, and only its answer lost. The server knows it by its key, and does it once.
      const isPressedAgain = button.name && button.name === unanswered.button.name && button.value === unanswered.button.value;
      const isSaved = await exchange(unanswered);
      if (unanswered || isPressedAgain) return isSaved;
    }
    const isDue = (name) => also(name) || (due.has(unsaved.get(name).part) && !unsaved.get(name).waits);
    const sent = new Map(unsaved.names.filter(isDue).map((name) => [name, toSend(name)]).filter(([, field]) => field));
    due.clear();
    if (!sent.size && !button.name) {
      showProgress();
      return true;
    }
    const request = { sent, button: { name: button.name, value: button.value }, body: String(bodyOf(sent, button)) };
    if ((button.name && button.name !== "open") || [...sent.values()].some((field) => field.waits)) {
      request.key = crypto.getRandomValues(new Uint32Array(4)).join("-");
      expectAnswer(request);
    }
    return exchange(request);
  }

  // It outlasts a reload, as the typing that it holds does.
  function expectAnswer(request) {
    unanswered = request;
    if (request) sessionStorage.setItem(UNANSWERED, JSON.stringify({ ...request, sent: [...request.sent] }));
    else sessionStorage.removeItem(UNANSWERED);
  }

  async function exchange({ sent, body, key, isOfAnEarlierPage }) {
    showState("busy");
    unsaved.onTheWay = sent;
    const headers = {
      "Content-Type": "application/x-www-form-urlencoded",
      "X-CSRFToken": csrfToken(),
      "X-Requested-With": "fetch",
      "X-Language": document.documentElement.lang,
      "X-Editor": signedInUser,
    };
    if (key) headers["Idempotency-Key"] = key;
    const options = { method: "POST", body, headers, redirect: "manual", keepalive: body.length < 30000 };
    const response = await fetch(form.dataset.savesAt, options);
    if (response.type === "opaqueredirect" || response.status === 403) return fail("signed-out");
    if (response.status >= 500) return fail("offline");
    const answer = response.ok || response.status === 409 ? await response.json() : {};
    expectAnswer(null);
    if (!response.ok) {
      byId("said").textContent = answer.refusal ?? "";
      return fail("refused");
    }
    const isSaved = take(answer, sent);
    if (isOfAnEarlierPage && isSaved) location.reload(); // Its answer may be older than this page.
    return isSaved;
  }

  function bodyOf(sent, button) {
    const body = new URLSearchParams({ draft: form.dataset.key, version: version.value, opened: opened.value });
    const seen = {};
    for (const [name, { values, was, part }] of sent) {
      for (const value of values) body.append(name, value);
      (seen[part] ??= {})[name] = was;
      const choice = byId(`clash-${name}`)?.querySelector(":checked");
      if (choice && button.id === "choose") body.set(choice.name, choice.value);
    }
    // Each line goes with the unit that was on show, since a colleague may have swapped it.
    for (const line of new Set([...sent.keys(), button.name ?? ""].flatMap((name) => name.match(/^line\d+/) ?? []))) {
      const unit = unsaved.seen(line)[`${line}-unit`];
      if (unit) (seen[line] ??= {})[`${line}-unit`] = unit;
    }
    for (const [part, values] of Object.entries(seen)) body.set(`${part}-seen`, JSON.stringify(values));
    if (button.name) body.set(button.name, button.value);
    return body;
  }

  function take(answer, sent) {
    if (answer.version !== null) version.value = answer.version;
    if (answer.others && byId("others").hidden) {
      byId("others").hidden = false;
      byId("others").firstElementChild.textContent = answer.others;
    }
    byId("said").textContent = answer.said;
    const isSaved = (name) => sent.has(name) && !answer.unsaved.includes(sent.get(name).part);
    // With no version, a colleague has saved too, and may be the cause of any other change.
    const mine = unsaved.upToDate.filter((name) => answer.version !== null || isSaved(name));
    const givenUp = [...sent.keys()].filter((name) => isSaved(name) && byId(`clash-${name}`)?.querySelector("[value=theirs]:checked"));
    redraw(answer.html, answer.beside_removed);
    mine.forEach((name) => unsaved.catchUp(name));
    unsaved.onTheWay = new Map();
    for (const [name, field] of sent) {
      unsaved.settle(name, field, answer.stored[name], isSaved(name));
      if (field.isUndoing && refused.has(name)) continue;
      refused.delete(name);
      showError(name, "");
    }
    for (const name of givenUp) answer.stored[name] ? unsaved.replace(name, answer.stored[name]) : unsaved.forget(name);
    showClashes(answer.clashes, sent);
    for (const [name, text] of Object.entries(answer.errors)) {
      showError(name, text);
      if (sent.has(name) && !answer.clashes[name]) undoHalfTyped(name, sent.get(name));
    }
    for (const part of new Set([...sent.values()].filter((field) => !field.isUndoing).map((field) => field.part))) {
      if (!answer.unsaved.includes(part)) form.querySelectorAll(`[data-part="${part}"] [aria-invalid="true"]`).forEach((control) => showError(control.name, ""));
    }
    unsaved.putBack();
    opened.value = form.querySelector(".opened")?.dataset.line ?? "";
    showProgress();
    if (answer.lost) {
      byId("lost").append(Object.assign(document.createElement("p"), { className: "typed", textContent: answer.lost }));
      byId("lost").hidden = false;
      showState("refused");
    }
    return !answer.unsaved.length && !answer.lost && ![...sent.values()].some((field) => field.isUndoing);
  }

  // A pause on the way to a number that is refused has saved its first digits.
  function undoHalfTyped(name, sent) {
    const before = beforeTyping.get(name);
    if (!before || String(before) === String(sent.was) || sent.isUndoing) return;
    refused.set(name, String(sent.values));
    due.add(sent.part);
    saveSoon(0);
  }

  function showClashes(clashes, sent) {
    const panel = byId("clashes");
    const hadFocus = panel.contains(document.activeElement);
    for (const name of sent.keys()) byId(`clash-${name}`)?.remove();
    for (const html of Object.values(clashes)) panel.querySelector("div").insertAdjacentHTML("beforeend", html);
    panel.hidden = !panel.querySelector("fieldset");
    if (hadFocus) (panel.querySelector("input") ?? unsaved.controls([...sent.keys()][0])[0])?.focus();
  }

  function showProgress() {
    const waiting = unsaved.names.some((name) => unsaved.get(name).waits);
    if (form.querySelector('[aria-invalid="true"]')) showState("wrong");
    else if (due.size) showState("busy");
    else if (unsaved.names.some((name) => unsaved.get(name).isUnfinished)) showState("unfinished");
    else showState(waiting ? "waiting" : "saved");
  }

  function showError(name, text) {
    for (const control of unsaved.controls(name)) control.setAttribute("aria-invalid", Boolean(text));
    const note = byId(`id_${name}_error`);
    if (note) note.textContent = text;
    note?.closest(".field").classList.toggle("wrong", Boolean(text));
  }

  // Morphed, not replaced, so the field in use keeps its keys.
  function redraw(pieces, besideRemoved) {
    const focused = document.activeElement;
    const [line, caret] = [focused.closest("[data-line]")?.dataset.line, [focused.selectionStart, focused.selectionEnd]];
    const folds = [...form.querySelectorAll("details[id][open]")].map((fold) => fold.id);
    for (const html of pieces) {
      const template = document.createElement("template");
      template.innerHTML = html;
      const piece = template.content.firstElementChild;
      if (byId(piece.id)) Idiomorph.morph(byId(piece.id), piece, { restoreFocus: false });
    }
    for (const id of folds) byId(id)?.setAttribute("open", "");
    unsaved.putBack();
    const isStillThere = focused.isConnected && focused.closest("[data-line]")?.dataset.line === line;
    const again = (isStillThere ? focused : byId(focused.id)) ?? byId(`open${line}`) ?? byId(`open${besideRemoved}`) ?? form.querySelector("#lines button") ?? byId("id_all-codes");
    if (again !== document.activeElement) again.focus();
    if (again.id === focused.id && typeof caret[0] === "number") again.setSelectionRange(...caret);
  }

  function close() {
    const line = form.querySelector(".opened");
    opened.value = "";
    if (!line) return;
    const toggle = line.querySelector("[name=open]");
    if (line.contains(document.activeElement)) toggle.focus();
    line.querySelector(".details").remove();
    line.classList.remove("opened");
    toggle.value = line.dataset.line;
    toggle.setAttribute("aria-expanded", false);
  }

  form.addEventListener("input", ({ target }) => {
    if (!target.closest("[data-part]")) return;
    unsaved.note(target);
    const field = unsaved.get(target.name);
    if (field && !field.waits && !beforeTyping.has(target.name)) beforeTyping.set(target.name, field.was);
    if (!field) showError(target.name, "");
    if (!target.closest("[data-waits]")) {
      due.add(unsaved.get(target.name).part);
      saveSoon(target.matches("select, [type=checkbox]") ? 0 : PAUSE_MS);
    }
    showProgress();
  });

  function finish(name) {
    if (!unsaved.get(name)?.isUnfinished) return;
    unsaved.finish(name);
    due.add(unsaved.get(name).part);
    saveSoon(0);
  }

  // Turning to another window leaves the field as it is.
  form.addEventListener("focusout", ({ target }) => target !== document.activeElement && finish(target.name));
  form.addEventListener("focusin", ({ target }) => !unsaved.get(target.name) && beforeTyping.delete(target.name));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const button = event.submitter;
    unsaved.names.forEach(finish);
    if (button.id === "choose") {
      noteAll();
      const parts = unsaved.names.filter((name) => byId(`clash-${name}`)).map((name) => unsaved.get(name).part);
      return save({ button, also: (name) => parts.includes(unsaved.get(name).part) });
    }
    if (button.matches("[data-leaves]")) return leave(button);
    if (button.name === "open") {
      const { value } = button;
      close();
      if (value) save({ button: { name: "open", value } });
      return;
    }
    const group = button.closest("[data-waits]");
    // By name, since an earlier save may draw the group anew before this one leaves.
    const own = new Set([...(group?.querySelectorAll("[name]") ?? [])].map((control) => control.name));
    if (button.matches("[data-replaces-typing]")) own.forEach((name) => unsaved.forget(name));
    // A button that stands alone saves the page as it is shown, which may hold what the server gave back.
    if (!group && !button.name) noteAll();
    save({ button, also: group ? (name) => own.has(name) : () => !button.name });
  });

  function noteAll() {
    for (const seen of form.querySelectorAll("input[name$='-seen']")) {
      for (const [name, was] of Object.entries(JSON.parse(seen.value))) {
        const controls = unsaved.controls(name);
        const shown = controls.filter((each) => each.type !== "checkbox" || each.checked).map((each) => each.value.trim());
        if (controls.length && !unsaved.get(name) && String(shown.filter(Boolean)) !== String(was)) unsaved.note(controls[0]);
      }
    }
  }

  async function leave(button) {
    const isDiscarding = button.value === "discard";
    if (isDiscarding) unsaved.names.forEach((name) => unsaved.forget(name));
    else noteAll();
    if (!(await save({ also: () => true }))) return form.querySelector('[aria-invalid="true"]')?.focus();
    // All is saved, so the request needs only to say what was pressed, and which version was on show.
    const pressed = Object.assign(document.createElement("form"), { method: "post", action: form.getAttribute("action"), hidden: true });
    for (const [name, value] of Object.entries({ csrfmiddlewaretoken: csrfToken(), version: version.value, action: button.value })) {
      pressed.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    }
    document.body.append(pressed);
    pressed.submit();
  }

  function moveFocus(control, step) {
    const line = control.closest("[data-line]")[step < 0 ? "previousElementSibling" : "nextElementSibling"];
    const next = line?.querySelector(".cells-row")?.cells[control.closest("td, th").cellIndex].querySelector("button, input:not([type=hidden])");
    next?.focus();
    next?.select?.();
  }

  form.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.isComposing) return;
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    const isEnter = key === "Enter" && target.matches("input");
    if (key === "Escape") return close();
    if (isEnter) {
      event.preventDefault();
      const group = target.closest("[data-waits]");
      if (group) return group.querySelector("button:not([data-replaces-typing])").click();
      if (!target.closest("[data-part]")) return byId("choose").click();
      finish(target.name);
      due.add(target.closest("[data-part]").dataset.part);
      save();
    }
    if (!target.closest(".cells-row") || !(step || isEnter)) return;
    event.preventDefault();
    if (step && event.altKey) save({ button: { name: `line${target.closest("[data-line]").dataset.line}-move`, value: step } });
    else moveFocus(target, step ?? (event.shiftKey ? -1 : 1));
  });

  addEventListener("pagehide", () => save());
  // A page that Back brings out of the browser's cache may be long out of date.
  addEventListener("pageshow", (event) => event.persisted && location.assign(form.getAttribute("action")));

  // On a slow connection, typing starts before this script does.
  for (const control of form.querySelectorAll("[data-part] :is(textarea, input:not([type=hidden], [type=checkbox]))")) {
    if (control.value !== control.defaultValue) unsaved.note(control);
  }
  unsaved.putBack();
  for (const name of unsaved.names) due.add(unsaved.get(name).part);
  const earlier = JSON.parse(sessionStorage.getItem(UNANSWERED) ?? "null");
  if (earlier) {
    // A field that is as it was sent must be known for the same one.
    const asKept = ([name, field]) => [name, String(unsaved.get(name)?.values) === String(field.values) ? { ...unsaved.get(name) } : field];
    unanswered = { ...earlier, sent: new Map(earlier.sent.map(asKept)), isOfAnEarlierPage: true };
  }
  if (unsaved.names.length || unanswered) {
    const line = unsaved.names.map((name) => unsaved.get(name).part.match(/^line(\d+)-details/)?.[1]).find(Boolean);
    save({ button: line && !opened.value ? { name: "open", value: line } : {} }).then((isSaved) => isSaved && showProgress());
  }
})();

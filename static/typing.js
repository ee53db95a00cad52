// For every form, in admin too: a double click presses once, and typing outlasts a reload, Back and the language switch.
"use strict";

const signedInUser = document.querySelector("meta[name=user]")?.content ?? "";

function isChanged(control) {
  if (control.matches("[type=checkbox], [type=radio]")) return control.checked !== control.defaultChecked;
  if (control.matches("select")) return String(valuesOf(control)) !== String(firstValuesOf(control));
  return control.value.replaceAll("\r", "") !== control.defaultValue.replaceAll("\r", "");
}

function valuesOf(control) {
  if (control.matches("[type=checkbox], [type=radio]")) return control.checked ? [control.value] : [];
  if (control.files) return [...control.files].map((file) => file.name);
  return control.matches("select") ? [...control.selectedOptions].map((option) => option.value) : [control.value];
}

// As the server drew it.
function firstValuesOf(control) {
  if (control.matches("[type=checkbox], [type=radio]")) return control.defaultChecked ? [control.value] : [];
  if (!control.matches("select")) return [control.defaultValue];
  const marked = [...control.options].filter((option) => option.defaultSelected);
  return (marked.length || control.multiple ? marked : [...control.options].slice(0, 1)).map((option) => option.value);
}

{
  const listen = (name, handler) => document.addEventListener(name, handler, true);
  // These have a better place for it: the address, or the server.
  const KEPT_ELSEWHERE = "[data-keeps-url], [data-saves-at], [data-carried]";
  const NOT_KEPT = "[type=hidden], [type=password], [type=submit], button, fieldset";
  const CHOOSE_AGAIN = document.currentScript.dataset.chooseAgain;

  // The second click could land on whatever has moved under the pointer, such as the next line's Remove.
  listen("click", (event) => {
    const button = event.target.closest("button, [type=submit]");
    if (event.detail > 1 && button?.type === "submit" && !button.matches("[data-repeats]")) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  });

  // Where fields are named by their places, as in a grid, typing fits only the arrangement that it was typed into.
  const keyOf = (form) => {
    const alike = [...document.forms].filter((each) => addressOf(each) === addressOf(form));
    const place = form.dataset.keepsTyping || alike.indexOf(form);
    return `typing ${signedInUser} ${addressOf(form)} ${place} ${form.dataset.arrangement ?? ""}`;
  };
  function addressOf(form) {
    const address = new URL(form.getAttribute("action") || location.href, location);
    for (const name of ["answer_to", "lang"]) address.searchParams.delete(name);
    return address.pathname + address.search;
  }
  const isKept = (control) => control.name && !control.matches(NOT_KEPT) && !control.closest(KEPT_ELSEWHERE);
  const controlsOf = (form) => [...form.elements].filter(isKept);
  const nameOf = (control) => control.id || `${control.name} ${control.matches("[type=checkbox], [type=radio]") ? control.value : ""}`;

  function keep(form) {
    const typed = controlsOf(form).filter(isChanged).map((each) => [nameOf(each), valuesOf(each), firstValuesOf(each)]);
    if (typed.length) sessionStorage.setItem(keyOf(form), JSON.stringify(typed));
    else sessionStorage.removeItem(keyOf(form));
  }
  listen("input", ({ target }) => target.form && isKept(target) && keep(target.form));
  // From here on the server has it.
  document.addEventListener("submit", (event) => sessionStorage.removeItem(keyOf(event.target)));

  // A browser lets no script keep a file.
  function askAgainFor(control, names) {
    const notice = Object.assign(document.createElement("p"), { className: "notice warning errornote", role: "alert" });
    notice.textContent = `${CHOOSE_AGAIN} ${names.join(", ")}`;
    control.before(notice);
    control.addEventListener("change", () => notice.remove());
  }

  function put(control, values) {
    if (control.files) askAgainFor(control, values);
    else if (control.matches("[type=checkbox], [type=radio]")) control.checked = values.length > 0;
    else if (control.matches("select")) for (const option of control.options) option.selected = values.includes(option.value);
    else control.value = values[0];
    for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }

  // Not over a value that has been saved since, or that is being typed.
  function putBack(form, typed) {
    const controls = new Map(controlsOf(form).map((control) => [nameOf(control), control]));
    const due = typed.filter(([name, , first]) => controls.has(name) && String(firstValuesOf(controls.get(name))) === String(first));
    for (const [name, values] of due.filter(([name]) => !isChanged(controls.get(name)))) put(controls.get(name), values);
    for (const [name] of due) controls.get(name).dispatchEvent(new Event("input", { bubbles: true }));
  }

  // Only the server can keep a file, and a page that answers a form holds typing that it takes for saved.
  function formForTheServer() {
    const forms = [...document.querySelectorAll("form[method=post i]:not([data-saves-at])")];
    const withFiles = forms.find((form) => [...form.querySelectorAll("[type=file]")].some((each) => each.files.length));
    const isAnswer = new URLSearchParams(location.search).has("answer_to");
    const sendsHere = (form) => new URL(addressOf(form), location).pathname === location.pathname;
    // Admin's two-box picker moves its choices about, and tells no script.
    const withPicker = forms.find((form) => form.querySelector(".selector select[multiple]"));
    return withFiles ?? withPicker ?? forms.find((form) => form.matches("[data-refilled]") || (isAnswer && sendsHere(form)));
  }

  listen("click", (event) => {
    const link = event.target.closest("a[data-language]");
    if (!link) return;
    sessionStorage.setItem("switching language", "yes");
    const form = formForTheServer();
    if (!form) return;
    event.preventDefault();
    const button = Object.assign(document.createElement("button"), { name: "choose_lang", value: link.dataset.language });
    Object.assign(button, { hidden: true, formNoValidate: true });
    form.append(button);
    form.requestSubmit(button);
    button.remove();
  });

  const how = performance.getEntriesByType("navigation")[0]?.type;
  const isSamePageAgain = how !== "navigate" || sessionStorage.getItem("switching language");
  sessionStorage.removeItem("switching language");
  if (Object.keys(sessionStorage).some((key) => key.startsWith("typing "))) {
    for (const form of document.forms) {
      const typed = JSON.parse(sessionStorage.getItem(keyOf(form)) ?? "[]");
      if (isSamePageAgain || form.matches("[data-keeps-typing]")) putBack(form, typed);
      else sessionStorage.removeItem(keyOf(form));
    }
  }
}

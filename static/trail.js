// The wizard's answers live in its address. This keeps the address up with the typing, and gives a form that Back or
// Forward returns to the latest answers of its drive. It needs site.js and typing.js.
"use strict";
{
  const MOST_ADDRESSES = 300;
  const stored = (key) => JSON.parse(sessionStorage.getItem(key) ?? "null");
  const keep = (key, value) => sessionStorage.setItem(key, JSON.stringify(value));
  const answersForm = () => document.querySelector("form[data-keeps-url]");
  const isOfADrive = () => Boolean(answersForm() ?? document.querySelector(".result"));

  // One spelling for an address, without what only says which button was pressed.
  function answersIn(address) {
    const answers = new URL(address, location).searchParams;
    for (const name of ["go", "lang", "remedies"]) answers.delete(name);
    answers.sort();
    return String(answers);
  }
  const nameOf = (address) => `${new URL(address, location).pathname}?${answersIn(address)}`;
  const driveAt = (address) => new Map(stored("drives")).get(nameOf(address));

  let drive;

  function claimAddress() {
    const drives = new Map(stored("drives"));
    drives.delete(nameOf(location));
    drives.set(nameOf(location), drive);
    keep("drives", [...drives].slice(-MOST_ADDRESSES));
  }

  function record() {
    claimAddress();
    keep(`answers of ${drive}`, answersIn(location));
  }

  function readdress(address) {
    try {
      history.replaceState(history.state, "", address);
    } catch {
      return; // Safari limits how often. The next key tries again.
    }
    record();
  }

  // The form's `bare` goes along, and says which of its numbers are imperial.
  function keepFormInAddress() {
    const form = answersForm();
    if (!form) return;
    const answers = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
    if (answers.has("machine")) answers.delete("search");
    readdress(`${location.pathname}?${answers}`);
    keep(`is being edited ${drive}`, true);
  }

  on("input", ({ target }) => {
    if (target.form?.matches("[data-keeps-url]")) return keepFormInAddress();
    if (!target.matches("[data-carried]")) return;
    const address = new URL(location);
    address.searchParams.set(target.name, target.value);
    readdress(address);
  });
  on("submit", ({ target }) => target.matches("[data-keeps-url]") && keepFormInAddress());
  on("htmx:pushedIntoHistory", record);
  on("htmx:replacedInHistory", record);

  // A link was drawn before the tag or the quantity was typed.
  function carryAlong({ target }) {
    const link = target.closest?.("#one-page, .result a[href*='?']:not(.downloads a)");
    const typed = [...document.querySelectorAll("input[data-carried]")].filter((each) => each.value !== each.defaultValue);
    if (!link || !typed.length) return;
    const address = new URL(link.href);
    for (const { name, value } of typed) address.searchParams.set(name, value);
    link.href = address;
  }
  for (const name of ["click", "auxclick", "contextmenu"]) on(name, carryAlong);

  on("click", ({ target }) => {
    const language = target.closest("a[data-language]");
    if (!language || !isOfADrive()) return;
    const address = new URL(location);
    address.searchParams.set("choose_lang", language.dataset.language);
    language.href = address;
  });

  // A result stays as it was, so that Back takes back a choice of unit, unless an answer was typed since the last one.
  function comeBack() {
    drive = driveAt(location) ?? drive;
    const latest = stored(`answers of ${drive}`);
    const follows = answersForm() || (stored(`is being edited ${drive}`) && location.pathname === "/result/");
    if (!answersForm()) keep(`is being edited ${drive}`, false);
    if (!follows || latest === null || latest === answersIn(location)) return;
    document.body.inert = true;
    const address = `${location.pathname}?${latest}`;
    history.replaceState(history.state, "", address);
    claimAddress();
    location.reload();
  }

  function arrive() {
    const hasAnswers = [...new URLSearchParams(answersIn(location)).keys()].some((name) => !["units", "unit"].includes(name));
    if (hasAnswers && document.referrer.startsWith(location.origin)) drive = driveAt(document.referrer) ?? drive;
    record();
    if (!answersForm()) keep(`is being edited ${drive}`, false);
  }

  if (isOfADrive()) {
    drive = `${Date.now()} ${Math.random()}`;
    // htmx answers Back with a reload.
    const how = performance.getEntriesByType("navigation")[0]?.type;
    if (["back_forward", "reload"].includes(how) && driveAt(location)) comeBack();
    else arrive();
    addEventListener("pageshow", (event) => event.persisted && comeBack());
    // The browser would put a number back under another unit's label.
    const stopRestoring = () => answersForm()?.setAttribute("autocomplete", "off");
    stopRestoring();
    on("htmx:afterSwap", stopRestoring);
    // On a slow line, typing starts before this script does.
    for (const control of document.querySelectorAll("[data-keeps-url] :is(input, select), [data-carried]")) {
      if (isChanged(control) && !document.body.inert) control.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }
}

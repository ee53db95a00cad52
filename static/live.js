// Parts of a page that the server works out anew as one types. Their links and buttons must act on the form as it
// stands, so a click waits for the answer that is still due. It needs `byId` and `on` from site.js.
"use strict";
{
  const formText = (form) => String(new URLSearchParams(new FormData(form)));
  const asked = () => (byId("answers") ? formText(byId("answers")) : location.search);
  const trigger = () => document.querySelector("[data-live]");

  let isStale = false;
  let waitingClick = null;

  on("input", ({ target }) => {
    const isAsked = target.form?.id === "answers" || target.name?.startsWith("opt_");
    if (isAsked && trigger()) isStale = true;
  });

  on("change", ({ target }) => target.name?.startsWith("opt_") && htmx.trigger(trigger(), "refresh"));

  on("click", (event) => {
    const control = event.target.closest("a[href]:not([href^='#']), button");
    if (!isStale || !control?.closest(trigger()?.dataset.live) || control.form?.matches("[data-sends-options]")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    waitingClick = { id: control.id, text: control.textContent };
    htmx.trigger(trigger(), "refresh");
  });

  function clickAgain() {
    const { id, text } = waitingClick;
    waitingClick = null;
    const controls = [...document.querySelectorAll(`:is(${trigger().dataset.live}) :is(a, button)`)];
    controls.find((control) => (id ? control.id === id : control.textContent === text))?.click();
  }

  on("htmx:beforeSend", ({ detail }) => {
    const { elt } = detail.requestConfig;
    detail.xhr.sent = elt === trigger() ? asked() : null;
    if (detail.boosted && elt.matches("form")) detail.xhr.sent = formText(elt);
  });

  // An answer to a form that has changed since would undo the change. So it is dropped, and asked for again.
  on("htmx:beforeSwap", (event) => {
    const { xhr, requestConfig, boosted, isError } = event.detail;
    if (typeof xhr.sent !== "string" || isError) return;
    const { elt, triggeringEvent } = requestConfig;
    if (xhr.sent === (boosted ? formText(elt) : asked())) return;
    event.detail.shouldSwap = false;
    event.preventDefault();
    const pressed = triggeringEvent?.submitter;
    const button = pressed?.isConnected ? pressed : byId(pressed?.id);
    setTimeout(() => (boosted ? button?.click() : htmx.trigger(elt, "refresh")));
  });

  on("htmx:afterSwap", ({ detail }) => {
    if (detail.requestConfig.elt === trigger() || detail.boosted) isStale = false;
    if (detail.boosted) waitingClick = null;
  });
  on("htmx:afterSettle", () => !isStale && waitingClick && setTimeout(() => waitingClick && clickAgain()));
  for (const name of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) on(name, () => (waitingClick = null));
}

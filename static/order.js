// A unit's page after an option is chosen. It is morphed, not replaced, so the field in use keeps its keys.
"use strict";

on("htmx:afterSwap", ({ detail }) => {
  if (detail.requestConfig.elt.id !== "order-updates") return;
  const page = new DOMParser().parseFromString(detail.xhr.response, "text/html");
  const isFold = (attribute, element) => attribute === "open" && element.matches("details");
  const callbacks = {
    beforeAttributeUpdated: (attribute, element) => !isFold(attribute, element),
    beforeNodeMorphed: (node) => !node.matches?.("script, [hx-get]"),
  };
  for (const selector of [".result", "#one-page"]) {
    const fresh = page.querySelector(selector);
    if (fresh) Idiomorph.morph(document.querySelector(selector), fresh, { ignoreActiveValue: true, callbacks });
  }
  document.title = page.title;
  htmx.process(document.querySelector(".result"));
});

// Keeps what an address alone would lose: later answers after Back, and a tag typed beside a result's links.
"use strict";
{
  const here = () => location.pathname + location.search;
  const ALWAYS_LATER = /^(unit|tag|quantity|opt_.*)$/;
  const LONGEST_TRAIL = 200;

  // Each address that this tab has left, and the one that followed it.
  const trail = () => new Map(JSON.parse(sessionStorage.getItem("trail") ?? "[]"));
  let last = here();
  function moveTo(address) {
    const steps = trail();
    steps.delete(address);
    if (last.includes("?") && last !== address) steps.set(last, address);
    sessionStorage.setItem("trail", JSON.stringify([...steps].slice(-LONGEST_TRAIL)));
    last = address;
  }
  for (const name of ["readdressed", "htmx:pushedIntoHistory", "htmx:replacedInHistory"]) {
    document.addEventListener(name, () => moveTo(here()));
  }
  // A result's links keep its duty, and change the unit or lead to a step.
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".result a[href*='?']:not(.downloads a)");
    if (link && !event.ctrlKey && !event.metaKey) moveTo(link.pathname + link.search);
  });

  function takeLaterAnswers() {
    last = here();
    const later = document.querySelector("[data-later]")?.dataset.later.split(" ");
    if (!later) return;
    const steps = trail();
    let end = last;
    for (let hops = 0; steps.has(end) && hops < LONGEST_TRAIL; hops += 1) end = steps.get(end);
    const [ours, theirs] = [last, end].map((address) => new URL(address, location).searchParams);
    const differing = [...new Set([...ours.keys(), ...theirs.keys()])].filter(
      (name) => (later.includes(name) || ALWAYS_LATER.test(name)) && ours.get(name) !== theirs.get(name),
    );
    for (const name of differing) theirs.has(name) ? ours.set(name, theirs.get(name)) : ours.delete(name);
    if (!differing.length) return;
    moveTo(`${location.pathname}?${ours}`);
    location.replace(last);
  }
  // htmx answers Back with a reload.
  const cameBack = ["back_forward", "reload"].includes(performance.getEntriesByType("navigation")[0]?.type);
  if (cameBack) takeLaterAnswers();
  addEventListener("pageshow", (event) => event.persisted && takeLaterAnswers());

  document.addEventListener("input", ({ target }) => {
    if (!target.matches("[data-carried]")) return;
    const carrying = (address) => {
      const url = new URL(address);
      url.searchParams.set(target.name, target.value);
      return url;
    };
    for (const link of document.querySelectorAll("#one-page, .result a[href*='?']:not(.downloads a)")) link.href = carrying(link.href);
    for (const hidden of document.querySelectorAll(`[data-follows="${target.name}"]`)) hidden.value = target.value;
    history.replaceState(history.state, "", carrying(location));
    moveTo(here());
  });
}

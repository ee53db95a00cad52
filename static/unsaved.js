// What is typed into a draft and not yet saved. The browser keeps it through a closed tab, a lost connection or a sign-out.
"use strict";

// 17,5 may be on its way to 17,500. Such a number is saved only once its field is left.
const isUnfinished = (control) =>
  control.matches("[inputmode]") && /^\s*-?\d{1,3}([.,\s]\d{3})*[.,\s]\d{0,2}$/.test(control.value);

class Unsaved {
  // By field name: its values, those that it had when it was first changed, its part of the page, and whether it
  // waits for a button.
  #fields;
  // The fields of the request that is under way.
  onTheWay = new Map();

  constructor(form) {
    this.form = form;
    // Whoever signs in next on this browser must not save it as theirs.
    this.key = `draft ${form.dataset.key} of ${signedInUser}`;
    this.#fields = this.#kept();
  }

  get names() {
    return [...this.#fields.keys()];
  }

  get(name) {
    return this.#fields.get(name);
  }

  controls(name) {
    return [...this.form.querySelectorAll(`[name="${CSS.escape(name)}"]:not(button)`)];
  }

  note(control) {
    const { name } = control;
    const part = control.closest("[data-part]").dataset.part;
    const values = this.controls(name).filter((each) => each.type !== "checkbox" || each.checked).map((each) => each.value);
    const { was = this.seen(part)[name] ?? [] } = this.get(name) ?? {};
    const waits = Boolean(control.closest("[data-waits]"));
    this.#fields.set(name, { values, was, part, waits, isUnfinished: isUnfinished(control) });
    if (waits && !this.onTheWay.has(name) && String(values.filter(Boolean)) === String(was)) this.#fields.delete(name);
    this.#keep(name);
  }

  // `sent` is how the field was when its request left: more may have been typed since.
  settle(name, sent, stored, isSaved) {
    const field = this.get(name);
    // A field that clashes keeps what it first showed, so it is refused until its editor chooses.
    if (isSaved && field?.values === sent.values) this.#fields.delete(name);
    else if (isSaved && field && stored) field.was = stored;
    const seen = this.controls(`${sent.part}-seen`)[0];
    if (seen && stored) seen.value = JSON.stringify({ ...this.seen(sent.part), [name]: stored });
    if (isSaved && sent.waits && ["all", "line"].includes(sent.part)) this.#clearAdded(name, sent.values[0]);
    this.#keep(name);
  }

  // Rows that were typed under the added ones meanwhile stay.
  #clearAdded(name, added) {
    const field = this.get(name);
    if (field?.values[0].startsWith(`${added.trimEnd()}\n`)) field.values = [field.values[0].slice(added.trimEnd().length).trimStart()];
    this.#fill(name, field?.values ?? [""]);
  }

  // The fields whose typing began from what the page now says is stored.
  get upToDate() {
    return this.names.filter((name) => String(this.get(name).was) === String(this.seen(this.get(name).part)[name]));
  }

  // One's own save can change a field that is being typed in, as a swap changes a price. That is no colleague's change.
  catchUp(name) {
    const field = this.get(name);
    field.was = this.seen(field.part)[name] ?? field.was;
    this.#keep(name);
  }

  finish(name) {
    if (this.get(name)) this.get(name).isUnfinished = false;
    this.#keep(name);
  }

  // Gives up the typing for what is stored.
  replace(name, stored) {
    this.forget(name);
    this.#fill(name, stored.length ? stored : [""]);
  }

  forget(name) {
    this.#fields.delete(name);
    this.#keep(name);
  }

  // After a piece of the page has been drawn anew.
  putBack() {
    for (const [name, { values }] of this.#fields) this.#fill(name, values);
  }

  #fill(name, values) {
    for (const control of this.controls(name)) {
      if (control.type === "checkbox") control.checked = values.includes(control.value);
      else if (control.value !== values[0]) control.value = values[0];
    }
  }

  seen(part) {
    return JSON.parse(this.controls(`${part}-seen`)[0]?.value ?? "{}");
  }

  #kept() {
    return new Map(JSON.parse(localStorage.getItem(this.key) ?? "[]"));
  }

  // Another tab may hold other fields.
  #keep(name) {
    const kept = this.#kept();
    if (this.get(name)) kept.set(name, this.get(name));
    else kept.delete(name);
    if (kept.size) localStorage.setItem(this.key, JSON.stringify([...kept]));
    else localStorage.removeItem(this.key);
  }
}

// The form of one dated change or measure. Each good edit is applied at once, so that the charts follow.
import { element, setText } from "./dom.js";
import { beginning, dateOf, dayNumber, entries, nameOf, setEntries } from "./entries.js";
import { formatNumber, language, locale, named, phrase, word } from "./language.js";
import * as live from "./live.js";
import { regionName, regionSearch, removeButton } from "./region-search.js";
import * as scenario from "./scenario.js";
import { gate } from "./server.js";

let boxCount = 0;

const parameters = () => live.answer().timeline?.parameters ?? {};

function button(name, className, action) {
  const node = phrase("button", word(name), { type: "button", class: className, "data-action": name });
  node.addEventListener("click", action);
  return node;
}

const labelled = (name, control) => element("label", {}, phrase("span", word(name)), control);

export class EntryForm {
  // What has been typed, by the entry's field. Any other field stays as it was written.
  typed = new Map();
  parts = [];

  /** `original` is undefined for a new entry, which starts as `draft`. */
  constructor(list, original, draft, onClose) {
    Object.assign(this, { list, original, applied: original, onClose, parameters: parameters() });
    this.base = structuredClone(original ?? draft);
    this.problem = element("p", { class: "error", role: "alert" });
    const done = phrase("button", word("entryDone"), { class: "plan-button", "data-action": "entryDone" });
    this.node = element(
      "form",
      { class: "plan-card entry-form", novalidate: "" },
      phrase("h3", word(list === "measures" ? "entryMeasure" : "entryChange")),
      ...(list === "measures" ? this.measureParts() : this.changeParts()),
      scenario.read("territory") ? this.regionsPart() : null,
      this.problem,
      element(
        "div",
        { class: "plan-actions" },
        done,
        button("entryCancel", "link", () => this.cancel()),
      ),
    );
    this.node.addEventListener("submit", (event) => {
      event.preventDefault();
      this.finish();
    });
    this.node.addEventListener("keydown", (event) => event.key === "Escape" && this.cancel());
    this.send = gate("timeline-entry", {
      build: () => this.request(),
      receive: (reply, request, newest) => newest && !this.closed && this.receive(reply),
      fail: () => setText(this.problem, word("entryUnsent")[language()]),
    });
    this.show();
  }

  get touched() {
    return this.limited || [...this.typed.values()].some(({ text }) => text !== "");
  }

  type(field, kind, text) {
    this.typed.set(field, { field, kind, text, language: language() });
  }

  /** A row of boxes with its message. `show(entry)` fills the boxes, and `fields()` names what they edit. */
  part(fields, show, ...children) {
    const error = element("p", { id: `entry-error-${boxCount++}`, class: "error", role: "alert" });
    const node = element("div", { class: "entry-part" }, ...children, error);
    node.querySelectorAll("input").forEach((box) => box.setAttribute("aria-describedby", error.id));
    this.parts.push({ node, error, fields, show });
    return node;
  }

  box(name, attributes, take) {
    const box = element("input", { class: "box", name, autocomplete: "off", ...attributes });
    box.addEventListener("input", () => {
      this.finishing = false;
      box.dataset.editing = true;
      take(box.value);
    });
    box.addEventListener("change", () => {
      delete box.dataset.editing;
      this.apply();
    });
    return box;
  }

  /** A date and a day number: whichever is typed is the one that is written. */
  moment(label, dateField, dayField, read, optional = false) {
    const take = (field, kind) => (text) => {
      for (const other of [dateField, dayField]) {
        this.typed.delete(other);
        delete this.base[other];
      }
      (kind === "date" ? day : date).value = "";
      if (!optional || text.trim() || date.validity.badInput) this.type(field, kind, text);
    };
    const date = this.box(`${dateField}-date`, { type: "date" }, take(dateField, "date"));
    const day = this.box(`${dateField}-day`, { inputmode: "decimal" }, take(dayField, "number"));
    // A half-typed date fires no event of its own, and must not pass for an empty one.
    date.addEventListener("keyup", () => date.validity.badInput && take(dateField, "date")(""));
    // The date box follows the browser's order of day and month, which may not be the page's.
    const inWords = element("p", { class: "hint" });
    const show = (entry) => {
      if (date.validity.badInput) return;
      const moment = read(entry);
      const midnight = moment == null ? null : dateOf(moment);
      fill(date, midnight?.toISOString().slice(0, 10) ?? "");
      setText(inWords, midnight?.toLocaleDateString(locale(), { dateStyle: "full", timeZone: "UTC" }) ?? "");
      fill(day, moment == null ? "" : formatNumber(dayNumber(moment)));
    };
    return this.part(
      () => [dateField, dayField],
      show,
      labelled(label, date),
      labelled("entryDay", day),
      inWords,
    );
  }

  measureParts() {
    const name = this.box("name", { maxlength: 120 }, (text) => this.type("name", "text", text));
    const strength = this.box("strength", { inputmode: "decimal" }, (text) =>
      this.type("strength", "number", text),
    );
    const slider = named(element("input", { type: "range", min: 0, max: 100 }), word("entryStrength"));
    slider.addEventListener("input", () => {
      this.type("strength", "number", (strength.value = slider.value));
      this.apply();
    });
    const showStrength = (entry) => {
      fill(strength, formatNumber(entry.strength));
      slider.value = entry.strength;
    };
    return [
      this.part(
        () => ["name"],
        (entry) => fill(name, entry.name ?? ""),
        labelled("entryName", name),
      ),
      this.moment("entryFrom", "start", "start", beginning),
      this.moment("entryUntil", "end", "end", (entry) => entry.end, true),
      this.part(
        () => ["strength"],
        showStrength,
        labelled("entryStrength", slider),
        labelled("entryPercent", strength),
      ),
    ];
  }

  changeParts() {
    this.settings = element("div");
    const names = Object.keys(this.base.set ?? {});
    const moment = this.moment("entryFrom", "date", "day", beginning);
    // A change that sets nothing only names a date, and may stay so.
    for (const name of this.original ? names : [this.unused()]) this.addSetting(name);
    const name = this.box("name", { maxlength: 120 }, (text) => {
      this.typed.delete("name");
      delete this.base.name;
      if (text.trim()) this.type("name", "text", text);
    });
    const naming = this.part(
      () => ["name"],
      (entry) => fill(name, nameOf(entry)),
      labelled("entryOptionalName", name),
    );
    const another = button(
      "entryAnother",
      "link",
      () => this.unused() && this.addSetting(this.unused()).focus(),
    );
    return [moment, this.settings, another, naming];
  }

  regionsPart() {
    const chips = element("div", { class: "region-chips" });
    const regions = () => this.base.regions ?? [];
    const limitTo = (codes) => {
      this.base.regions = codes.length ? codes : undefined;
      this.limited = true;
      showChips();
      this.apply();
    };
    const search = regionSearch("regionOnly", regions, (code) => limitTo([...regions(), code]));
    const chip = (code) => {
      const remove = removeButton(code, () => {
        search.querySelector("input").focus();
        limitTo(regions().filter((other) => other !== code));
      });
      return element("span", {}, regionName(code), remove);
    };
    const showChips = () => chips.replaceChildren(...regions().map(chip));
    showChips();
    return this.part(() => ["regions"], () => {}, search, chips);
  }

  get chosen() {
    return [...this.settings.querySelectorAll("[name=parameter]")].map((select) => select.value);
  }

  unused() {
    const names = [live.answer().timeline?.lever, ...Object.keys(this.parameters)];
    return names.find((name) => name in this.parameters && !this.chosen.includes(name));
  }

  addSetting(name) {
    const select = element("select", { class: "box", name: "parameter" });
    for (const [group, members] of Map.groupBy(Object.entries(this.parameters), ([, item]) => item.group)) {
      const options = members.map(([value, { label }]) => element("option", { value }, label));
      select.append(element("optgroup", { label: group }, ...options));
    }
    if (!(name in this.parameters)) select.append(element("option", { value: name }, name));
    select.value = name;
    const value = this.box("value", { inputmode: "decimal" }, (text) =>
      this.type(`set.${name}`, "number", text),
    );
    const choice = element("select", { class: "box", name: "choice" });
    choice.addEventListener("change", () => {
      this.type(`set.${name}`, "number", formatNumber(Number(choice.value)));
      this.apply();
    });
    const labels = [
      labelled("entryParameter", select),
      labelled("entryValue", value),
      labelled("entryValue", choice),
    ];
    const hint = element("p", { class: "hint" });
    const forget = () => {
      this.typed.delete(`set.${name}`);
      delete this.base.set[name];
    };
    const describe = () => {
      const { unit, choices = [], onlyChoices } = this.parameters[name] ?? {};
      [labels[1].hidden, labels[2].hidden] = [Boolean(onlyChoices), !onlyChoices];
      choice.replaceChildren(...choices.map(([number, label]) => element("option", { value: number }, label)));
      choice.selectedIndex = -1;
      const before = scenario.read(`parameters.${name}`) ?? live.answer().unwritten[`parameters.${name}`];
      const opening = choices.find(([number]) => number === before)?.[1];
      const start =
        typeof before === "number" &&
        `${word("entryDayNumber")[language()]} 0: ${onlyChoices ? opening : formatNumber(before)}`;
      const meanings = onlyChoices ? [] : choices.map(([number, label]) => `${formatNumber(number)} = ${label}`);
      setText(hint, [unit, start, ...meanings].filter(Boolean).join(" · "));
      if (!(name in this.base.set)) this.type(`set.${name}`, "number", value.value);
      this.limitChoices();
    };
    select.addEventListener("change", () => {
      forget();
      // The old number is in another unit, so it is not carried over.
      [name, value.value, value.placeholder] = [select.value, "", ""];
      describe();
    });
    const remove = button("entryRemove", "link", () => {
      forget();
      node.remove();
      this.parts = this.parts.filter((part) => part.node !== node);
      this.limitChoices();
      this.settings.querySelector("select").focus();
      this.apply();
    });
    const show = (entry) => {
      const written = entry.set[name];
      if (typeof written === "number") choice.value = written;
      if (typeof written === "object") value.placeholder = word("several")[language()];
      else if (written != null) fill(value, typeof written === "number" ? formatNumber(written) : written);
    };
    const node = this.part(() => [`set.${name}`], show, ...labels, hint, remove);
    this.settings.append(node);
    describe();
    return select;
  }

  /** A change names each parameter once. */
  limitChoices() {
    const { chosen } = this;
    for (const option of this.settings.querySelectorAll("[name=parameter] option"))
      option.disabled = !option.selected && chosen.includes(option.value);
  }

  show() {
    this.parts.forEach((part) => part.show(this.applied ?? this.base));
  }

  get index() {
    const index = entries(this.list).indexOf(this.applied);
    return index < 0 ? entries(this.list).length : index;
  }

  request() {
    const { list, index, base } = this;
    const document = { ...scenario.get(), pinned: undefined };
    return { document, list, index, entry: base, typed: [...this.typed.values()], language: language() };
  }

  apply() {
    this.node.setAttribute("aria-busy", true);
    this.send();
  }

  /** Closes the form if all of it is accepted, and then calls `next`. */
  finish(next) {
    Object.assign(this, { finishing: true, next });
    this.apply();
  }

  receive({ entry, errors }) {
    this.node.setAttribute("aria-busy", false);
    const unplaced = { ...errors };
    for (const { node, error, fields } of this.parts) {
      const field = fields().find((name) => name in errors);
      // A box that has not been reached yet is no mistake until the form is finished.
      const waiting = !this.finishing && this.typed.get(field)?.text === "";
      setText(error, field && !waiting ? errors[field] : "");
      node
        .querySelectorAll("input.box")
        .forEach((box) => box.setAttribute("aria-invalid", Boolean(error.textContent)));
      delete unplaced[field];
    }
    setText(this.problem, Object.values(unplaced).join(" "));
    if (!entry) {
      if (this.finishing) this.node.querySelector("[aria-invalid=true]")?.focus();
      this.finishing = false;
      return;
    }
    this.write(entry);
    this.show();
    if (!this.finishing) return;
    this.close();
    this.next?.();
  }

  write(entry) {
    const items = entries(this.list).toSpliced(this.index, 1, ...(entry ? [entry] : []));
    this.applied = entry;
    setEntries(this.list, items);
  }

  cancel() {
    if (this.applied !== this.original) this.write(this.original);
    this.close();
  }

  close() {
    this.closed = true;
    this.node.remove();
    this.onClose();
  }
}

function fill(box, text) {
  if (!box.dataset.editing && box.value !== text) box.value = text;
}

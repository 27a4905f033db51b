// The form of one dated change or measure. Each good edit is applied at once, so that the charts follow.
import { element, setText } from "../../core/dom.js";
import { entries, setEntries } from "./entries.js";
import { changeParts, measureParts, regionsPart } from "./entry-parts.js";
import { language, messagesOf, phrase, say, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { gate } from "../../core/server.js";
import { actionLink } from "../../core/widgets.js";

let boxCount = 0;

export class EntryForm {
  // What has been typed, by the entry's field. Any other field stays as it was written.
  typed = new Map();
  parts = [];

  /** `original` is undefined for a new entry, which starts as `draft`. */
  constructor(list, original, draft, onClose) {
    Object.assign(this, { list, original, applied: original, onClose });
    this.base = structuredClone(original ?? draft);
    this.problem = element("p", { class: "error", role: "alert" });
    const done = phrase("button", word("entryDone"), { class: "plan-button", "data-action": "entryDone" });
    this.node = element(
      "form",
      { class: "plan-card entry-form", novalidate: "" },
      phrase("h3", word(list === "measures" ? "entryMeasure" : "entryChange")),
      ...(list === "measures" ? measureParts(this) : changeParts(this)),
      scenario.read("territory") ? regionsPart(this) : null,
      this.problem,
      element(
        "div",
        { class: "plan-actions" },
        done,
        actionLink("entryCancel", () => this.cancel()),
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
      fail: () => setText(this.problem, say("entryUnsent")),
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

  receive({ entry, errors: problems }) {
    const errors = messagesOf(problems);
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

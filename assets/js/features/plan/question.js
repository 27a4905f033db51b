// One question of the Plan view: its settings, its request, and an answer that says when it is out of date.
import { showCharts } from "../../charts/chart.js";
import { element, setText } from "../../core/dom.js";
import { showFigures } from "../../charts/figures.js";
import { discard, JobBar } from "../../core/jobs.js";
import { inLanguage, language, onLanguage, phrase, word } from "../../core/language.js";
import { withoutPins } from "./pins.js";
import * as scenario from "../../core/scenario.js";
import { ask, failure } from "../../core/server.js";

const PATIENCE_MS = 120_000;
const RETRY_MS = 2000;

function table({ title, head, rows, marked }) {
  const cell = (text, index) => element(index ? "td" : "th", index ? {} : { scope: "row" }, inLanguage(text));
  const line = (texts) => element("tr", {}, ...texts.map(cell));
  const headings = element("tr", {}, ...head.map((text) => element("th", { scope: "col" }, inLanguage(text))));
  const whole = element("table", {}, element("thead", {}, headings), element("tbody", {}, ...rows.map(line)));
  whole.tBodies[0].rows[marked]?.classList.add("marked");
  const frame = { class: "data-table", role: "group", tabindex: 0, "aria-label": inLanguage(title) };
  return element("div", {}, element("h4", {}, inLanguage(title)), element("div", frame, whole));
}

export class Question {
  controls = {};
  reply = null;
  #fields;
  #bar = new JobBar();
  #shownKey;
  // The request last sent, also once it has been refused or cancelled.
  #askedKey;
  #refusal = null;
  #parts = {
    verdict: element("p", { class: "verdict", role: "status" }),
    notices: element("ul", { class: "data-notices" }),
    figures: element("dl", { class: "figures major" }),
    tables: element("div", { class: "answer-tables" }),
    charts: element("div", { class: "charts" }),
    note: element("p", { class: "hint" }),
  };

  /** `drawing` has a `node`, and `show(reply)` to fill it. */
  constructor(name, drawing) {
    Object.assign(this, { name, drawing, node: document.getElementById(`plan-${name}`) });
    this.#fields = JSON.parse(this.node.dataset.fields);
    this.onRequest = this.#fields.some((field) => field.submit);
    this.actions = this.node.lastChild;
    this.error = element("p", { class: "error", role: "alert", id: `plan-${name}-error` });
    this.staleNote = phrase("p", word("planStale"), { class: "stale", hidden: "" });
    const { verdict, notices, figures, tables, charts, note } = this.#parts;
    const parts = [verdict, figures, drawing?.node, notices, tables, this.actions, charts, note];
    this.answer = element("div", { class: "answer", hidden: "" }, ...parts);
    this.actions.hidden = !this.actions.children.length;
    const form = element("form", { class: "data-line" }, ...this.#fields.map((field) => this.#control(field)));
    form.addEventListener("input", ({ target }) => {
      target.typedIn = language();
      this.check();
    });
    form.addEventListener("change", () => this.onRequest || this.refresh());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#ask();
    });
    this.node.append(form, this.error, this.#bar.node, this.staleNote, this.answer);
    onLanguage(() => this.#show());
    this.#show();
  }

  #control({ name, label, value, choice, submit }) {
    if (submit) return phrase("button", submit, { class: "plan-button", id: "plan-search" });
    const shared = { class: "box", name, id: `plan-${this.name}-${name}`, "aria-describedby": this.error.id };
    this.controls[name] = choice
      ? element("select", shared)
      : element("input", { ...shared, type: "text", autocomplete: "off", value });
    return element("label", {}, phrase("span", label), this.controls[name]);
  }

  get request() {
    const typed = Object.entries(this.controls).map(([name, { value, typedIn }]) => [
      name,
      { text: value, language: typedIn },
    ]);
    return { question: this.name, document: withoutPins(scenario.get()), typed: Object.fromEntries(typed) };
  }

  get #key() {
    return JSON.stringify(this.request);
  }

  get stale() {
    return this.#key !== this.#shownKey;
  }

  /** Marks an answer that no longer fits, and drops work on a question that is no longer asked. */
  check() {
    const key = this.#key;
    if (this.#askedKey && key !== this.#askedKey) {
      this.#askedKey = undefined;
      this.#bar.stop();
    }
    const stale = key !== this.#shownKey;
    if (!stale && this.#refusal) this.refuse(null);
    this.node.dataset.stale = stale;
    this.staleNote.hidden = !stale || !this.reply;
    for (const button of this.actions.children) button.disabled = stale;
  }

  async refresh() {
    this.check();
    if (this.stale && !this.#askedKey) await this.#ask();
  }

  async #ask() {
    const { request } = this;
    const key = (this.#askedKey = this.#key);
    const reply = await ask("plan-question", request, PATIENCE_MS).catch(() => null);
    if (key !== this.#askedKey) return;
    if (!reply) {
      this.#askedKey = undefined;
      if (!this.onRequest) setTimeout(() => this.node.offsetParent && this.refresh(), RETRY_MS);
      return this.refuse(failure("noAnswer").error);
    }
    if (!reply.job) return this.#receive(reply, key);
    this.refuse(null);
    const done = (result, token) => {
      discard(token);
      this.#receive(result, key);
    };
    // A refused setting is marked in the form, where it can be mended.
    this.#bar.start(reply.job, request, done, (problem) => {
      if (!problem?.field) return;
      this.#bar.stop();
      this.refuse(problem);
    });
  }

  #receive(reply, key) {
    if (reply.error) return this.refuse(reply.error);
    [this.reply, this.#shownKey, this.#refusal] = [reply, key, null];
    this.#show();
  }

  refuse(refusal) {
    this.#refusal = refusal;
    const label = this.#fields.find(({ name }) => name && name === refusal?.field)?.label;
    setText(this.error, [label, refusal?.message].filter(Boolean).map(inLanguage).join(": "));
    for (const [name, control] of Object.entries(this.controls))
      control.setAttribute("aria-invalid", name === refusal?.field);
  }

  #show() {
    for (const { name, blank } of this.#fields) if (blank) this.controls[name].placeholder = inLanguage(blank);
    this.refuse(this.#refusal);
    this.check();
    if (!this.reply) return;
    const { verdict, notices, figures, tables, charts, note, labels } = this.reply;
    const parts = this.#parts;
    this.answer.hidden = false;
    setText(parts.verdict, inLanguage(verdict?.text) ?? "");
    parts.verdict.dataset.tone = verdict?.tone ?? "plain";
    parts.notices.replaceChildren(...notices.map((notice) => element("li", {}, inLanguage(notice))));
    showFigures(parts.figures, inLanguage(figures));
    parts.tables.replaceChildren(...tables.map(table));
    for (const row of parts.tables.querySelectorAll(".marked")) {
      const frame = row.closest(".data-table");
      frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
    }
    if (charts) showCharts(parts.charts, inLanguage(charts));
    setText(parts.note, inLanguage(note) ?? "");
    for (const [name, label] of Object.entries(labels)) {
      const button = this.actions.querySelector(`[data-load="${name}"]`);
      button.dataset.say = JSON.stringify(label);
      setText(button, inLanguage(label));
    }
    this.drawing?.show(this.reply);
  }
}

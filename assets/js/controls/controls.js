// Fills in the controls that components/controls.py describes, and keeps them in step with the scenario.
import { element, onMount, setText } from "../core/dom.js";
import { followPointer } from "../bridge/dragging.js";
import { formatNumber, language, named, onLanguage, phrase, say, word } from "../core/language.js";
import * as live from "../core/live.js";
import { exampleValue } from "../shell/model-picker.js";
import * as scenario from "../core/scenario.js";

const controls = new Map();
let errors = {};

const both = (write) => ({ en: write("en"), pt: write("pt") });

function symbol(text) {
  const [letter, ...subscript] = text.split("_");
  return element(
    "span",
    { class: "symbol" },
    letter,
    subscript.length ? element("sub", {}, subscript.join(",")) : null,
  );
}

function textBox(control, id) {
  const { field, kind } = control.spec;
  const box = element("input", {
    id,
    class: "box",
    type: kind === "date" ? "date" : "text",
    autocomplete: "off",
  });
  box.setAttribute("aria-describedby", `${id}-unit ${id}-error ${id}-hint`);
  if (kind === "number") box.inputMode = "decimal";
  const commit = () => {
    if (!control.editing) return;
    control.editing = false;
    // The box must show how its text was read, also when that is the value that it had.
    control.state = null;
    live.type(field, box.value);
  };
  box.addEventListener("input", () => (control.editing = true));
  box.addEventListener("change", commit);
  box.addEventListener("blur", commit);
  box.addEventListener("keydown", (event) => event.key === "Enter" && commit());
  return box;
}

function choices({ spec }, id) {
  const options = spec.choices.map(([value, label]) => {
    const radio = element("input", { type: "radio", name: id, value });
    radio.addEventListener("change", () =>
      live.type(spec.field, typeof value === "number" ? formatNumber(value) : value),
    );
    return element("label", {}, radio, phrase("span", label));
  });
  return element(
    "div",
    { class: options.length > 3 ? "choices many" : "choices", role: "radiogroup", "aria-labelledby": `${id}-label` },
    ...options,
  );
}

function helpToggle(help) {
  const button = element("button", { type: "button", "aria-expanded": false });
  button.addEventListener("click", () => {
    help.hidden = !help.hidden;
    button.setAttribute("aria-expanded", !help.hidden);
  });
  return button;
}

/** Says where the value comes from. A source vouches for the default, and not for what replaces it. */
function showOrigin({ spec, tag }, edited, isDefault) {
  const origin = spec.origin ? (edited ? "edited" : isDefault ? spec.origin : "assumed") : "help";
  const text = say(origin);
  if (tag.textContent === text) return;
  tag.className = `tag ${spec.origin ? origin : ""}`;
  tag.textContent = text;
  tag.setAttribute("aria-label", `${text}: ${say("about")} ${spec.label[language()]}`);
}

function resetButton({ spec }) {
  const button = phrase("button", word("reset"), { type: "button", class: "link reset" });
  button.addEventListener("click", () => {
    button.closest(".control").querySelector("[role=slider], input")?.focus({ preventScroll: true });
    const example = exampleValue(spec.field);
    if (example !== undefined || spec.opening == null) scenario.edit({ [spec.field]: example ?? null });
    else live.type(spec.field, typeof spec.opening === "number" ? formatNumber(spec.opening) : spec.opening);
  });
  return named(
    button,
    both((code) => `${word("reset")[code]}: ${spec.label[code]}`),
  );
}

function mount(slot) {
  const spec = JSON.parse(slot.dataset.control);
  const id = `field-${spec.field.replaceAll(".", "-")}`;
  const control = { spec, slot, editing: false, sliderValue: spec.slider?.start, ownMoves: new Set() };
  const help = phrase("p", spec.help, { class: "help", hidden: "" });
  const label = element(
    "label",
    { id: `${id}-label` },
    phrase("span", spec.label),
    " ",
    spec.symbol ? symbol(spec.symbol) : null,
  );
  if (spec.kind !== "choice") {
    control.box = textBox(control, id);
    label.htmlFor = id;
  }
  control.tag = helpToggle(help);
  control.reset = resetButton(control);
  control.error = element("p", { id: `${id}-error`, class: "error", role: "alert" });
  control.hint = element("p", { id: `${id}-hint`, class: "hint" });
  control.choices = spec.choices.length ? choices(control, id) : null;
  const unit = phrase("span", spec.unit, { id: `${id}-unit`, class: "unit" });
  const meta = element("div", { class: "meta" }, unit, control.tag, control.reset);
  slot.append(
    ...[label, meta, control.box, control.choices, control.error, control.hint, help].filter(Boolean),
  );
  controls.set(spec.field, control);
  show(control);
}

function moveSlider(control, value) {
  const thumb = control.thumb;
  if (!thumb || typeof value !== "number") return;
  thumb.setAttribute("aria-valuetext", `${formatNumber(value)} ${control.spec.unit[language()]}`);
  const position = Math.min(Math.max(value, control.spec.slider.low), control.spec.slider.high);
  if (position === control.sliderValue) return;
  control.sliderValue = position;
  control.ownMoves.add(position);
  window.dash_clientside.set_props(thumb.closest(".dash-slider-container").id, { value: position });
}

function show(control) {
  const { spec, box } = control;
  const answer = live.answer();
  const written = scenario.read(spec.field);
  const unwritten = answer?.unwritten[spec.field];
  const value = written ?? unwritten;
  const typed = live.typedText(spec.field);
  const error = errors[spec.field] ?? "";
  const several = value !== null && typeof value === "object";
  const automatic = value == null && unwritten === null;
  const instead = several ? (Array.isArray(value) ? "several" : "byRegion") : automatic && "automatic";
  const caution = instead ? say(`${instead}Hint`) : "";
  const hint = [caution, answer?.hints[spec.field]].filter(Boolean).join(" ");
  const has = (feature) => Boolean(answer?.features.includes(feature));
  const idle = ((Boolean(spec.needs) && !has(spec.needs)) || has(spec.unless)) && !error;
  const example = exampleValue(spec.field);
  // A drag changes one control of dozens; leave the others alone.
  const state = JSON.stringify([value, written, unwritten, example, typed, error, hint, idle, language(), !control.thumb]);
  if (state === control.state && !control.editing) return;
  control.state = state;

  control.slot.parentNode.hidden = idle;
  // No position of a slider stands for these, and a slip of the hand would replace them all.
  control.slot.parentNode.toggleAttribute("data-no-slider", several || automatic);
  if (box) {
    const text = typed ?? (typeof value === "number" ? formatNumber(value) : several ? "" : (value ?? ""));
    if (!control.editing && box.value !== text) box.value = text;
    box.placeholder = caution && say(instead);
    box.setAttribute("aria-invalid", error !== "");
  }
  control.choices
    ?.querySelectorAll("input")
    .forEach((radio) => (radio.checked = radio.value === String(value)));
  const original = JSON.stringify(example ?? spec.opening ?? unwritten);
  control.reset.hidden = typed === undefined && (written === undefined || JSON.stringify(written) === original);
  showOrigin(control, !control.reset.hidden, example === undefined || example === unwritten);
  setText(control.error, error);
  setText(control.hint, hint);
  if (error) control.slot.closest("details")?.setAttribute("open", "");
  moveSlider(control, value);
}

function showAll() {
  for (const [field, control] of controls) {
    if (control.slot.isConnected) show(control);
    else controls.delete(field);
  }
}

function slid(control) {
  const value = Number(control.thumb.getAttribute("aria-valuenow"));
  // Our own moves show up here too, possibly late, and are no edits.
  if (value === control.sliderValue) return control.ownMoves.clear();
  if (control.ownMoves.has(value)) return;
  control.ownMoves.clear();
  control.sliderValue = value;
  control.editing = false;
  live.expectMore();
  scenario.edit({ [control.spec.field]: value });
}

function mountThumb(thumb) {
  const slot = thumb.closest(".control").querySelector("[data-control]");
  const control = controls.get(JSON.parse(slot.dataset.control).field);
  thumb.setAttribute("aria-labelledby", slot.querySelector("label").id);
  control.thumb = thumb;
  followPointer(thumb, control.spec.slider);
  // Watching the thumb skips Dash's callback queue, which is the largest cost of a drag.
  new MutationObserver(() => slid(control)).observe(thumb, { attributeFilter: ["aria-valuenow"] });
  show(control);
}

function resetAll() {
  const opening = JSON.parse(document.querySelector("[data-model]").dataset.opening);
  // Where the outbreak starts belongs with the territory, which stays.
  if (scenario.read("territory")) delete opening.initial;
  const kept = Object.entries(scenario.get()).filter(([key]) => !(key in opening));
  scenario.replace(
    Object.fromEntries([...kept, ...Object.entries(opening).filter(([, value]) => value !== null)]),
  );
}

export function startControls() {
  onMount("[data-control]", mount);
  onMount(".control [role=slider]", mountThumb);
  onMount("#reset-all", (button) => button.addEventListener("click", resetAll));
  scenario.subscribe(showAll);
  onLanguage(showAll);
  live.onStatus((status) => {
    if (status.state === "ready") errors = status.errors;
    showAll();
  });
}

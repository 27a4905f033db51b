// Keeps the controls of components/shell/controls.py in step with the scenario.
import { onMount, setText } from "../core/dom.js";
import { formatNumber, language, onLanguage, say } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import { exampleValue } from "../shell/model-picker.js";
import { Box, Slider } from "./inputs.js";
import { drawParts, showOrigin, spoken } from "./parts.js";

/** @type {Map<string, Control>} */
const controls = new Map();
/** @type {Record<string, string>} */
let errors = {};

/**
 * Dash does not draw a value that is set while it is still mounting the component, so it is then sent again.
 * @param {() => void} action
 */
const onceMounted = (action) => requestAnimationFrame(() => setTimeout(action, 50));

class Control {
  /** @type {Slider | undefined} */
  slider;
  /** All that it last showed, as JSON. */
  state = "";

  /** @param {HTMLElement} slot */
  constructor(slot) {
    /** @type {import("./parts.js").Spec} */
    this.spec = JSON.parse(slot.dataset.control ?? "");
    this.row = slot.parentElement ?? slot;
    const input = this.row.querySelector("input");
    this.box = input && new Box(this.spec.field, input);
    this.parts = drawParts(slot, this.spec, input);
    this.radios = slot.querySelectorAll("input");
  }

  /** @param {HTMLElement} thumb Dash loads its sliders late. */
  attach(thumb) {
    if (!this.spec.slider) return;
    thumb.setAttribute("aria-labelledby", this.parts.label.id);
    this.slider = new Slider(this.spec.field, this.spec.slider, thumb);
    this.state = "";
    this.show();
    onceMounted(() => this.slider?.resend());
  }

  show() {
    const { spec, row, parts, box, slider } = this;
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
    const [needed, barred] = [spec.needs, spec.unless].map((part) => answer?.features.includes(part));
    const idle = Boolean((spec.needs && !needed) || barred) && !error;
    const example = exampleValue(spec.field);
    const ofDisease = Boolean(answer?.disease.fields.includes(spec.field));
    const moving = Boolean(slider?.held);
    // A drag changes one control of dozens; leave the others alone.
    const state = JSON.stringify([
      written,
      unwritten,
      example,
      typed,
      error,
      hint,
      idle,
      ofDisease,
      moving,
      Boolean(answer) || errors,
      language(),
    ]);
    if (state === this.state && !box?.editing) return;
    this.state = state;

    row.hidden = idle;
    // No position of a slider stands for these, and a slip of the hand would replace them all.
    row.toggleAttribute("data-no-slider", several || automatic);
    const text = typeof value === "number" ? formatNumber(value) : several ? "" : (value ?? "");
    if (typeof value === "number") slider?.show(value, `${text} ${spoken(spec.unit)}`);
    // Until the first reply, a box keeps the opening value that it came with.
    if (value !== undefined || typed !== undefined || answer || Object.keys(errors).length)
      box?.show(typed ?? text, moving);
    box?.input.setAttribute("placeholder", caution && say(instead));
    box?.input.setAttribute("aria-invalid", String(error !== ""));
    for (const radio of this.radios) radio.checked = radio.value === String(value);
    const original = JSON.stringify(example ?? spec.opening ?? unwritten);
    const edited = typed !== undefined || (written !== undefined && JSON.stringify(written) !== original);
    parts.reset.hidden = !edited;
    showOrigin(parts, spec, { edited, ofDisease, isDefault: example === undefined || example === unwritten });
    setText(parts.error, error);
    setText(parts.hint, hint);
    if (error) row.closest("details")?.setAttribute("open", "");
  }
}

function showAll() {
  for (const [field, control] of controls) {
    if (control.row.isConnected) control.show();
    else controls.delete(field);
  }
}

/** @param {HTMLElement} slot */
function mount(slot) {
  const control = new Control(slot);
  controls.set(control.spec.field, control);
  control.show();
  onceMounted(() => control.box?.resend());
}

/** @param {HTMLElement} thumb */
function mountThumb(thumb) {
  [...controls.values()].find(({ row }) => row.contains(thumb))?.attach(thumb);
}

/** The functions of the clientside callbacks, which get a component's value and its id. */
const callbacks = {
  /** @param {number} value @param {{field: string}} id */
  slider(value, { field }) {
    controls.get(field)?.slider?.changed(value);
  },
  /** @param {string} text @param {{field: string}} id */
  box(text, { field }) {
    const control = controls.get(field);
    if (!control) return;
    // The box must show how its text was read, also when that is the value that it had.
    control.state = "";
    control.box?.changed(text);
  },
};

export function startControls() {
  window.dash_clientside.controls = callbacks;
  onMount("[data-control]", mount);
  onMount(".control [role=slider]", mountThumb);
  onMount("#reset-all", (/** @type {HTMLElement} */ button) =>
    button.addEventListener("click", () => live.type("reset", "all")),
  );
  scenario.subscribe(showAll);
  onLanguage(showAll);
  live.onPause(() => {
    for (const { box } of controls.values()) box?.resend();
  });
  live.onStatus((/** @type {{state: string, errors: typeof errors}} */ status) => {
    if (status.state === "ready") errors = status.errors;
    showAll();
  });
}

// Draws what surrounds a control's slider and box: its label, unit, help, choices and messages.
import { element, setText } from "../core/dom.js";
import { formatNumber, language, named, phrase, say, word } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import { exampleValue } from "../shell/model-picker.js";

/**
 * @typedef {{en: string, pt: string}} Phrase
 * @typedef {{start: number, low: number, high: number, step: number}} Track
 * @typedef {object} Spec A control, as components/shell/fields.py describes it.
 * @property {string} field
 * @property {Phrase} label
 * @property {Phrase} help
 * @property {Phrase} unit
 * @property {string} symbol
 * @property {[number | string, Phrase][]} choices
 * @property {number | string} [opening] What Reset goes back to.
 * @property {string | null} needs The part of a scenario without which it has no effect.
 * @property {string | null} [unless] The part with which it has none.
 * @property {Phrase} [source] Where a parameter's default comes from.
 * @property {boolean} [assumed]
 * @property {Track | null} [slider]
 */

/** @param {Phrase} text */
export const spoken = (text) => text[/** @type {keyof Phrase} */ (language())];

/** @param {string} field @param {number | string} value */
const enter = (field, value) => live.type(field, typeof value === "number" ? formatNumber(value) : value);

/** @param {string} text */
function symbol(text) {
  const [letter, ...subscript] = text.split("_");
  const below = subscript.length ? element("sub", {}, subscript.join(",")) : null;
  return element("span", { class: "symbol" }, letter, below);
}

/** @param {Spec} spec @param {string} id */
function choiceGroup({ field, choices }, id) {
  const options = choices.map(([value, label]) => {
    const radio = element("input", { type: "radio", name: id, value });
    radio.addEventListener("change", () => enter(field, value));
    return element("label", {}, radio, phrase("span", label));
  });
  const look = options.length > 3 ? "choices many" : "choices";
  return element("div", { class: look, role: "radiogroup", "aria-labelledby": `${id}-label` }, ...options);
}

/** @param {HTMLElement} help @param {Phrase} label */
function helpToggle(help, label) {
  const button = element("button", { type: "button", class: "ask", "aria-expanded": false }, "?");
  button.addEventListener("click", () => {
    help.hidden = !help.hidden;
    button.setAttribute("aria-expanded", !help.hidden);
  });
  const about = word("helpAbout");
  return named(button, { en: `${about.en}: ${label.en}`, pt: `${about.pt}: ${label.pt}` });
}

/** @param {Spec} spec */
function resetButton({ field, label, opening }) {
  const reset = word("reset");
  const button = phrase("button", reset, { type: "button", class: "link reset" });
  button.addEventListener("click", () => {
    button.closest(".control").querySelector("input").focus({ preventScroll: true });
    const example = exampleValue(field);
    if (example !== undefined || opening == null) scenario.edit({ [field]: example ?? null });
    else enter(field, opening);
  });
  return named(button, { en: `${reset.en}: ${label.en}`, pt: `${reset.pt}: ${label.pt}` });
}

/**
 * Fills `slot`, and returns the parts that change with the scenario.
 * @param {HTMLElement} slot
 * @param {Spec} spec
 * @param {HTMLInputElement | null} box
 * @returns {Record<"label" | "tag" | "source" | "reset" | "error" | "hint", HTMLElement>}
 */
export function drawParts(slot, spec, box) {
  const id = `field-${spec.field.replaceAll(".", "-")}`;
  const name = [phrase("span", spec.label), " ", spec.symbol ? symbol(spec.symbol) : null];
  const source = element("span", { class: "source" });
  const help = element("p", { class: "help", hidden: "" }, phrase("span", spec.help), " ", source);
  const unit = phrase("span", spec.unit, { id: `${id}-unit`, class: "unit" });
  const label = element("label", { id: `${id}-label`, ...(box && { for: box.id }) }, ...name);
  const [tag, reset] = [element("span", { class: "tag" }), resetButton(spec)];
  const heading = element("div", { class: "heading" }, label, helpToggle(help, spec.label));
  const error = element("p", { id: `${id}-error`, class: "error", role: "alert" });
  const hint = element("p", { id: `${id}-hint`, class: "hint" });
  const choices = spec.choices.length ? [choiceGroup(spec, id)] : [];
  slot.append(heading, element("div", { class: "meta" }, unit, tag, reset), ...choices, error, hint, help);
  box?.setAttribute("aria-describedby", `${id}-unit ${id}-error ${id}-hint`);
  return { label, tag, source, reset, error, hint };
}

/**
 * Says where the value comes from. A source vouches for the default, and not for what replaces it.
 * @param {Record<"tag" | "source", HTMLElement>} parts
 * @param {Spec} spec
 * @param {{edited: boolean, isDefault: boolean, ofDisease: boolean}} value
 */
export function showOrigin({ tag, source }, spec, { edited, isDefault, ofDisease }) {
  if (!spec.source) return;
  // A plain choice is no estimate, so it is never called assumed.
  const assumed = !ofDisease && !spec.choices.length && (spec.assumed || !isDefault);
  setText(tag, edited ? say("edited") : assumed ? say("assumed") : "");
  setText(source, ofDisease ? say("ofDisease") : spoken(spec.source));
}

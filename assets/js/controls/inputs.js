// The page's side of each dcc.Slider and dcc.Input. What the user does arrives through the callbacks of
// components/shell/controls.py, and what the scenario says goes back through `set_props`.
import { followDrags, previewText, previewValue } from "../bridge/controls.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import * as drag from "../drag/index.js";

/** @param {"slider" | "box"} type @param {string} field @param {number | string} value */
const tellDash = (type, field, value) => window.dash_clientside.set_props({ type, field }, { value });

export class Slider {
  /** While it is, Dash is not told the values that it passes. */
  held = false;
  /** Whether Dash has been given the end of a drag, and has yet to call back with it. */
  letGo = false;

  /** @param {string} field @param {import("./parts.js").Track} track @param {HTMLElement} thumb */
  constructor(field, track, thumb) {
    this.field = field;
    this.track = track;
    this.thumb = thumb;
    /** The value that Dash has. It calls back for our own changes too, and those are no edits. */
    this.known = track.start;
    /** @param {typeof drag.dragTo} follow */
    const holdAnd = (follow) => (/** @type {number} */ value) => {
      this.held = true;
      this.letGo = false;
      follow(field, track, value);
    };
    followDrags(thumb, track, {
      dragged: holdAnd(drag.dragTo),
      stepped: holdAnd(drag.stepTo),
      released: (value) => {
        drag.stop();
        this.letGo = true;
        tellDash("slider", field, value);
      },
    });
    // A pointer moves it by a pixel or two at a time, and a key by a step.
    const prepare = (/** @type {number} */ spacing) => drag.prepare(field, track, this.known, spacing);
    const stepsAPixel = () =>
      (track.high - track.low) / track.step / (thumb.closest(".slider")?.clientWidth ?? 1);
    thumb.addEventListener("pointerenter", () => this.held || prepare(Math.max(1.5 * stepsAPixel(), 1)));
    thumb.addEventListener("focus", () => thumb.matches(":focus-visible") && prepare(1));
  }

  /** @param {number} value */
  changed(value) {
    const { known, letGo } = this;
    this.known = value;
    this.letGo = false;
    if (letGo) {
      this.held = false;
      scenario.edit({ [this.field]: value });
    }
    // Dash may tell of the press or key that began a drag only once the drag has moved on.
    else if (value !== known && !this.held) drag.stepTo(this.field, this.track, value);
  }

  /** @param {number} value @param {string} spoken */
  show(value, spoken) {
    this.thumb.setAttribute("aria-valuetext", spoken);
    const position = Math.min(Math.max(value, this.track.low), this.track.high);
    if (this.held) previewValue(this.thumb, position);
    else if (position !== this.known) {
      this.known = position;
      tellDash("slider", this.field, position);
    }
  }

  resend() {
    if (!this.held && Number(this.thumb.ariaValueNow) !== this.known)
      tellDash("slider", this.field, this.known);
  }
}

export class Box {
  /** Text that is being typed is never written over. */
  editing = false;

  /** @param {string} field @param {HTMLInputElement} input */
  constructor(field, input) {
    this.field = field;
    this.input = input;
    /** The text that Dash has. */
    this.known = input.value;
    /** The text on show, which runs ahead of it in a drag. */
    this.text = input.value;
    input.addEventListener("input", () => {
      this.editing = input.value !== this.text;
    });
  }

  /** @param {string} text */
  changed(text) {
    if (text === this.known) return;
    const typed = text !== this.text;
    this.known = this.text = text;
    this.editing = false;
    if (typed) live.type(this.field, text);
  }

  /** @param {string} text @param {boolean} moving Whether its slider is about to change it again. */
  show(text, moving) {
    if (this.editing) return;
    this.text = text;
    if ((moving && previewText(this.input, text)) || text === this.known) return;
    this.known = text;
    tellDash("box", this.field, text);
  }

  resend() {
    if (!this.editing && this.input.value !== this.text) tellDash("box", this.field, this.known);
  }
}

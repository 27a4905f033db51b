// The page's side of each dcc.Slider and dcc.Input. What the user does arrives through the callbacks of
// components/shell/controls.py, and what the scenario says goes back through `set_props`.
import { followPointer, previewText, previewValue } from "../bridge/controls.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import * as drag from "../drag/index.js";

/** @param {"slider" | "box"} type @param {string} field @param {number | string} value */
const tellDash = (type, field, value) => window.dash_clientside.set_props({ type, field }, { value });

export class Slider {
  /** While it is, Dash is not told the values that it passes. */
  held = false;

  /** @param {string} field @param {import("./parts.js").Track} track @param {HTMLElement} thumb */
  constructor(field, track, thumb) {
    this.field = field;
    this.track = track;
    this.thumb = thumb;
    /** The value that Dash has. It calls back for our own changes too, and those are no edits. */
    this.known = track.start;
    followPointer(thumb, track, {
      moved: (value) => {
        this.held = true;
        drag.dragTo(field, track, value);
      },
      released: (value) => {
        drag.stop();
        this.known = Number.NaN;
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
    if (value === this.known) return;
    this.known = value;
    const released = this.held;
    this.held = false;
    if (released) scenario.edit({ [this.field]: value });
    else drag.stepTo(this.field, this.track, value);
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
}

export class Box {
  /** The text that Dash has, and the one on show, which runs ahead of it in a drag. */
  known = "";
  text = "";
  /** Text that is being typed is never written over. */
  editing = false;

  /** @param {string} field @param {HTMLInputElement} input */
  constructor(field, input) {
    this.field = field;
    this.input = input;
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
}

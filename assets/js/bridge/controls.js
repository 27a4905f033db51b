// Draws a held dcc.Slider and its dcc.Input without React, whose work at every move would hold up the curves.
import { bridged } from "./switch.js";

// Arrow keys that come within this time of each other are a drag by the keyboard.
const RUN_MS = 200;
/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/**
 * Takes over the moves of a pointer that holds the slider, and a run of arrow keys from its second on.
 * Clicks and single keys stay the slider's own.
 * @param {HTMLElement} thumb
 * @param {import("../controls/parts.js").Track} track
 * @param {Record<"dragged" | "stepped" | "released", (value: number) => void>} listeners
 */
export function followDrags(thumb, { low, high, step }, listeners) {
  const root = thumb.closest(".dash-slider-root");
  const filled = root?.querySelector(".dash-slider-range");
  const holder = thumb.parentElement;
  if (!bridged || !holder || !(root instanceof HTMLElement && filled instanceof HTMLElement)) return;
  let bounds = new DOMRect();
  let thumbWidth = 0;
  /** @type {number | null} */
  let held = null;
  let keyRun = 0;

  /** @param {number} steps From the low end. @param {(value: number) => void} listener */
  const moveTo = (steps, listener) => {
    const value = Math.min(Math.max(Number((low + Math.round(steps) * step).toPrecision(12)), low), high);
    if (value === held) return;
    held = value;
    const share = (value - low) / (high - low);
    holder.style.left = `calc(${100 * share}% + ${thumbWidth * (0.5 - share)}px)`;
    filled.style.right = `${100 * (1 - share)}%`;
    listener(value);
  };
  const release = () => {
    clearTimeout(keyRun);
    keyRun = 0;
    if (held === null) return;
    previewValue(thumb, held);
    listeners.released(held);
    held = null;
  };

  root.addEventListener("pointerdown", () => {
    release();
    [bounds, thumbWidth] = [root.getBoundingClientRect(), thumb.offsetWidth];
  });
  root.addEventListener("pointermove", (event) => {
    if (!(event.target instanceof Element && event.target.hasPointerCapture(event.pointerId))) return;
    event.stopPropagation();
    moveTo((((event.clientX - bounds.left) / bounds.width) * (high - low)) / step, listeners.dragged);
  });
  root.addEventListener("lostpointercapture", release);
  root.addEventListener("focusout", () => keyRun && release());
  root.addEventListener("keydown", (event) => {
    const direction = !event.shiftKey && ARROWS[event.key];
    if (!direction) return release();
    if (keyRun) {
      event.stopPropagation();
      event.preventDefault();
      moveTo(((held ?? Number(thumb.ariaValueNow)) - low) / step + direction, listeners.stepped);
    } else thumbWidth = thumb.offsetWidth;
    clearTimeout(keyRun);
    keyRun = setTimeout(release, RUN_MS);
  });
}

/** @param {HTMLElement} thumb @param {number} value */
export function previewValue(thumb, value) {
  thumb.setAttribute("aria-valuenow", String(value));
}

/**
 * Writes in a box until React next draws it. False if the caller must go through Dash.
 * @param {HTMLInputElement} box
 * @param {string} text
 */
export function previewText(box, text) {
  if (bridged) box.value = text;
  return bridged;
}

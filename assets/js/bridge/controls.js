// Draws a held dcc.Slider and its dcc.Input without React, whose work at every move would hold up the curves.
import { bridged } from "./switch.js";

/**
 * Takes over the moves of a pointer that holds the slider. Clicks and keys stay the slider's own.
 * @param {HTMLElement} thumb
 * @param {import("../controls/parts.js").Track} track
 * @param {{moved: (value: number) => void, released: (value: number) => void}} listeners
 */
export function followPointer(thumb, { low, high, step }, { moved, released }) {
  const root = thumb.closest(".dash-slider-root");
  const filled = root?.querySelector(".dash-slider-range");
  const holder = thumb.parentElement;
  if (!bridged || !holder || !(root instanceof HTMLElement && filled instanceof HTMLElement)) return;
  let bounds = new DOMRect();
  let thumbWidth = 0;
  /** @type {number | null} */
  let dragged = null;

  root.addEventListener("pointerdown", () => {
    [bounds, thumbWidth] = [root.getBoundingClientRect(), thumb.offsetWidth];
  });
  root.addEventListener("pointermove", (event) => {
    if (!(event.target instanceof Element && event.target.hasPointerCapture(event.pointerId))) return;
    event.stopPropagation();
    const steps = Math.round((((event.clientX - bounds.left) / bounds.width) * (high - low)) / step);
    const value = Math.min(Math.max(Number((low + steps * step).toPrecision(12)), low), high);
    if (value === dragged) return;
    dragged = value;
    const share = (value - low) / (high - low);
    holder.style.left = `calc(${100 * share}% + ${thumbWidth * (0.5 - share)}px)`;
    filled.style.right = `${100 * (1 - share)}%`;
    moved(value);
  });
  root.addEventListener("lostpointercapture", () => {
    if (dragged === null) return;
    previewValue(thumb, dragged);
    released(dragged);
    dragged = null;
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

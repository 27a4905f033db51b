// The choice between four weeks, three months and the whole period, which the scenario's charts follow together.
import { onMount, signal } from "../core/dom.js";
import { windowFrom } from "./window.js";

const changed = signal();
/** In days; 0 is the whole period. */
let span = 0;

export const onSpan = changed.listen;

/** @param {number[]} whole @param {number} present */
export const daysInSpan = (whole, present) => (span ? windowFrom(whole, present, span) : whole);

/** @param {boolean} useful Whether any chart on show would follow. */
export function offerSpans(useful) {
  document.getElementById("chart-span")?.toggleAttribute("hidden", !useful);
}

onMount("#chart-span", (/** @type {HTMLSelectElement} */ choice) =>
  choice.addEventListener("change", () => {
    span = Number(choice.value);
    changed.emit();
  }),
);

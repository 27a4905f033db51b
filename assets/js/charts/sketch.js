// A chart's lines as plain SVG paths, for the first moments of a page, when plotly is still on its way.
import { svg } from "../core/dom.js";

/**
 * @typedef {(value: number) => number} Scale From a day or a value to pixels.
 * @typedef {{index: number, line: Record<string, any>, curve: {days?: number[], y: Float32Array}}} Shown
 */

/**
 * The paths of a line and of what it fills, or null if it has a gap.
 * @param {Shown} shown @param {Scale} across @param {Scale} up
 */
export function pathsOf({ line, curve: { days, y } }, across, up) {
  let stroke = "";
  for (let index = 0; index < y.length; index++) {
    if (!Number.isFinite(y[index])) return null;
    const [left, top] = [across(days ? days[index] : index), up(y[index])];
    stroke += !index ? `M${left},${top}` : line.step ? `H${left}V${top}` : `L${left},${top}`;
  }
  const floor = line.low ? "Z" : `V${up(0)}H${across(days ? days[0] : 0)}Z`;
  return { stroke, fill: line.fill || line.low ? stroke + floor : "" };
}

/** @param {Element} plot */
export const removeSketch = (plot) => plot.querySelector(".sketch")?.remove();

/** @param {Element} plot @param {Shown[]} shown @param {import("./callouts.js").View} view */
export function sketch(plot, shown, { size, margin, days: [first, last], range: [low, high] }) {
  const [width, height] = [size.width - margin.l - margin.r, size.height - margin.t - margin.b];
  /** @type {Scale} */
  const across = (day) => (width * (day - first)) / (last - first);
  /** @type {Scale} */
  const up = (value) => (height * (high - value)) / (high - low);
  const paths = shown.flatMap((one) => {
    const { colour, opacity, markers, dash } = one.line;
    const drawn = !markers && pathsOf(one, across, up);
    if (!drawn) return [];
    const pen = { "stroke-width": one.line.low ? 0 : 2, "stroke-dasharray": dash === "solid" ? 0 : 8 };
    return [
      svg("path", { d: drawn.fill, fill: colour, opacity: opacity ?? 0.14 }),
      svg("path", { d: drawn.stroke, fill: "none", stroke: colour, ...pen }),
    ];
  });
  const style = `position: absolute; left: ${margin.l}px; top: ${margin.t}px`;
  removeSketch(plot);
  plot.append(svg("svg", { class: "sketch", width, height, style }, ...paths));
}

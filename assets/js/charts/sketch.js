// A chart's lines as plain SVG paths, for the first moments of a page, when plotly is still on its way.
import { svg } from "../core/dom.js";
import { pathsOf } from "./paths.js";

/** @import {Scale, Shown} from "./paths.js" */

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

// Previews a chart by rewriting the SVG that plotly has drawn, which is many times quicker than a redraw.
// Wherever the drawing is not as expected it gives up, and the caller redraws.

import { pathsOf } from "../charts/paths.js";
import { stretchToFit } from "../charts/stretch.js";
import { formatNumber } from "../core/language.js";
import { bridged } from "./switch.js";

/**
 * @typedef {Record<string, any>} Part A part of a plotly layout.
 * @import {Scale, Shown} from "../charts/paths.js"
 */

/** @param {Element & {__data__?: any}} node */
const datum = (node) => node.__data__;
/** @param {Element | null} node @param {string} name @param {string} value */
const change = (node, name, value) => node?.getAttribute(name) === value || node?.setAttribute(name, value);
/** @param {Element | null} node @param {string} text */
function relabel(node, text) {
  if (node && node.textContent !== text) node.textContent = text;
}

/** @param {Element} plot @param {Shown[]} shown @param {Scale} across @param {Scale} up */
function previewLines(plot, shown, across, up) {
  const groups = [...plot.querySelectorAll(".scatterlayer > .trace")];
  if (groups.length !== shown.length) return false;
  return groups.every((group) => {
    // plotly orders filled traces in its own way, so ask each group which one it draws.
    const one = shown.find(({ index }) => index === datum(group)?.[0]?.trace?.index);
    if (!one) return false;
    if (one.line.markers) {
      for (const point of group.querySelectorAll(".point")) {
        const { i } = datum(point);
        change(point, "transform", `translate(${across(one.curve.days?.[i] ?? i)},${up(one.curve.y[i])})`);
      }
      return true;
    }
    const drawn = pathsOf(one, across, up);
    const [stroke, ...otherPieces] = group.querySelectorAll(".js-line");
    if (!drawn || !stroke) return false;
    change(stroke, "d", drawn.stroke);
    for (const piece of otherPieces) change(piece, "d", "");
    if (drawn.fill) change(group.querySelector(".js-fill"), "d", drawn.fill);
    return true;
  });
}

/** @param {Element} plot @param {Part} drawn The full layout. @param {Part[]} shapes @param {Scale} up */
function previewShapes(plot, { xaxis, yaxis, shapes: old }, shapes, up) {
  if (shapes.length !== old.length) return false;
  return shapes.every((shape, index) => {
    const [x0, x1] = [shape.x0, shape.x1].map(
      (x) => xaxis._offset + (shape.xref === "paper" ? x * xaxis._length : xaxis.r2p(x)),
    );
    const [y0, y1] = [shape.y0, shape.y1].map(
      (y) => yaxis._offset + (shape.yref === "paper" ? (1 - y) * yaxis._length : up(y)),
    );
    const group = plot.querySelector(`.shape-group[data-index="${index}"]`);
    if (!group || shape.type !== old[index].type) return false;
    change(
      group.querySelector("path"),
      "d",
      `M${x0},${y0}${shape.type === "rect" ? `H${x1}V${y1}H${x0}Z` : `L${x1},${y1}`}`,
    );
    if (!shape.label?.text) return true;
    change(
      group.querySelector(".shape-label"),
      "transform",
      `translate(0,${up(shape.y0) - yaxis.c2p(old[index].y0, true)})`,
    );
    // Entities are for plotly to read.
    if (!shape.label.text.includes("&")) relabel(group.querySelector("text"), shape.label.text);
    return true;
  });
}

/**
 * Shows new values in `plot`. A curve that has outgrown its axis stretches it: the ticks stay, and get new numbers.
 * @param {Element & {_fullLayout?: Part}} plot
 * @param {{shown: Shown[], days: number[], extent: number[], shapes: Part[]}} chart
 * @returns {number | null} How many times the axis is stretched, or null if the caller must redraw.
 */
export function preview(plot, { shown, days: [first, last], extent: [low, high], shapes }) {
  const drawn = plot._fullLayout;
  const { xaxis, yaxis } = drawn ?? {};
  if (!bridged || !drawn || !xaxis?.r2p || !yaxis?.c2p) return null;
  const [bottom, top] = yaxis.range;
  const linear = yaxis.type === "linear";
  if (linear ? low < bottom - top / 1000 : high > 10 ** top) return null;
  const stretch = linear ? stretchToFit(high / top, yaxis.dtick) : 1;
  numberTicks(plot, stretch);
  /** @type {Scale} */
  const across = (day) => (xaxis._length * (day - first)) / (last - first);
  /** @type {Scale} */
  const up = linear
    ? (value) => (yaxis._length * (top - value / stretch)) / (top - bottom)
    : (value) => yaxis.c2p(value, true);
  return previewLines(plot, shown, across, up) && previewShapes(plot, drawn, shapes, up) ? stretch : null;
}

/**
 * Call it with no stretch before a redraw, since plotly keeps the labels that it takes to be unchanged.
 * @param {Element} plot
 */
export function numberTicks(plot, stretch = 1) {
  for (const tick of plot.querySelectorAll(".ytick text")) {
    const { x, text } = datum(tick) ?? {};
    if (bridged) relabel(tick, stretch === 1 ? text : formatNumber(Number((x * stretch).toPrecision(10))));
  }
}

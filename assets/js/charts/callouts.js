// Writes a chart's callouts over its plot. They follow a drag, so nothing here makes the browser lay out the page.
import { fillList, setText, svg } from "../core/dom.js";
import { Room, STEP } from "./placement.js";

/**
 * @import {Box, Trace} from "./placement.js"
 * @typedef {import("../core/types.js").Localised<import("../core/protocol.js").Callout>} Callout
 * @typedef {{days?: number[] | null, y: Float32Array}} Curve
 * @typedef {{line: {key: string, colour: string, low: unknown, markers: boolean}, curve: Curve}} Shown
 * @typedef {{size: import("./placement.js").Size, margin: Record<"l" | "r" | "t" | "b", number>, days: number[], range: number[]}} View
 * @typedef {{text: string, colour: string, box: Box, point?: number[]}} Placed
 */

const ALARM = "#b03a0a";
// Of the type, which is smaller in a narrow plot.
const LARGE_PX = 13;
const SMALL_PX = 11;
const NARROW_PX = 400;
const LINE_HEIGHT = 1.25;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;

/** @param {View} view */
const typeSize = ({ size }) => (size.width < NARROW_PX ? SMALL_PX : LARGE_PX);

/** @param {string} text @param {number} pixels */
function measure(text, pixels) {
  const lines = text.split("\n");
  const longest = Math.max(...lines.map((line) => ruler.measureText(line).width));
  return { width: (longest * pixels) / 100, height: LINE_HEIGHT * pixels * lines.length };
}

/** @param {Element} node @param {Record<string, string | number>} values */
function change(node, values) {
  for (const [name, value] of Object.entries(values)) {
    if (node.getAttribute(name) !== String(value)) node.setAttribute(name, String(value));
  }
}

/** @param {Callout[]} callouts @param {Shown[]} shown @param {View} view @returns {Placed[]} */
function place(callouts, shown, view) {
  const { size, margin } = view;
  const [[first, last], [low, high]] = [view.days, view.range];
  const sizeOf = (/** @type {string} */ text) => measure(text, typeSize(view));
  const plot = { width: size.width - margin.l - margin.r, height: size.height - margin.t - margin.b };
  const up = (/** @type {number} */ value) => (plot.height * (high - value)) / (high - low);
  /** @param {(day: number) => number} valueOn @returns {Trace} */
  const traced = (valueOn) =>
    new Float32Array(Math.floor(plot.width / STEP) + 1).map((_, step) => {
      const day = first + ((last - first) * step * STEP) / plot.width;
      const [before, after] = [valueOn(Math.floor(day)), valueOn(Math.ceil(day))];
      return up(before + (after - before) * (day % 1));
    });
  const lines = shown.filter(({ line }) => !line.low && !line.markers);
  const traces = new Map(
    lines.map(({ line, curve }) => [line.key, traced((day) => curve.y[day - (curve.days?.[0] ?? 0)])]),
  );
  const room = new Room(plot, [...traces.values()]);

  return callouts.flatMap(({ line: key, text, day }) => {
    const { line, curve } = shown.find((one) => one.line.key === key) ?? {};
    if (!line || !curve) return [];
    if (day != null) {
      const point = [(plot.width * (day - first)) / (last - first), up(curve.y[day]), plot.height];
      const box = day >= first && day <= last && room.asFlag(point[0], point[1], sizeOf(text));
      return box ? [{ text, colour: ALARM, box, point }] : [];
    }
    const trace = traces.get(key);
    // A band's outline runs along its top, and back along its bottom.
    const box = trace
      ? room.besideLine(trace, sizeOf(text))
      : room.inBand(
          traced((at) => curve.y[at]),
          traced((at) => curve.y[curve.y.length - 1 - at]),
          sizeOf(text),
        );
    return box ? [{ text, colour: `color-mix(in srgb, ${line.colour} 80%, black)`, box }] : [];
  });
}

const blank = () =>
  svg(
    "g",
    {},
    svg("path", { fill: "none" }),
    svg("circle", { stroke: "#fff", "stroke-width": 1.5 }),
    svg("text", {}),
  );

/** @param {Element} node @param {Placed} placed */
function write(node, { text, colour, box, point }) {
  const [pole, dot, words] = node.children;
  const [x, y, floor] = (point ?? [0, 0, 0]).map(Math.round);
  change(node, { fill: colour });
  // Near the plot's edge the words stand over the pole, and not beside it.
  const astride = box.x <= x && x <= box.x + box.width;
  const top = Math.round(Math.min(astride ? box.y + box.height + 2 : box.y, y));
  change(pole, { stroke: colour, d: point ? `M${x},${floor}V${top}` : "" });
  change(dot, { cx: x, cy: y, r: point ? 5 : 0 });
  const leftOfPole = Boolean(point) && box.x + box.width < x;
  change(words, { y: Math.round(box.y) - 4, "text-anchor": leftOfPole ? "end" : "start" });
  fillList(
    words,
    text.split("\n"),
    () => svg("tspan", { dy: `${LINE_HEIGHT}em` }),
    (/** @type {Element} */ row, /** @type {string} */ line) => {
      change(row, { x: Math.round(leftOfPole ? box.x + box.width : box.x) });
      setText(row, line);
    },
  );
}

export class Callouts {
  #layer = svg("g", {});

  /** @param {HTMLElement} plot */
  constructor(plot) {
    this.plot = plot;
  }

  /** @param {Callout[]} callouts @param {Shown[]} shown @param {View} view */
  show(callouts, shown, view) {
    if (!this.#layer.isConnected) {
      if (!callouts.length) return;
      this.plot.append(svg("svg", { class: "callouts" }, this.#layer));
    }
    change(this.#layer, {
      transform: `translate(${view.margin.l},${view.margin.t})`,
      "font-size": typeSize(view),
    });
    fillList(this.#layer, place(callouts, shown, view), blank, write);
  }
}

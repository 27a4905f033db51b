// The flow diagram on one day, and the same numbers as tables.
import { geometry } from "./diagram-geometry.js";
import { element, setText, svg } from "../../core/dom.js";
import { math } from "./equations.js";
import { locale, say } from "../../core/language.js";

const THINNEST = 1;
const THICKEST = 9;
// In rem: the room that an arrow's number takes.
const NUMBER_SIZE = [2.2, 0.8];
const COUNT_WIDTH = 4.2;
const NUMBER_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

const overlap = ([x, y, w, h], [X, Y, W, H]) => x < X + W && X < x + w && y < Y + H && Y < y + h;
const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);

function arrowhead() {
  const frame = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 11, markerHeight: 11 };
  const marker = { id: "arrowhead", markerUnits: "userSpaceOnUse", orient: "auto", ...frame };
  return svg("marker", marker, svg("path", { d: "M0 0L10 5L0 10z" }));
}

/** Where an arrow's number may stand, best first. A short arrow has it beyond its free end. */
function numberPlaces({ route, source }, path, width, height) {
  const at = (share) => path.getPointAtLength(share * path.getTotalLength());
  if (route.length) return NUMBER_PLACES.map(at);
  const [free, fixed] = source === null ? [at(0), at(1)] : [at(1), at(0)];
  const [dx, dy] = [free.x - fixed.x, free.y - fixed.y];
  const sideways = Math.abs(dx) > Math.abs(dy);
  const [x, y] = sideways ? [(Math.sign(dx) * width) / 2, 0] : [0, (Math.sign(dy) * height) / 2];
  return [{ x: free.x + x, y: free.y + y }];
}

function tableCells(id, headings) {
  const cells = headings.map(() => element("td"));
  const rows = headings.map((text, index) =>
    element("tr", {}, element("th", { scope: "row" }, text), cells[index]),
  );
  document.querySelector(`#${id} tbody`).replaceChildren(...rows);
  return cells;
}

export class Diagram {
  constructor(container) {
    this.container = container;
    new ResizeObserver(() => requestAnimationFrame(() => this.#place())).observe(container);
  }

  setStructure(structure) {
    this.structure = structure;
    this.arrows = structure.flows.map(() => {
      const parts = ["body", "motion", "tip"].map((name) => svg("path", { class: name }));
      return { parts, group: svg("g", {}, ...parts), number: svg("text", {}) };
    });
    this.boxes = structure.boxes.map(({ name, symbol, label, role, colour }) => {
      const [count, bar] = [element("b"), element("i")];
      const attributes = { class: "stock", "data-stock": name, "data-role": role };
      const node = element("div", attributes, math(symbol), element("span", {}, label), count, bar);
      node.style.setProperty("--colour", colour);
      node.addEventListener("pointerenter", () => this.#pickOut(name));
      node.addEventListener("pointerleave", () => this.#pickOut(null));
      return { node, count, bar };
    });
    const layers = ["group", "number"].flatMap((part) => this.arrows.map((arrow) => arrow[part]));
    const drawing = svg("svg", { "aria-hidden": true }, arrowhead(), ...layers);
    this.canvas = element("div", {}, drawing, ...this.boxes.map(({ node }) => node));
    this.container.replaceChildren(this.canvas);
    this.#fillTables();
    this.width = null;
    this.#place();
  }

  /** `stocks` and `rates` hold one series by day for each box and flow. `rates` may be null. */
  setSeries(stocks, rates) {
    Object.assign(this, { stocks, rates, peaks: stocks.map(largest) });
    this.fastest = rates && largest(rates.map(largest));
    document.getElementById("flow-table").hidden = !rates;
    document.getElementById("diagram-no-rates").hidden = Boolean(rates);
  }

  showDay(day) {
    const { whole, tenths, short } = this.formats;
    this.boxes.forEach(({ count, bar }, index) => {
      const people = this.stocks[index][day];
      for (const node of [count, this.stockCells[index]]) setText(node, whole.format(people));
      bar.style.scale = `${this.peaks[index] >= 0.5 ? Math.max(people / this.peaks[index], 0) : 0} 1`;
    });
    this.arrows.forEach(({ group, number }, index) => {
      const rate = this.rates?.[index][day] ?? 0;
      const moving = Math.abs(rate) >= 0.05;
      // The square root keeps a hospital's hundreds visible beside a population's hundreds of thousands.
      const weight = moving && this.fastest ? Math.sqrt(Math.abs(rate) / this.fastest) : 0;
      group.style.setProperty("--thickness", THINNEST + (THICKEST - THINNEST) * weight);
      group.classList.toggle("moving", moving);
      setText(number, moving ? (Math.abs(rate) < 10 ? tenths : short).format(rate) : "");
      setText(this.flowCells[index], tenths.format(rate));
    });
  }

  #fillTables() {
    const format = (options) => new Intl.NumberFormat(locale(), { signDisplay: "negative", ...options });
    this.formats = {
      whole: format({ maximumFractionDigits: 0 }),
      tenths: format({ minimumFractionDigits: 1, maximumFractionDigits: 1 }),
      short: format({ notation: "compact" }),
    };
    const { boxes, flows } = this.structure;
    const label = (name) => boxes.find((box) => box.name === name)?.label ?? say("outsideModel");
    const note = (role) => (role === "tally" ? ` (${say("tallyNote")})` : "");
    this.stockCells = tableCells("stock-table", boxes.map((box) => box.label + note(box.role)));
    this.flowCells = tableCells("flow-table", flows.map((flow) => `${label(flow.source)} → ${label(flow.target)}`));
  }

  #pickOut(name) {
    this.structure.flows.forEach(({ source, target }, index) => {
      const { group, number } = this.arrows[index];
      const faded = name !== null && name !== source && name !== target;
      for (const node of [group, number]) node.classList.toggle("faded", faded);
    });
  }

  #layerWidths() {
    const widths = [];
    this.structure.boxes.forEach(({ spot: [layer] }, index) => {
      widths[layer] = Math.max(widths[layer] ?? 0, this.boxes[index].node.offsetWidth + 1);
    });
    return widths;
  }

  #place() {
    const width = this.container.clientWidth;
    if (!this.structure || !width || width === this.width) return;
    this.width = width;
    // A lesson's diagram has larger type.
    const rem = parseFloat(getComputedStyle(this.container).fontSize);
    // No box is narrower than the longest word or count.
    for (const { node } of this.boxes) Object.assign(node.style, { width: "min-content", height: "" });
    const leastBoxWidth = Math.max(largest(this.boxes.map(({ node }) => node.offsetWidth)) + 1, COUNT_WIDTH * rem);
    const room = { width, rem, leastBoxWidth };
    if (getComputedStyle(this.container).getPropertyValue("--strip")) room.layerWidths = this.#layerWidths();
    // Every box is as tall as the longest label needs at its width.
    const trial = geometry(this.structure, { ...room, boxHeight: rem }).boxes;
    this.boxes.forEach(({ node }, index) => (node.style.width = `${trial[index][2]}px`));
    const boxHeight = largest(this.boxes.map(({ node }) => node.offsetHeight)) + 1;
    const { size, boxes, paths } = geometry(this.structure, { ...room, boxHeight });
    this.canvas.style.cssText = `width: ${size[0]}px; height: ${size[1]}px`;
    boxes.forEach(([x, y, w, h], index) => {
      Object.assign(this.boxes[index].node.style, { left: `${x}px`, top: `${y}px`, width: `${w}px`, height: `${h}px` });
    });
    const taken = [...boxes];
    const [w, h] = NUMBER_SIZE.map((length) => length * rem);
    this.arrows.forEach(({ parts, number }, index) => {
      parts.forEach((part) => part.setAttribute("d", paths[index]));
      const length = parts[0].getTotalLength();
      // The body stops short, so that a thick one does not blunt its arrowhead.
      parts[0].style.strokeDasharray = `${length - 8} ${length}`;
      const free = numberPlaces(this.structure.flows[index], parts[0], w, h)
        .map(({ x, y }) => [x - w / 2, y - h / 2, w, h])
        .find((room) => !taken.some((other) => overlap(room, other)));
      // A number with no room is left to the table.
      number.style.display = free ? "" : "none";
      if (!free) return;
      taken.push(free);
      number.setAttribute("x", free[0] + w / 2);
      number.setAttribute("y", free[1] + h / 2);
    });
    this.container.scrollLeft = boxes[0][0] + boxes[0][2] / 2 - width / 2;
  }
}

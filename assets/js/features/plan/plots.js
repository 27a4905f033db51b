// The trade-off curve and the heat map: plots whose points are chosen by mouse or keyboard.
import { element, setText } from "../../core/dom.js";
import { inLanguage, locale, named, phrase, say, word } from "../../core/language.js";
import { plain } from "../../charts/plot.js";

const [BLUE, VERMILION, INK, GRID] = ["#0072b2", "#d55e00", "#16232e", "#e7ebef"];
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const CELLS_A_CROSS = 4;
const PLOTLY_POLL_MS = 200;

const whole = (value) => value.toLocaleString(locale(), { maximumFractionDigits: 0 });
const short = (value) => value.toLocaleString(locale(), { maximumSignificantDigits: 4 });
const beds = (saturates, tight) => say(saturates ? "planRunOut" : tight ? "planTight" : "planWithin");
const markers = (points, marker, more) => ({
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
  mode: "markers",
  hoverinfo: "skip",
  showlegend: Boolean(more?.name),
  marker,
  ...more,
});

/** A subclass gives `traces`, and the `columns` and `rows` of its cells with their `position` and `describe`. */
class Picker {
  cell = [0, 0];

  /** `choose([x, y])` gets the chosen point. */
  constructor(choose) {
    this.plot = named(element("div", { class: "picker", role: "application", tabindex: 0 }), word("planPick"));
    this.readout = element("p", { class: "readout", role: "status" });
    this.node = element("div", {}, this.plot, this.readout, phrase("p", word("planPick"), { class: "hint" }));
    this.choose = () => choose(this.position(this.cell));
    this.plot.addEventListener("focus", () => this.plot.matches(":focus-visible") && this.point(this.cell));
    this.plot.addEventListener("keydown", (event) => {
      const move = MOVES[event.key];
      if (!move && event.key !== "Enter") return;
      event.preventDefault();
      if (!move) return this.choose();
      const ends = [this.columns - 1, this.rows - 1];
      this.point(this.cell.map((index, axis) => Math.min(Math.max(index + move[axis], 0), ends[axis])));
    });
    new ResizeObserver(() => this.draw()).observe(this.plot);
  }

  show(reply) {
    this.reply = reply;
    setText(this.readout, "");
    this.draw();
  }

  point(cell) {
    this.cell = cell;
    setText(this.readout, this.describe(cell));
    if (!this.plot.data) return;
    const [xanchor, yanchor] = this.position(cell);
    const ring = { type: "circle", xsizemode: "pixel", ysizemode: "pixel", x0: -9, x1: 9, y0: -9, y1: 9, xanchor, yanchor };
    const lines = [{ color: "#fff", width: 5 }, { color: INK, width: 2 }];
    Plotly.relayout(this.plot, { shapes: lines.map((line) => ({ ...ring, line })) });
  }

  draw() {
    const { plot, reply } = this;
    if (!reply || !plot.clientWidth) return;
    if (!window.Plotly) return void setTimeout(() => this.draw(), PLOTLY_POLL_MS);
    const axis = (name) => ({
      title: { text: plain(inLanguage(reply.titles[name])), font: { size: 12 }, standoff: 6 },
      tickformat: ",~f",
      fixedrange: true,
      automargin: true,
      gridcolor: GRID,
      zeroline: false,
      ...this.axis(name),
    });
    const layout = {
      width: plot.clientWidth,
      height: plot.clientHeight,
      margin: { l: 10, r: 10, t: 30, b: 10 },
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
      showlegend: true,
      hovermode: "closest",
      hoverlabel: { bgcolor: "#fff" },
      dragmode: false,
      xaxis: axis("x"),
      yaxis: axis("y"),
    };
    const first = !plot.data;
    Plotly.react(plot, this.traces, layout, { displayModeBar: false, showSendToCloud: false, locale: locale() });
    if (!first) return;
    plot.on("plotly_hover", ({ points }) => setText(this.readout, this.describe(this.cellOf(points[0]))));
    plot.on("plotly_click", ({ points }) => {
      this.point(this.cellOf(points[0]));
      this.choose();
    });
  }
}

export class Curve extends Picker {
  rows = 1;

  get columns() {
    return this.reply.points.length;
  }

  axis = (name) => (name === "x" ? { range: [-2, 102] } : { rangemode: "tozero" });
  cellOf = ({ x }) => [this.reply.points.findIndex((point) => point.restriction === x), 0];
  position = ([index]) => [this.reply.points[index].restriction, this.reply.points[index].deaths];

  describe([index]) {
    const { titles, points } = this.reply;
    const { restriction, deaths, cost, saturates, tight } = points[index];
    const figures = [[titles.x, restriction], [titles.y, deaths], [titles.cost, cost]];
    return [...figures.map(([title, value]) => `${inLanguage(title)}: ${whole(value)}`), beds(saturates, tight)].join(" · ");
  }

  get traces() {
    const { points } = this.reply;
    const at = (some) => some.map((point) => [point.restriction, point.deaths]);
    const kind = (saturates, shape, color) => {
      const some = points.filter((point) => point.saturates === saturates);
      const symbol = some.map((point) => (point.unfinished ? `${shape}-open` : shape));
      const hover = { hoverinfo: "all", hovertemplate: "%{x}%: %{y:,.0f}<extra></extra>" };
      // The legend would take the first point's symbol, which may be hollow.
      const key = markers([[null, null]], { symbol: shape, color, size: 8 }, { name: beds(saturates) });
      return [key, markers(at(some), { symbol, color, size: 8 }, { cliponaxis: false, ...hover })];
    };
    const line = markers(at(points), {}, { mode: "lines", line: { color: "#8794a1", width: 1 } });
    return [line, ...kind(true, "diamond", VERMILION), ...kind(false, "circle", BLUE)];
  }
}

export class HeatMap extends Picker {
  get columns() {
    return this.reply.xs.length;
  }

  get rows() {
    return this.reply.ys.length;
  }

  cellOf = ({ pointNumber: [row, column] }) => [column, row];
  position = ([column, row]) => [this.reply.xs[column], this.reply.ys[row]];

  axis(name) {
    const values = this.reply[`${name}s`];
    const half = (values[1] - values[0]) / 2;
    return { range: [values[0] - half, values.at(-1) + half], showgrid: false };
  }

  describe([column, row]) {
    const { titles, xs, ys, values, load } = this.reply;
    const value = values[row][column];
    const found =
      value === null
        ? [say("planRefused")]
        : [`${inLanguage(titles.value)}: ${whole(value)}`, beds(load[row][column] > 1)];
    const at = [`${inLanguage(titles.x)}: ${short(xs[column])}`, `${inLanguage(titles.y)}: ${short(ys[row])}`];
    return [...at, ...found].join(" · ");
  }

  get traces() {
    const { xs: x, ys: y, values, load, present, titles } = this.reply;
    const title = { text: plain(inLanguage(titles.value)), side: "right", font: { size: 12 } };
    const colorbar = { title, thickness: 10, tickformat: ",~f", outlinewidth: 0, xpad: 4 };
    const hovertemplate = "%{z:,.0f}<extra></extra>";
    const heat = { type: "heatmap", x, y, z: values, colorscale: "Viridis", colorbar, hoverongaps: false, hovertemplate };
    // White on dark shows on every colour of the scale.
    const boundary = (color, width) => ({
      type: "contour",
      x,
      y,
      z: load,
      autocontour: false,
      contours: { start: 1, end: 1, size: 1, coloring: "none" },
      line: { color, width, smoothing: 0 },
      showlegend: false,
      hoverinfo: "skip",
    });
    const spaced = (along) => [...along.keys()].filter((index) => index % CELLS_A_CROSS === 1);
    const crosses = spaced(y).flatMap((row) =>
      spaced(x).filter((column) => load[row][column] > 1).map((column) => [x[column], y[row]]),
    );
    const star = { symbol: "star", size: 16, color: VERMILION, line: { color: "#fff", width: 1 } };
    return [
      heat,
      boundary(INK, 5),
      boundary("#fff", 2.5),
      markers(crosses, { symbol: "x", size: 9, color: INK, line: { color: "#fff", width: 0.7 } }, { name: beds(true) }),
      markers([present], star, { name: say("planPresent") }),
    ];
  }
}

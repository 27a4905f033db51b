// Turns a chart of components/charts/spec.py into plotly's traces and layout.
import { fromBase64 } from "../core/base64.js";
import { say } from "../core/language.js";

const DAY_MS = 86_400_000;
const INK = "#44525f";
const GRID = "#e7ebef";
const ROW_PX = 14;
const LETTER_PX = 7;

// Dates go to plotly as text, and are worked out in UTC: it would shift numbers by the browser's time zone.
const dayMs = (spec, day) => Date.parse(spec.start) + day * DAY_MS;
const dayText = (spec, day) => new Date(dayMs(spec, day)).toISOString().slice(0, 16).replace("T", " ");
// A day as the time axis takes it.
const onAxis = (spec, day) => (spec.time_scale ? day * spec.time_scale.per_day : dayText(spec, day));
// plotly reads a subset of HTML in every label.
export const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

// Those of a drag's frames come unpacked.
const floats = (values) => (typeof values === "string" ? new Float32Array(fromBase64(values).buffer) : values);

/** A line as points. A band becomes its outline: along the top, and back along the bottom. */
export function points(line) {
  const y = floats(line.y);
  if (!line.low) return { days: line.days, y };
  const days = line.days ?? Array.from(y, (_, day) => day);
  const outline = new Float32Array(2 * y.length);
  outline.set(y);
  outline.set(floats(line.low).toReversed(), y.length);
  return { days: days.concat(days.toReversed()), y: outline };
}

/** The least and greatest value of the curves between two days. */
export function extent(curves, [first, last]) {
  let [low, high] = [0, 0];
  for (const { days, y } of curves) {
    for (let index = 0; index < y.length; index++) {
      const day = days ? days[index] : index;
      if (day < first - 1 || day > last + 1 || !Number.isFinite(y[index])) continue;
      low = Math.min(low, y[index]);
      high = Math.max(high, y[index]);
    }
  }
  return [low, high];
}

const dayLength = (spec) => spec.time_scale?.per_day ?? DAY_MS;

/** The day at a position of the time axis. */
export function dayOf(spec, position) {
  if (spec.time_scale) return position / dayLength(spec);
  const [date, time = "00:00"] = position.split(" ");
  return (Date.parse(`${date}T${time}Z`) - dayMs(spec, 0)) / DAY_MS;
}

function translucent(colour, opacity) {
  return (
    colour +
    Math.round(opacity * 255)
      .toString(16)
      .padStart(2, "0")
  );
}

export function trace(spec, line, { days, y }, visible) {
  const x = days ? { x: days.map((day) => onAxis(spec, day)) } : { x0: spec.time_scale ? 0 : spec.start, dx: dayLength(spec) };
  const name = plain(line.name);
  return {
    ...x,
    y,
    name,
    visible,
    type: "scatter",
    mode: line.markers ? "markers" : "lines",
    marker: { color: line.colour, size: 5 },
    line: {
      color: line.colour,
      width: line.low ? 0 : (line.width ?? 2.25),
      dash: line.dash,
      shape: line.step ? "hv" : "linear",
      simplify: false,
    },
    fill: line.low ? "toself" : line.fill ? "tozeroy" : "none",
    fillcolor: translucent(line.colour, line.opacity ?? 0.14),
    opacity: line.faint ? 0.45 : 1,
    ...(line.low || line.faint ? { hoverinfo: "skip" } : { hovertemplate: `%{y:,.${spec.decimals}f}` }),
  };
}

function shape(spec, { level, day, until, label, notch, colour = INK }) {
  const line = { color: colour, width: 1, dash: notch ? "solid" : "dot" };
  if (level != null)
    return {
      type: "line",
      xref: "paper",
      x0: 0,
      x1: 1,
      y0: level,
      y1: level,
      line,
      label: { text: plain(label ?? ""), font: { size: 11, color: INK }, textposition: "end" },
    };
  const span = {
    yref: "paper",
    y0: 0,
    y1: notch ? 0.04 : 1,
    x0: onAxis(spec, day),
    x1: onAxis(spec, until ?? day),
    layer: "below",
  };
  if (until == null) return { ...span, type: "line", line };
  return { ...span, type: "rect", line: { width: 0 }, fillcolor: translucent(colour, 0.1) };
}

const todayLine = (spec) => ({ ...shape(spec, { day: spec.today }), line: { color: INK, width: 1.25 } });

export const shapes = (spec) => [
  ...spec.shapes.map((item) => shape(spec, item)),
  ...(spec.today == null ? [] : [todayLine(spec)]),
];

const ANCHORS = { start: "left", middle: "center", end: "right" };

/** The labels in view, where components/charts/labels.py has put them. Today's is inside the plot. */
function markLabels(spec, [first, last], width) {
  const room = ((width / LETTER_PX) * (spec.days - spec.first_day)) / (last - first);
  const scales = spec.labels.map(({ scale }) => scale);
  const fitting = Math.max(scales[0], ...scales.filter((scale) => scale <= room));
  const today = spec.today == null ? [] : [{ day: spec.today, text: say("today"), row: -1.2, anchor: "start" }];
  return [...spec.labels.filter(({ scale }) => scale === fitting), ...today]
    .filter(({ day }) => day >= first && day <= last)
    .map(({ day, text, row, anchor }) => ({
      text: plain(text),
      font: { size: 11, color: INK },
      showarrow: false,
      xref: "paper",
      yref: "paper",
      x: (day - first) / (last - first),
      y: 1,
      xanchor: ANCHORS[anchor],
      yanchor: "bottom",
      yshift: row * ROW_PX,
      borderpad: 0,
    }));
}

export const pointAt = (spec, day, y, text) => ({
  x: onAxis(spec, day),
  y,
  text: plain(text).replaceAll("\n", "<br>"),
  ax: -60,
  ay: -50,
  arrowhead: 6,
  arrowwidth: 1,
});

export function layout(spec, { days, range, log, size, dateFormat }) {
  const power = Math.floor(Math.log10(range[1]));
  const digits = power < 0 ? 2 - power : Math.max(power + 1, 3);
  const margin = { l: 18 + 7 * (digits + Math.floor((digits - 1) / 3)), r: 14, t: 8, b: 44 };
  const annotations = markLabels(spec, days, size.width - margin.l - margin.r);
  margin.t = Math.max(margin.t, ...annotations.map(({ yshift }) => yshift + ROW_PX + 2));
  const time = spec.time_scale
    ? { type: "linear", hoverformat: ",.2~f", tickformat: ",~f", title: { text: plain(spec.time_scale.label).replace(/_(\w+)/g, "<sub>$1</sub>"), font: { size: 12 }, standoff: 4 } }
    : {
        type: "date",
        hoverformat: dateFormat,
        tickformatstops: [
          { dtickrange: [null, 27 * DAY_MS], value: "%-d %b\n%Y" },
          { dtickrange: [27 * DAY_MS, null], value: "%b\n%Y" },
        ],
      };
  return {
    ...size,
    margin,
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: INK },
    showlegend: false,
    hovermode: "x unified",
    hoverlabel: { bgcolor: "#fff", bordercolor: GRID, namelength: -1 },
    // On a touch screen a swipe must scroll the page.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    xaxis: {
      ...time,
      range: days.map((day) => onAxis(spec, day)),
      showgrid: false,
      linecolor: "#b9c3cc",
      ticks: "outside",
      tickcolor: "#b9c3cc",
      tickangle: 0,
      nticks: Math.max(size.width / 70, 3) | 0,
    },
    yaxis: {
      type: log ? "log" : "linear",
      // The log axis starts at one person.
      range: log ? [0, Math.log10(Math.max(range[1], 10) * 1.5)] : range,
      dtick: log ? 1 : undefined,
      nticks: 6,
      ticklabelstandoff: 4,
      tickformat: ",~f",
      fixedrange: true,
      gridcolor: GRID,
      zeroline: false,
    },
    shapes: shapes(spec),
    annotations,
  };
}

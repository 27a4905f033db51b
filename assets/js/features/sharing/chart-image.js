// Gives every chart a button that saves it as a PNG that can stand alone: title, scenario, legend and note.
import { fromBase64 } from "../../core/base64.js";
import { element, onMount } from "../../core/dom.js";
import { locale, named, word } from "../../core/language.js";
import { dateAnnotations } from "../../charts/chart.js";
import { plain } from "../../charts/plot.js";
import { saveAs } from "../../core/transfer.js";

const WIDTH = 1000;
const HEIGHT = 600;
const NOTE_LETTERS = 140;

const wrapped = (text) => text.match(new RegExp(`\\S.{0,${NOTE_LETTERS}}(?=\\s|$)|\\S+`, "g")) ?? [];

/** Adds the card's heading, the scenario and the note. */
function titled(card, note, { data, layout }) {
  const lines = [document.getElementById("headline-context").textContent, ...note].flatMap(wrapped);
  const title = {
    text: `<b>${plain(card.querySelector("h3").textContent)}</b>`,
    subtitle: { text: lines.map(plain).join("<br>"), font: { size: 13 } },
    font: { size: 20 },
    x: 0.02,
    y: 1 - 24 / layout.height,
    yanchor: "top",
  };
  const margin = { ...layout.margin, t: 70 + (layout.margin.t ?? 0) + 18 * lines.length };
  return { data, layout: { ...layout, title, margin }, config: { locale: locale() } };
}

function curves(card) {
  const plot = card.querySelector(".js-plotly-plot");
  if (!plot) return null;
  const { data, layout } = structuredClone({ data: plot.data, layout: plot.layout });
  Object.assign(layout, {
    height: HEIGHT,
    showlegend: true,
    annotations: [...(layout.annotations ?? []), ...dateAnnotations(plot)],
    legend: { orientation: "h", x: 0, y: -0.12, yanchor: "top", traceorder: "normal" },
    margin: { l: layout.margin.l + 16, r: 30, t: layout.margin.t, b: 90 },
    xaxis: { ...layout.xaxis, nticks: 13 },
  });
  const key = [...card.parentNode.querySelectorAll(".chart-key li")].map(
    (entry, index) => `${index + 1}. ${entry.textContent}`,
  );
  return titled(card, [card.querySelector(".note").textContent, ...key], { data, layout });
}

/** The tornado is drawn with CSS, so its bars are measured off the page. Each carries its own caption. */
function tornado(card) {
  const rows = [...card.querySelectorAll("#tornado li")];
  const data = [0, 1].map((end) => {
    const swings = rows.map((row) => row.querySelectorAll(".swing")[end]);
    const bars = swings.map((swing) => swing.querySelector("i"));
    return {
      type: "bar",
      orientation: "h",
      y: rows.map((_, index) => index),
      x: bars.map(({ style }) => parseFloat(style.width) * (parseFloat(style.left) < 50 ? -1 : 1)),
      text: swings.map((swing) => plain(swing.textContent)),
      textposition: "outside",
      constraintext: "none",
      cliponaxis: false,
      marker: { color: bars.map((bar) => getComputedStyle(bar).backgroundColor) },
    };
  });
  const names = rows.map((row) => plain(row.firstChild.textContent));
  const layout = {
    height: 180 + 44 * rows.length,
    showlegend: false,
    margin: { r: 30, b: 30 },
    xaxis: { range: [-100, 100], showticklabels: false, showgrid: false },
    yaxis: { tickvals: [...names.keys()], ticktext: names, autorange: "reversed", automargin: true, zeroline: false },
  };
  const note = [card.querySelector("select").selectedOptions[0], card.querySelector("#tornado-note")];
  return titled(card, note.map((part) => part.textContent), { data, layout });
}

function saveButton(name, build) {
  const button = named(element("button", { type: "button", class: "save-image" }), word("saveImage"));
  button.addEventListener("pointerenter", () => (button.title = button.ariaLabel));
  button.addEventListener("click", async () => {
    const figure = window.Plotly && build();
    if (!figure) return;
    const size = { width: WIDTH, height: figure.layout.height, scale: 2 };
    const image = await Plotly.toImage(figure, { format: "png", ...size });
    saveAs(`surto-${name}.png`, fromBase64(image.split(",")[1]));
  });
  return button;
}

export function startChartImages() {
  onMount(".chart-head", (head) => {
    const card = head.parentNode;
    if (card.dataset.chart) head.append(saveButton(card.dataset.chart, () => curves(card)));
  });
  onMount("#tornado li", (row) => {
    const card = row.closest("section");
    if (!card.querySelector(".save-image")) card.prepend(saveButton("tornado", () => tornado(card)));
  });
}

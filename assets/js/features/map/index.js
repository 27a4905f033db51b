// The Map view of components/views/map.py.
import { fromBase64 } from "../../core/base64.js";
import { showCharts } from "../../charts/chart.js";
import { byId, element, fillList, setText } from "../../core/dom.js";
import { JobBar } from "../../core/jobs.js";
import { formatNumber, language, locale, say } from "../../core/language.js";
import * as live from "../../core/live.js";
import { MapDrawing } from "./drawing.js";
import { dateOf, RegionTable } from "./table.js";
import { DayPlayer } from "../../core/player.js";
import * as scenario from "../../core/scenario.js";
import { askOrTell, saveAs } from "../../core/transfer.js";

const canvas = byId("map-canvas");
const drawing = new MapDrawing(canvas);
const tip = canvas.appendChild(element("p", { id: "map-tip", hidden: "" }));
const table = new RegionTable((index) => choose(index, true));
const player = new DayPlayer(byId("map-player"), () => {
  scrubbed = true;
  paint();
});
const job = new JobBar({ id: "map-job" });
const wanted = { layer: "infected", region: null };
let [map, geometry, outlines, rungs] = [];
let hovered = null;
// Until the user picks a day, the map shows the most telling one.
let scrubbed = false;

/** A region's entry in the legend on the day shown, and its value in words. See components/map/layers.py. */
function entryOf(index) {
  const { layer } = map;
  if (!layer.starts) return layer.legend[layer.classes[rungOf(index)]] ?? layer.apart;
  const day = map.table.arrival[index];
  if (day === null || day > player.day) return layer.apart;
  return layer.legend[layer.starts.findLastIndex((start) => start <= day)];
}

const rungOf = (index) => rungs.charCodeAt(player.day * geometry.codes.length + index);

function valueOf(index) {
  const { apart, starts, ladder, unit } = map.layer;
  if (entryOf(index) === apart) return apart.label;
  if (starts) return dateOf(map.start, map.table.arrival[index]);
  const [low, high] = [-1, 0].map((step) => ladder[rungOf(index) + step]);
  if (low && high) return `${formatNumber(low)}–${formatNumber(high)}${unit}`;
  return `${say(high ? "mapUpTo" : "mapOver")} ${formatNumber(high ?? low)}${unit}`;
}

function showTip() {
  tip.hidden = hovered === null;
  if (!tip.hidden) setText(tip, `${geometry.names[hovered]}\n${valueOf(hovered)}`);
}

function paint() {
  drawing.paint((index) => entryOf(index).colour);
  const label = map.layer.starts ? say("map-arrival") : dateOf(map.start, player.day);
  setText(byId("map-value"), `${label}: ${valueOf(map.chosen)}`);
  showTip();
}

function redraw() {
  if (!map) return;
  drawing.draw(geometry, (geometry.outlines && outlines) || [], map.table.bedless, locale());
  drawing.choose(map.chosen);
  paint();
}

async function fetchOutlines() {
  outlines = [];
  canvas.setAttribute("aria-busy", true);
  outlines = (await askOrTell("map-outlines", {}, "mapNoOutlines"))?.features;
  canvas.removeAttribute("aria-busy");
  redraw();
}

function choose(index, reveal) {
  wanted.region = geometry.codes[index];
  live.refresh();
  if (reveal) byId("map-region").scrollIntoView({ block: "nearest" });
}

function showLegend({ name, note, legend, apart, any_apart }) {
  const create = () => element("li", {}, element("i"), element("span"));
  fillList(byId("map-legend"), any_apart ? [...legend, apart] : legend, create, (item, { label, colour }) => {
    item.firstChild.style.background = colour;
    setText(item.lastChild, label);
  });
  setText(byId("map-note"), note);
  for (const button of byId("map-layers").children) button.setAttribute("aria-pressed", button.dataset.layer === name);
}

function show(answer) {
  byId("map-body").hidden = !answer;
  map = answer;
  if (!map) return player.pause();
  rungs = atob(map.layer.rungs ?? "");
  player.setPeriod(map.start, map.days, scrubbed ? player.day : map.day);
  const moved = map.geometry && map.geometry.key !== geometry?.key;
  if (moved) [geometry, hovered] = [map.geometry, null];
  if (geometry.outlines && !outlines) fetchOutlines();
  showLegend(map.layer);
  setText(byId("map-name"), geometry.names[map.chosen]);
  setText(byId("map-summary"), map.summary);
  if (moved) redraw();
  drawing.choose(map.chosen);
  paint();
  table.show(map, geometry);
  showCharts(byId("map-charts"), map.charts);
}

async function download({ dataset }) {
  const request = live.withRun({ ...dataset, document: scenario.get(), language: language() });
  const save = (file) => file && saveAs(file.name, fromBase64(file.content));
  if (map.large && dataset.table === "ages") job.start("map-export", request, save);
  else save(await askOrTell("map-export", request, "exportRefused"));
}

function hover(event) {
  hovered = event.type === "pointerleave" ? null : drawing.regionAt(event);
  showTip();
  const { left, top, width } = canvas.getBoundingClientRect();
  const x = Math.max(0, Math.min(event.clientX - left + 12, width - tip.offsetWidth));
  tip.style.translate = `${x}px ${event.clientY - top + 16}px`;
}

canvas.addEventListener("pointermove", hover);
canvas.addEventListener("pointerleave", hover);
canvas.addEventListener("click", (event) => {
  const index = drawing.regionAt(event);
  if (index !== null) choose(index);
});
byId("map-layers").addEventListener("click", ({ target: { dataset } }) => {
  if (!dataset.layer) return;
  wanted.layer = dataset.layer;
  live.refresh();
});
for (const button of byId("map-exports").querySelectorAll("button"))
  button.addEventListener("click", () => download(button));
byId("map-job-slot").append(job.node);
new ResizeObserver(redraw).observe(canvas);

// A request may leave before the reply to the last is drawn, so a geometry that the reply lacks is asked for again.
live.addToRequest("map", () => ({ ...wanted, geometry: geometry?.key }));
live.onAnswer(({ map: answer }) => {
  if (answer && !answer.geometry && answer.key !== geometry?.key) live.refresh();
  else if (answer !== undefined) show(answer);
});

// One place's cards, which choose the series of its chart and of its record.
import { showCharts } from "../../charts/chart.js";
import { element, fillList, setText } from "../../core/dom.js";
import { table } from "../../core/fields.js";
import { inLanguage } from "../../core/language.js";
import * as live from "../../core/live.js";
import { attempt } from "../../core/server.js";
import { PATIENCE_MS, part } from "./parts.js";
import * as store from "./store.js";

/** @typedef {import("../../core/protocol.js").ShownPlace} ShownPlace */

/** @type {import("../../core/types.js").Localised<ShownPlace>} */
let shown;
/** @type {string | undefined} */
let picked;
/** @type {import("../../core/types.js").Reply<"outlook-record"> | import("../../core/protocol.js").Failure | undefined} */
let records;

const series = () => (picked && picked in shown.charts ? picked : shown.lead);

function card() {
  const lines = ["label", "value", "detail"].map((name) => element("span", { class: name }));
  const button = element("button", { type: "button" }, ...lines);
  button.addEventListener("click", () => {
    picked = button.dataset.figure;
    draw();
  });
  return button;
}

function drawRecord() {
  const record = records && "records" in records ? records.records[series()] : undefined;
  const problem = records && "error" in records ? records.error.message : "…";
  setText(part("record-summary"), inLanguage(record?.summary ?? problem));
  part("record").replaceChildren(
    record?.rows.length ? table(record.head, inLanguage(record.rows), record.summary) : "",
  );
}

function draw() {
  /** @type {(button: HTMLElement, figure: (typeof shown.cards)[number]) => void} */
  const fill = (button, { name, tone, label, value, detail }) => {
    Object.assign(button.dataset, { figure: name, tone });
    button.setAttribute("aria-pressed", String(name === series()));
    for (const [index, text] of [label, value, detail].entries()) setText(button.children[index], text);
  };
  fillList(part("cards"), shown.cards, card, fill);
  showCharts(part("chart"), [shown.charts[series()]]);
  // A chart that is out of view is drawn at the pause that follows an answer.
  live.refresh();
  drawRecord();
}

/** @param {ShownPlace} place */
export function showPlace(place) {
  if (place.name !== shown?.name) picked = undefined;
  shown = inLanguage(place);
  draw();
}

/**
 * The record takes as long as many forecasts, so it follows the answer.
 * @param {import("./sheet.js").Sheet} sheet
 */
export async function fetchRecords(sheet) {
  records = undefined;
  drawRecord();
  const reply = await attempt("outlook-record", store.requestFor(sheet), PATIENCE_MS);
  if (sheet !== store.get()) return;
  records = reply;
  drawRecord();
}

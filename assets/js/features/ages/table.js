// The editable table of the population and the rates by band. Refused text stays in its cell.
import { editAges } from "./edits.js";
import { element } from "../../core/dom.js";
import { formatNumber, language, phrase, say, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { tell } from "../../core/widgets.js";

const ALL = "all";
const POPULATION = "ages.population";
const holder = document.getElementById("age-values");
// By field, then by row: {box, error, pending}. A pending cell holds text that is not in the scenario.
let cells = {};
let shape;
let latest;

function mark(cell, message) {
  cell.box.setAttribute("aria-invalid", Boolean(message));
  tell(cell.error, message);
}

function release(cell) {
  cell.pending = false;
  mark(cell, null);
}

async function commit(field, row) {
  const column = cells[field];
  const rows = row === ALL ? [ALL] : Object.keys(column).filter((key) => key !== ALL && column[key].pending);
  const sent = Object.fromEntries(rows.map((key) => [key, column[key].box.value]));
  const reply = await (row === ALL
    ? editAges({ action: "all", field, text: sent[ALL] }, "ageMadeOne")
    : editAges({ action: "cells", field, cells: sent }));
  for (const key of rows.filter((key) => column[key].box.value === sent[key])) {
    const message = (reply.refused?.find(({ field }) => field === key) ?? reply.error)?.message;
    if (message) mark(column[key], message);
    else release(column[key]);
  }
  if (row === ALL && !reply.error) Object.values(column).forEach(release);
  // With an edit, the next answer fills the cells.
  if (!Object.keys(reply.edits ?? {}).length) showValues(latest);
}

function paste(event, field, row) {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  const values = text.split(/[\r\n]/.test(text) ? /\r\n?|\n/ : "\t");
  const first = row === ALL ? 0 : row;
  // Only a line too many is a heading: dropping an "n/a" would move every value up a band.
  if (first + values.length > latest.bands.length && /^\D+$/.test(values[0])) values.shift();
  if (first + values.length > latest.bands.length || values.some((value) => value.includes("\t")))
    return mark(cells[field][row], word("ageBadPaste"));
  mark(cells[field][row], null);
  values.forEach((value, index) => {
    cells[field][first + index].box.value = value;
    cells[field][first + index].pending = true;
  });
  commit(field, first);
}

function cellOf({ field, label }, row, band) {
  const id = `age-${field.replace(".", "-")}-${row}`;
  const box = element("input", { id, class: "box", type: "text", inputmode: "decimal", autocomplete: "off" });
  box.setAttribute("aria-label", `${label}, ${band}`);
  box.setAttribute("aria-describedby", `${id}-error`);
  const cell = { box, error: element("p", { id: `${id}-error`, class: "error", role: "alert" }) };
  cells[field][row] = cell;
  box.addEventListener("input", () => (cell.pending = true));
  box.addEventListener("change", () => cell.pending && commit(field, row));
  box.addEventListener("paste", (event) => paste(event, field, row));
  box.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    release(cell);
    showValues(latest);
  });
  return element("td", {}, box, cell.error);
}

function heading({ field, label, unit }) {
  const reset = phrase("button", word("reset"), { type: "button", class: "link", "data-field": field });
  const error = element("p", { class: "error", role: "alert" });
  reset.setAttribute("aria-label", `${say("reset")}: ${label}`);
  reset.addEventListener("click", async () => {
    const reply = await editAges({ action: "reset", field }, "ageWasReset");
    tell(error, reply.error?.message);
    if (!reply.error) Object.values(cells[field]).forEach(release);
  });
  return element("th", { scope: "col" }, label, element("small", {}, unit), reset, error);
}

function build({ bands, columns }, kept) {
  cells = Object.fromEntries(columns.map(({ field }) => [field, {}]));
  const line = (band, row) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, band),
      ...columns.map((column) =>
        row === ALL && column.field === POPULATION
          ? element("td", { id: "age-total" })
          : cellOf(column, row, band),
      ),
    );
  const head = element("tr", {}, phrase("th", word("ageBand"), { scope: "col" }), ...columns.map(heading));
  const body = element("tbody", {}, line(say("ageEveryone"), ALL), ...bands.map(line));
  holder.replaceChildren(element("table", {}, element("thead", {}, head), body));
  for (const [field, column] of Object.entries(kept))
    for (const [row, old] of Object.entries(column).filter(([, cell]) => cell.pending)) {
      const cell = cells[field][row];
      [cell.pending, cell.box.value] = [true, old.box.value];
      mark(cell, JSON.parse(old.error.firstElementChild?.dataset.say ?? "null"));
    }
}

function fill(cell, value, placeholder) {
  // Cells are narrow; the scenario keeps every digit.
  const text = value == null ? "" : formatNumber(value >= 1e5 ? Math.round(value) : +value.toPrecision(6));
  if (!cell.pending && cell.box.value !== text) cell.box.value = text;
  if (cell.box.placeholder !== placeholder) cell.box.placeholder = placeholder;
}

export function showValues(ages) {
  latest = ages;
  const layout = JSON.stringify([ages.bands, ages.columns.map(({ field }) => field)]);
  if (layout !== shape?.layout || language() !== shape.language)
    build(ages, layout === shape?.layout ? cells : {});
  shape = { layout, language: language() };
  const automatic = say("automatic");
  for (const { field, values } of ages.columns) {
    values.forEach((value, row) => fill(cells[field][row], value, value == null ? automatic : ""));
    holder.querySelector(`[data-field="${field}"]`).hidden = scenario.read(field) == null;
    const same = values.every((value) => value === values[0]);
    if (field === POPULATION)
      holder.querySelector("#age-total").textContent = formatNumber(Math.round(values.reduce((a, b) => a + b)));
    else fill(cells[field][ALL], same ? values[0] : null, same ? automatic : say("several"));
  }
}

// Another scenario has other cells.
scenario.subscribe((_, fields) => fields || (shape = null));

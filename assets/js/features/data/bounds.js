// The boxes for a free value's limits. Each is made once, so what is typed in it outlasts a redrawn table.
import { element } from "../../core/dom.js";
import { formatNumber, named, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { fill, tell } from "../../core/widgets.js";
import { dateOf, dayNumber } from "../timeline/entries.js";
import { askAbout, inTurn } from "./parts.js";

/** @typedef {import("../../core/protocol.js").FreeRow} Row */
/** @typedef {Pick<Row, "field" | "low" | "high"> & Partial<Pick<Row, "bands">>} Entry */
/** @typedef {"low" | "high"} Side */
/** @typedef {{node: HTMLElement, box: HTMLInputElement, error: HTMLElement}} Cell */

/** @type {Map<string, Cell>} */
const cells = new Map();
let redrawing = false;

/** @returns {Entry[]} The values that the scenario sets free. */
export const free = () => scenario.read("fit.free") ?? [];

/** @type {(one: Entry, other: Entry) => boolean} */
export const same = (one, other) =>
  one.field === other.field && String(one.bands ?? "") === String(other.bands ?? "");

/** @param {Row} row */
const isDated = (row) => row.field.endsWith(".day");

/** @type {(cell: Cell, message?: import("../../core/protocol.js").Text) => void} */
function showError({ box, error }, message) {
  tell(error, message);
  box.setAttribute("aria-invalid", String(Boolean(message)));
}

/** @type {(cell: Cell, row: Row, side: Side) => Promise<void>} */
async function commit(cell, row, side) {
  const typed = cell.box.value;
  const text = isDated(row) && typed ? formatNumber(dayNumber(typed)) : typed;
  const reply = await inTurn(
    () => askAbout("fit-bound", { text }),
    (/** @type {{value: number}} */ { value }) =>
      scenario.edit({ "fit.free": free().map((one) => (same(one, row) ? { ...one, [side]: value } : one)) }),
  );
  // More may have been typed while the reply was on its way.
  if (cell.box.value !== typed) return;
  showError(cell, reply.error?.message);
  if (reply.error) return;
  delete cell.box.dataset.editing;
  boundBox(row, side);
}

/** @type {(id: string, row: Row, side: Side) => Cell} */
function newCell(id, row, side) {
  const kind = isDated(row) ? { type: "date" } : { type: "text", inputmode: "decimal" };
  const box = element("input", { id, class: "box", autocomplete: "off", ...kind });
  const error = element("p", { class: "error", role: "alert" });
  const cell = { node: element("div", {}, box, error), box, error };
  let unsent = false;
  const send = () => {
    if (!unsent || redrawing) return;
    unsent = false;
    commit(cell, row, side);
  };
  box.addEventListener("input", () => {
    box.dataset.editing = "true";
    unsent = true;
  });
  box.addEventListener("change", send);
  // A box that has moved to a redrawn table reports no change for what was typed before.
  box.addEventListener("blur", send);
  cells.set(id, cell);
  return cell;
}

/**
 * The box for one limit of a row, brought up to date unless it holds text that the scenario has not taken.
 * @param {Row} row
 * @param {Side} side
 */
export function boundBox(row, side) {
  const id = `fit-${row.key}-${side}`;
  const cell = cells.get(id) ?? newCell(id, row, side);
  const entry = free().find((one) => same(one, row));
  cell.box.disabled = !entry;
  if (!entry) {
    delete cell.box.dataset.editing;
    showError(cell);
  }
  const value = (entry ?? row)[side];
  fill(cell.box, isDated(row) ? (dateOf(value)?.toISOString().slice(0, 10) ?? "") : formatNumber(value));
  const name = word(side === "low" ? "fitLow" : "fitHigh");
  named(cell.box, { en: `${name.en}: ${row.label.en}`, pt: `${name.pt}: ${row.label.pt}` });
  return cell.node;
}

/**
 * Moving a box takes the focus from it, which must neither send half a number nor stop the typing.
 * @param {() => void} draw Puts the boxes in a new table.
 */
export function keepingFocus(draw) {
  const focused = document.activeElement;
  redrawing = true;
  draw();
  redrawing = false;
  if (focused !== document.activeElement) document.getElementById(focused?.id ?? "")?.focus();
}

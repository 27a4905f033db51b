// The table of a sheet's places. A click on a row opens that place.
import { element } from "../../core/dom.js";
import { table } from "../../core/fields.js";
import { inLanguage, say } from "../../core/language.js";
import { labelled } from "../../core/widgets.js";
import { fold } from "../territory/region-search.js";
import { part } from "./parts.js";
import * as store from "./store.js";

/** @typedef {import("../../core/types.js").Localised<import("../../core/protocol.js").RankedPlace>} Row */

// A shorter list is taken in at a glance.
const FEWEST_TO_SEARCH = 16;

/** @param {Row} row */
function cells({ name, cells, doubts }) {
  const opener = element("button", { type: "button", class: "link", "data-place": name }, name);
  const doubted = doubts.length ? element("small", { title: doubts.join(" ") }, say("outlookDoubted")) : null;
  return [
    element("div", {}, opener, doubted),
    ...cells.map(({ value, detail, tone }) =>
      element("div", { "data-tone": tone }, element("b", {}, value), element("small", {}, detail)),
    ),
  ];
}

/** @param {HTMLTableRowElement} row */
const placeOf = (row) => row.querySelector("button")?.dataset.place ?? "";

/** @param {import("../../core/protocol.js").Ranking} ranking */
export function showRanking(ranking) {
  const rows = inLanguage(ranking.rows);
  const drawn = table(["outlookPlace", ...ranking.head], rows.map(cells), ranking.headline.context);
  const lines = [...drawn.querySelectorAll("tbody")].flatMap((body) => [...body.rows]);
  for (const line of lines) line.addEventListener("click", () => store.change({ place: placeOf(line) }));
  const search = /** @type {HTMLInputElement} */ (element("input", { type: "search", class: "box" }));
  search.addEventListener("input", () => {
    for (const line of lines) line.hidden = !fold(placeOf(line)).includes(fold(search.value));
  });
  const failures = ranking.failures.map(({ field, message }) =>
    element("li", {}, `${field}: ${inLanguage(message)}`),
  );
  part("ranking").replaceChildren(
    rows.length < FEWEST_TO_SEARCH
      ? ""
      : element("div", { class: "data-line" }, labelled("outlookFind", search)),
    drawn,
    element("ul", { class: "data-notices" }, ...failures),
  );
}

// The Ages view's bars and heat map. Both are tables, so each is its own text equivalent.
import { element, fillList, setText } from "../../core/dom.js";
import { language, locale, phrase, say, word } from "../../core/language.js";

const formats = {};
let drawnMatrix;

function fixed(value, places) {
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
  formats[locale() + places] ??= new Intl.NumberFormat(locale(), digits);
  return value == null ? "–" : formats[locale() + places].format(value);
}

const heading = (scope, text) => element("th", { scope }, text);

function outcomeCard() {
  const titles = ["ageBand", "ageCount", "ageRate"].map((name) => phrase("th", word(name), { scope: "col" }));
  const head = element("thead", {}, element("tr", {}, ...titles));
  return element("section", { class: "plan-card" }, element("h3"), element("table", {}, head, element("tbody")));
}

export function showOutcomes({ bands, outcomes }) {
  const labels = [...bands, say("ageEveryone")];
  const newRow = () => element("tr", {}, heading("row"), element("td"), element("td"));
  fillList(document.getElementById("age-outcomes"), outcomes, outcomeCard, (card, outcome) => {
    card.dataset.outcome = outcome.name;
    setText(card.firstChild, outcome.label);
    const series = [outcome.counts, outcome.rates];
    const highest = series.map((values) => Math.max(...values.slice(0, -1)));
    fillList(card.querySelector("tbody"), [...labels.keys()], newRow, (row, band) => {
      setText(row.firstChild, labels[band]);
      series.forEach((values, index) => {
        const cell = row.children[index + 1];
        setText(cell, fixed(values[band], highest[index] < 100 ? 1 : 0));
        const share = band < bands.length && highest[index] ? values[band] / highest[index] : 0;
        cell.style.setProperty("--share", `${(100 * share).toFixed(1)}%`);
      });
    });
  });
}

export function showMatrix({ bands, contacts: { matrix, highest } }) {
  const state = JSON.stringify([bands, matrix, highest, language()]);
  if (state === drawnMatrix) return;
  drawnMatrix = state;
  // The square root keeps the few contacts between generations visible.
  const shade = (value) => `--share: ${(100 * Math.sqrt(value / highest)).toFixed(1)}%`;
  const cell = (value) => element("td", { style: shade(value) }, fixed(value, 2));
  const corner = phrase("th", word("ageBand"), { scope: "col" });
  const head = element("tr", {}, corner, ...bands.map((band) => heading("col", band)));
  const rows = matrix.map((row, band) => element("tr", {}, heading("row", bands[band]), ...row.map(cell)));
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows));
  document.getElementById("age-matrix").replaceChildren(table);
}

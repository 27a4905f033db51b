// Bands and the tornado chart. They are asked for only when the sliders rest, so they never hold up a drag.
import { showCharts } from "../../charts/chart.js";
import { byId, element, fillList, setText } from "../../core/dom.js";
import { showFigures } from "../../charts/figures.js";
import { language, phrase, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import { setOptions, showRanges } from "./ranges.js";
import * as scenario from "../../core/scenario.js";
import { keepUpToDate } from "../../core/slow-results.js";

const outcome = element("select", { id: "tornado-outcome" });

function showTornado({ bars, note }) {
  const end = () => element("div", { class: "swing" }, element("span", {}, element("i")), element("span"));
  const row = () => element("li", {}, element("span", { class: "swing-name" }), end(), end());
  setText(byId("tornado-note"), note);
  fillList(byId("tornado"), bars, row, (node, { name, label, ends }) => {
    node.dataset.swing = name;
    setText(node.firstChild, label);
    ends.forEach(({ text, shift }, index) => {
      const [track, caption] = node.children[index + 1].children;
      const [left, width] = [50 + 50 * Math.min(shift, 0), 50 * Math.abs(shift)];
      Object.assign(track.firstChild.style, { left: `${left}%`, width: `${width}%` });
      setText(caption, text);
    });
  });
}

function show(reply) {
  fillList(byId("bands-basis"), reply.basis, () => element("p", { class: "explanation" }), setText);
  showFigures(byId("risk-figures"), reply.risks);
  showFigures(byId("spread-figures"), reply.spreads);
  showCharts(byId("band-charts"), reply.charts);
  showTornado(reply.tornado);
}

const update = keepUpToDate("bands", {
  wanted: () => Boolean(live.answer()?.uncertainty),
  build: () => ({ document: scenario.get(), language: language(), outcome: outcome.value }),
  show,
  resultsId: "band-results",
  errorId: "bands-error",
});

live.onAnswer(({ uncertainty }) => {
  if (!uncertainty) return;
  if (!outcome.isConnected) byId("tornado-choice").append(element("label", {}, phrase("span", word("outcome")), outcome));
  showRanges(uncertainty);
  setOptions(outcome, Object.entries(uncertainty.outcomes));
});
outcome.addEventListener("change", update);

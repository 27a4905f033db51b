// Bands and the tornado chart. They are asked for only when the sliders rest, so they never hold up a drag.
import { showCharts } from "../../charts/chart.js";
import { byId, element, fillList, setText } from "../../core/dom.js";
import { showFigures } from "../../charts/figures.js";
import { discard, JobBar } from "../../core/jobs.js";
import { language, phrase, say, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import { setOptions, showRanges } from "./ranges.js";
import * as scenario from "../../core/scenario.js";
import { gate } from "../../core/server.js";

const outcome = element("select", { id: "tornado-outcome" });
const bar = new JobBar({ id: "bands-job" });
let shownKey;
// The request that the bar is about, also once the user has cancelled it.
let jobKey;

const build = () => ({ document: scenario.get(), language: language(), outcome: outcome.value });
const markStale = () => byId("band-results").setAttribute("aria-busy", JSON.stringify(build()) !== shownKey);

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

function startJob(kind, request) {
  const key = JSON.stringify(request);
  if (key === jobKey || key !== JSON.stringify(build())) return;
  jobKey = key;
  byId("band-results").before(bar.node);
  bar.start(kind, request, (result, token) => {
    discard(token);
    receive(result, request);
  });
}

function receive(reply, request) {
  setText(byId("bands-error"), reply.error?.message[language()] ?? "");
  if (reply.error) return;
  if (reply.job) return startJob(reply.job, request);
  shownKey = JSON.stringify(request);
  fillList(byId("bands-basis"), reply.basis, () => element("p", { class: "explanation" }), setText);
  showFigures(byId("risk-figures"), reply.risks);
  showFigures(byId("spread-figures"), reply.spreads);
  showCharts(byId("band-charts"), reply.charts);
  showTornado(reply.tornado);
  markStale();
  // Charts out of view are drawn at the next pause.
  live.refresh();
}

const fail = () => setText(byId("bands-error"), say("bandsFailed"));
const send = gate("bands", { build, receive, fail });

function update() {
  const key = JSON.stringify(build());
  if (jobKey && key !== jobKey) {
    jobKey = undefined;
    bar.stop();
  }
  if (!live.answer()?.uncertainty) return;
  markStale();
  if (key !== shownKey && key !== jobKey && live.isCurrent()) send();
}

live.onAnswer(({ uncertainty }) => {
  if (!uncertainty) return;
  if (!outcome.isConnected) byId("tornado-choice").append(element("label", {}, phrase("span", word("outcome")), outcome));
  showRanges(uncertainty);
  setOptions(outcome, Object.entries(uncertainty.outcomes));
  markStale();
});
live.onPause(update);
outcome.addEventListener("change", update);

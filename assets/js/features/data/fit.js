// Runs the fit of components/features/data/fitting.py as a job, and shows, saves and applies its result.
import { showCharts } from "../../charts/chart.js";
import { prepare } from "./free.js";
import { change, listOf, table } from "./parts.js";
import { byId, element } from "../../core/dom.js";
import { discard, JobBar } from "../../core/jobs.js";
import { inLanguage, onLanguage, phrase, say } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { saveAs } from "../../core/transfer.js";
import { tell } from "../../core/widgets.js";

const bar = new JobBar({ id: "fit-job" });
let result = null;
let fittedFrom;

/** The keys that a fit neither reads nor changes, and the rest. */
function split({ days, name, pinned, alternatives, uncertainty, ...rest }) {
  const aside = Object.entries({ days, name, pinned, alternatives, uncertainty });
  return [Object.fromEntries(aside.filter(([, value]) => value !== undefined)), rest];
}

const essence = (document) => JSON.stringify(split(document)[1]);

function showFreshness() {
  if (result) byId("fit-stale").hidden = [fittedFrom, essence(result.document)].includes(essence(scenario.get()));
}

function drawCharts() {
  if (result) showCharts(byId("fit-charts"), inLanguage(result.charts));
}

function show() {
  const row = ({ label, value, interval, warning }) => [
    element("span", {}, phrase("span", label), warning && phrase("small", warning, { class: "data-warning" })),
    phrase("span", value),
    phrase("span", interval),
  ];
  byId("fit-result").hidden = false;
  const headings = ["fitValue", "fitEstimate", "fitInterval"];
  byId("fit-estimates").replaceChildren(table(headings, result.estimates.map(row), "fitEstimates"));
  tell(byId("fit-summary"), result.summary);
  listOf(byId("fit-notices"), result.notices);
  listOf(byId("fit-errors"), result.errors);
  drawCharts();
  showFreshness();
  // Charts are drawn properly at the pause that follows an answer.
  live.refresh();
}

async function run() {
  if (!(await prepare())) return;
  const { pinned, ...asked } = scenario.get();
  bar.start("fit", { document: asked }, (found, token) => {
    discard(token);
    [result, fittedFrom] = [found, essence(asked)];
    show();
    if (byId("fit-run") === document.activeElement) byId("fit-result").scrollIntoView();
  });
}

function apply() {
  change({ ...split(result.document)[1], ...split(scenario.get())[0] }, "fitApplied");
}

function save() {
  const report = { ...result.report, scenario: result.document };
  saveAs(`surto-${say("fitFile")}.json`, JSON.stringify(report, null, 2));
}

export function startFit() {
  byId("fit-progress").append(bar.node);
  byId("fit-run").addEventListener("click", run);
  byId("fit-apply").addEventListener("click", apply);
  byId("fit-save").addEventListener("click", save);
  onLanguage(drawCharts);
  scenario.subscribe(({ observations }) => {
    if (!observations) bar.stop();
    showFreshness();
  });
}

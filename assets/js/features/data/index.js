// The Data view: observations beside the model. Reading files and fitting are in the scripts that it starts.
import { showCharts } from "../../charts/chart.js";
import { startFit } from "./fit.js";
import { startFree } from "./free.js";
import { startIntake } from "./intake.js";
import { change, select } from "./parts.js";
import { byId, element, fillList, setText } from "../../core/dom.js";
import { formatNumber, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { labelled } from "../../core/widgets.js";

const shown = { ages: "", daily: null, whole: false };
let listedBands;
let errors = {};
let shares = [];

function choose(key, value) {
  shown[key] = value;
  live.refresh();
}

function either(key, name, [off, on]) {
  const options = [["", word(off)], ["on", word(on)]];
  return labelled(name, select(options, "", (value) => choose(key, Boolean(value)), { id: `data-${key}` }));
}

function countsChoice() {
  const options = [["", word("dataAutomatic")], ["off", word("dataCumulative")], ["on", word("dataDaily")]];
  const chosen = (value) => choose("daily", value ? value === "on" : null);
  return labelled("dataCounts", select(options, "", chosen, { id: "data-daily" }));
}

function showBands(bands, chosen) {
  const listed = JSON.stringify([bands, chosen]);
  if (listed === listedBands) return;
  listedBands = listed;
  const focused = document.activeElement.id === "data-ages";
  const box = select(bands, chosen, (value) => choose("ages", value), { id: "data-ages" });
  byId("data-bands").replaceChildren(bands.length > 1 ? labelled("ageBand", box) : "");
  if (focused) box.focus();
}

function shareBox() {
  const box = element("input", { class: "box", type: "text", inputmode: "decimal", autocomplete: "off" });
  box.addEventListener("input", () => (box.editing = true));
  box.addEventListener("change", () => {
    box.editing = false;
    live.type(box.name, box.value);
  });
  return element("label", {}, element("span"), box, element("span", { class: "error", role: "alert" }));
}

function showShares() {
  fillList(byId("data-detection"), shares, shareBox, (label, { field, name, percent }) => {
    const [caption, box, error] = label.children;
    const id = `field-${field.replaceAll(".", "-")}`;
    Object.assign(box, { id, name: field });
    label.id = `${id}-label`;
    error.id = `${id}-error`;
    setText(caption, name);
    setText(error, errors[field] ?? "");
    box.setAttribute("aria-invalid", field in errors);
    if (!box.editing) box.value = live.typedText(field) ?? formatNumber(percent);
  });
}

function showSteps({ observations }, fields) {
  byId("data-steps").hidden = !observations;
  if (!fields) byId("data-read-notices").replaceChildren();
}

live.addToRequest("observed", () => shown);
live.onAnswer(({ data }) => {
  if (!data) return;
  setText(byId("data-source"), data.source);
  showBands(Object.entries(data.bands), data.band);
  shares = data.shares;
  showCharts(byId("data-charts"), data.charts);
});
live.onStatus((status) => {
  if (status.state === "ready") errors = status.errors;
  showShares();
});
scenario.subscribe(showSteps);
showSteps(scenario.get());

byId("data-shown").prepend(
  countsChoice(),
  either("whole", "dataPeriod", ["dataObservedDays", "dataWholeHorizon"]),
);
byId("data-remove").addEventListener("click", () => {
  const { observations, fit, ...rest } = scenario.get();
  change(rest, "dataRemoved");
});
startIntake();
startFree();
startFit();

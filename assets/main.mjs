// Starts the page once Dash has drawn its shell.
import { loadPlotly } from "./js/charts/chart.js";
import { startControls } from "./js/controls/index.js";
import { onMount } from "./js/core/dom.js";
import { startLanguage } from "./js/core/language.js";
import * as live from "./js/core/live.js";
import { startModels } from "./js/shell/model-picker.js";
import { startCarrying } from "./js/shell/carrying.js";
import { startDiseases } from "./js/shell/disease-picker.js";
import { localDate } from "./js/core/today.js";
import { mountPlacePicker } from "./js/shell/place-picker.js";
import * as scenario from "./js/core/scenario.js";
import { loadFeature, startShell } from "./js/shell/index.js";

onMount("#page", async (page) => {
  const boot = JSON.parse(page.dataset.boot);
  loadPlotly(boot.plotlyLocales);
  startLanguage(boot.words);
  scenario.replace({ ...boot.document, start: localDate() });
  startControls();
  startModels();
  startDiseases();
  onMount("#place-picker", mountPlacePicker);
  startShell();
  startCarrying();
  boot.features.forEach(loadFeature);
  live.start();
});

// For the console, tests and benchmarks.
window.surto = { scenario, live };

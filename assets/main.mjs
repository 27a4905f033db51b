// Starts the page once Dash has drawn its shell.
import { loadPlotly } from "./js/chart.js";
import { startControls } from "./js/controls.js";
import { onMount } from "./js/dom.js";
import { startLanguage } from "./js/language.js";
import * as live from "./js/live.js";
import { startModels } from "./js/models.js";
import { mountPlacePicker } from "./js/places.js";
import * as scenario from "./js/scenario.js";
import { startShell } from "./js/shell.js";
import { startTerritory } from "./js/territory-editor.js";

onMount("#page", async (page) => {
  const boot = JSON.parse(page.dataset.boot);
  loadPlotly(boot.plotlyLocales);
  startLanguage(boot.words);
  scenario.replace(boot.document);
  startControls();
  startModels();
  onMount("#place-picker", mountPlacePicker);
  startShell();
  startTerritory();
  await Promise.all(boot.scripts.map((script) => import(`./js/${script}`)));
  live.start();
});

// For the console, tests and benchmarks.
window.surto = { scenario, live };

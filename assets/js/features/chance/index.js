// Random runs of the open scenario.
import { showCharts } from "../../charts/chart.js";
import { showFigures } from "../../charts/figures.js";
import { byId, element, fillList, onMount, setText } from "../../core/dom.js";
import { language, locale, phrase, say, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { keepUpToDate } from "../../core/slow-results.js";

/** @import {Answer} from "../../core/types.js" */

// Short enough to be read out to a class.
const MOST_SEED = 100_000;

const runs = /** @type {HTMLSelectElement} */ (element("select"));

/** @param {NonNullable<Answer["chance"]>} chance */
function showChoices({ obstacle, offered_runs, runs: count, seed }) {
  setText(byId("chance-obstacle"), obstacle ?? "");
  for (const id of ["chance-choices", "chance-results", "chance-error"])
    byId(id)?.toggleAttribute("hidden", Boolean(obstacle));
  /** @param {HTMLOptionElement} option @param {number} offered */
  const describe = (option, offered) => {
    option.value = String(offered);
    setText(option, offered.toLocaleString(locale()));
  };
  fillList(runs, offered_runs, () => element("option"), describe);
  runs.value = String(count);
  setText(byId("chance-seed"), say("randomSeed").replace("{seed}", String(seed)));
}

live.onAnswer((/** @type {Answer} */ { chance }) => chance && showChoices(chance));

keepUpToDate("random-runs", {
  wanted: () => live.answer()?.chance?.obstacle === null,
  build: () => ({ document: scenario.get(), language: /** @type {"en" | "pt"} */ (language()) }),
  show({ beds, outbreak, charts }) {
    showFigures(byId("chance-beds"), beds);
    showFigures(byId("chance-figures"), outbreak);
    showCharts(byId("chance-charts"), charts);
  },
  resultsId: "chance-results",
  errorId: "chance-error",
});

runs.addEventListener("change", () => scenario.edit({ "random.runs": Number(runs.value) }));
onMount("#chance-runs", (/** @type {HTMLElement} */ label) =>
  label.append(phrase("span", word("randomRuns")), runs),
);
onMount("#chance-again", (/** @type {HTMLElement} */ button) =>
  button.addEventListener("click", () =>
    scenario.edit({ "random.seed": Math.ceil(Math.random() * MOST_SEED) }),
  ),
);

import { showCharts } from "../../charts/chart.js";
import { fillList, element, setText } from "../../core/dom.js";
import { showFigures } from "../../charts/figures.js";
import * as live from "../../core/live.js";

live.onAnswer(({ overview }) => {
  if (!overview) return;
  showFigures(document.getElementById("resource-figures"), overview.resources);
  showFigures(document.getElementById("epidemic-figures"), overview.epidemic);
  showCharts(document.getElementById("overview-charts"), overview.charts);
  fillList(document.getElementById("caveats"), overview.caveats, () => element("li"), setText);
  setText(document.getElementById("citation"), overview.citation);
});

// A short screen or a warning can leave the first chart under the phone's sheet of controls.
const sheet = document.getElementById("controls");
sheet.addEventListener("pointerdown", ({ target }) => {
  if (!target.closest(".slider") || getComputedStyle(sheet).position !== "fixed") return;
  const feet = [...document.querySelectorAll("#overview-charts .plot")].map((plot) => plot.getBoundingClientRect().bottom);
  const covered = Math.min(...feet) - sheet.getBoundingClientRect().top;
  if (feet.length && covered > 0) scrollBy(0, covered);
});

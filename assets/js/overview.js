import { showCharts } from "./chart.js";
import { fillList, element, setText } from "./dom.js";
import { showFigures } from "./figures.js";
import * as live from "./live.js";

live.onAnswer(({ overview }) => {
  if (!overview) return;
  showFigures(document.getElementById("resource-figures"), overview.resources);
  showFigures(document.getElementById("epidemic-figures"), overview.epidemic);
  showCharts(document.getElementById("overview-charts"), overview.charts);
  fillList(document.getElementById("caveats"), overview.caveats, () => element("li"), setText);
  setText(document.getElementById("citation"), overview.citation);
});

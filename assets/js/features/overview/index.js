// The first screen: the cards, the large chart that they switch, and the rest.
import { showCharts } from "../../charts/chart.js";
import { showFigures } from "../../charts/figures.js";
import { element, fillList, setText } from "../../core/dom.js";
import * as live from "../../core/live.js";
import { showLeading } from "./leading.js";

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

live.onAnswer((/** @type {import("../../core/types.js").Answer} */ { overview }) => {
  if (!overview) return;
  showFigures(part("resource-figures"), overview.resources);
  showFigures(part("epidemic-figures"), overview.epidemic);
  showCharts(part("overview-charts"), overview.charts);
  showLeading(overview);
  fillList(part("caveats"), overview.caveats, () => element("li"), setText);
  setText(part("citation"), overview.citation);
});

const sheet = part("controls");
let sliding = false;

/** A short screen or a long headline can leave the large chart under the phone's sheet of controls. */
function uncoverChart() {
  const plot = document.querySelector("#overview .leading .plot");
  if (!plot || !sliding || getComputedStyle(sheet).position !== "fixed") return;
  const covered = plot.getBoundingClientRect().bottom - sheet.getBoundingClientRect().top;
  if (covered > 0) scrollBy(0, covered);
}

sheet.addEventListener("pointerdown", ({ target }) => {
  sliding = target instanceof Element && target.closest(".slider") !== null;
  uncoverChart();
});
for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (sliding = false), true);
new ResizeObserver(uncoverChart).observe(part("summary"));

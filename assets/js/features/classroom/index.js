// The Classroom door: the lessons, and the chart, diagram and equations of the open scenario's model.
import { showCharts } from "../../charts/chart.js";
import { fromBase64 } from "../../core/base64.js";
import { byId } from "../../core/dom.js";
import * as live from "../../core/live.js";
import { DayPlayer } from "../../core/player.js";
import { Diagram } from "./diagram.js";
import { showEquations } from "./equations.js";
import { showLesson } from "./lessons.js";

/** @import {Answer} from "../../core/types.js" */

const structures = new Map();
/** @type {Diagram} */
let diagram;
/** @type {DayPlayer} */
let player;
let subject = "";

/** One series for each box or flow. @param {string} packed @param {number} days */
function series(packed, days) {
  const values = new Float64Array(fromBase64(packed).buffer);
  const length = days + 1;
  return Array.from({ length: values.length / length }, (_, row) =>
    values.subarray(row * length, (row + 1) * length),
  );
}

live.addToRequest("structures", () => [...structures.keys()]);
live.onAnswer((/** @type {Answer} */ { classroom, model }) => {
  if (!classroom) return;
  const { key, start, days, last_day, stocks, rates, lesson } = classroom;
  showLesson(lesson);
  showCharts(byId("classroom-charts"), classroom.charts);
  diagram ??= new Diagram(byId("diagram"));
  player ??= new DayPlayer(byId("diagram-player"), (/** @type {number} */ day) => diagram.showDay(day));
  if (!structures.has(key)) structures.set(key, classroom.structure);
  if (diagram.structure !== structures.get(key)) {
    diagram.setStructure(structures.get(key));
    showEquations(structures.get(key).equations);
  }
  byId("equation-regions")?.toggleAttribute("hidden", classroom.regions === 1);
  diagram.setSeries(series(stocks, days), rates && series(rates, days));
  // A new subject opens on its peak, where there is most to see.
  const shown = `${model} ${lesson?.name} ${last_day < days}`;
  const fresh = subject !== shown;
  subject = shown;
  player.setPeriod(start, last_day, fresh ? classroom.opening_day : player.day);
  diagram.showDay(player.day);
});

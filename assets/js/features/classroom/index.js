import { fromBase64 } from "../../core/base64.js";
import { Diagram } from "./diagram.js";
import { showEquations } from "./equations.js";
import { showLesson } from "./lessons.js";
import * as live from "../../core/live.js";
import { DayPlayer } from "../../core/player.js";

const structures = new Map();
let diagram, player, subject;

function series(packed, days) {
  const values = new Float64Array(fromBase64(packed).buffer);
  const length = days + 1;
  return Array.from({ length: values.length / length }, (_, row) =>
    values.subarray(row * length, (row + 1) * length),
  );
}

live.addToRequest("structures", () => [...structures.keys()]);
live.onAnswer(({ classroom, model }) => {
  if (!classroom) return;
  const { key, start, days, stocks, rates, lesson } = classroom;
  diagram ??= new Diagram(document.getElementById("diagram"));
  player ??= new DayPlayer(document.getElementById("diagram-player"), (day) => diagram.showDay(day));
  if (!structures.has(key)) structures.set(key, classroom.structure);
  if (diagram.structure !== structures.get(key)) {
    diagram.setStructure(structures.get(key));
    showEquations(structures.get(key).equations);
  }
  document.getElementById("equation-regions").hidden = classroom.regions === 1;
  diagram.setSeries(series(stocks, days), rates && series(rates, days));
  // A new subject opens on its peak, where there is most to see.
  const fresh = subject !== `${model} ${lesson?.name}`;
  subject = `${model} ${lesson?.name}`;
  player.setPeriod(start, days, fresh ? (classroom.peak ?? 0) : player.day);
  diagram.showDay(player.day);
  showLesson(lesson);
});

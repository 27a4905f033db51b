// Results by age come with the answer, except for a large territory, where a job works them out.
import { showOutcomes } from "./results.js";
import { discard, JobBar } from "../../core/jobs.js";
import { language } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";

const bar = new JobBar({ id: "ages-job" });
let asked;

export function followOutcomes(ages) {
  const request = live.withRun({ document: scenario.get(), language: language() });
  // The token stands for the scenario, whatever its name and pins.
  const key = ages.outcomes ? undefined : `${request.run} ${request.language}`;
  if (key && key === asked) return;
  asked = key;
  bar.stop();
  showOutcomes({ bands: ages.bands, outcomes: ages.outcomes ?? [] });
  if (ages.outcomes) return;
  document.getElementById("age-outcomes").before(bar.node);
  bar.start("ages", request, (outcomes, token) => {
    discard(token);
    showOutcomes({ bands: ages.bands, outcomes });
  });
}

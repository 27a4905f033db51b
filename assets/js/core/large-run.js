// A scenario too large for the live path is run as a job. The server keeps its states under the job's token.
import { phrase, word } from "./language.js";
import { discard, JobBar } from "./jobs.js";

let bar;
let token;
// What the server last asked for, as {key, document}, and the key of the job that the bar is about.
let needed = null;
let started = null;

export const runToken = () => token;
export const isNeeded = () => needed !== null;
export const isRunning = () => Boolean(bar?.running);

/** Notes the run that the scenario lacks, or null. A job for any other is dropped. */
export function need(run) {
  if (!run && !needed) return;
  needed = run;
  if (!bar) {
    bar = new JobBar({ id: "run-job" });
    document.getElementById("run").prepend(bar.node, phrase("p", word("outOfDate"), { id: "out-of-date" }));
  }
  document.getElementById("results").dataset.outdated = Boolean(run);
  if (run?.key === started) return;
  started = null;
  bar.stop();
}

/** Starts the run that is lacking, unless it is under way or the user has cancelled it. */
export function startNeeded(done, changed) {
  if (!needed || needed.key === started) return;
  started = needed.key;
  const keep = (_, fresh) => {
    discard(token);
    [token, started] = [fresh, null];
    done();
  };
  bar.start("run", { document: needed.document }, keep, changed);
}

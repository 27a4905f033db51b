// Moves bytes between the page, the server and the user's disk.
import { element } from "./dom.js";
import { discard, JobBar } from "./jobs.js";
import { withRun } from "./live.js";
import { clearProblem, showProblem } from "./messages.js";
import { attempt } from "./server.js";

// The server may have to compile a model first.
const PATIENCE_MS = 120_000;
const DOWNLOAD_LIFE_MS = 60_000;

export function saveAs(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** The job's result, `{error}` if it fails, or null if the user cancels it. */
function throughJob(kind, request) {
  const bar = new JobBar();
  document.getElementById("run").append(bar.node);
  return new Promise((resolve) => {
    const done = (result, token) => {
      discard(token);
      resolve(result);
    };
    bar.start(kind, request, done, (error) => bar.running || resolve(error ? { error } : null));
  }).finally(() => bar.node.remove());
}

/**
 * The service's reply, or null once the user has been told why there is none, under the word `refusal`.
 * A service hands slow work over by replying `{job: kind}`.
 */
export async function askOrTell(service, request, refusal) {
  const whole = withRun(request);
  let reply = await attempt(service, whole, PATIENCE_MS);
  if (reply.job) reply = await throughJob(reply.job, whole);
  if (!reply) return null;
  if (reply.error) showProblem(refusal, reply.error.message, reply.error.field);
  else if (service === "open") clearProblem();
  return reply.error ? null : reply;
}

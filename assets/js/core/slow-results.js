// Results that are too slow for a drag. They are asked for when the sliders rest, and as a job if need be.
import { byId, setText } from "./dom.js";
import { discard, JobBar } from "./jobs.js";
import { inLanguage, say } from "./language.js";
import * as live from "./live.js";
import { gate } from "./server.js";

/**
 * @import {AsJob, Failure} from "./protocol.js"
 * @import {JobKind, Reply, Request, Service} from "./types.js"
 */

/**
 * Keeps some results in step with the scenario. Returns the function to call when anything else that
 * `build` reads has changed.
 * @template {Service & JobKind} Name
 * @param {Name} service
 * @param {object} parts
 * @param {() => boolean} parts.wanted Whether the results are on show.
 * @param {() => Request<Name>} parts.build
 * @param {(reply: Exclude<Reply<Name>, AsJob>) => void} parts.show
 * @param {string} parts.resultsId Of the element that is marked busy while its results are out of date.
 * @param {string} parts.errorId
 */
export function keepUpToDate(service, { wanted, build, show, resultsId, errorId }) {
  const bar = new JobBar({ id: `${service}-job` });
  let shownKey = "";
  // The request that the bar is about, also once the user has cancelled it.
  let jobKey = "";
  const presentKey = () => JSON.stringify(build());
  const markStale = () => byId(resultsId)?.setAttribute("aria-busy", String(presentKey() !== shownKey));

  /** @param {Request<Name>} request */
  function startJob(request) {
    const key = JSON.stringify(request);
    if (key === jobKey || key !== presentKey()) return;
    jobKey = key;
    byId(resultsId)?.before(bar.node);
    bar.start(service, request, (/** @type {Reply<Name>} */ result, /** @type {string} */ token) => {
      discard(token);
      receive(result, request);
    });
  }

  /** @param {Reply<Name>} reply @param {Request<Name>} request */
  function receive(reply, request) {
    const { error, job } = /** @type {Partial<Failure & AsJob>} */ (reply);
    setText(byId(errorId), error ? inLanguage(error.message) : "");
    if (error) return;
    if (job) return startJob(request);
    shownKey = JSON.stringify(request);
    show(/** @type {Exclude<Reply<Name>, AsJob>} */ (reply));
    markStale();
    // Charts out of view are drawn at the next pause.
    live.refresh();
  }

  const send = gate(service, { build, receive, fail: () => setText(byId(errorId), say("resultsFailed")) });

  function update() {
    const key = presentKey();
    if (jobKey && key !== jobKey) {
      jobKey = "";
      bar.stop();
    }
    if (!wanted()) return;
    markStale();
    if (key === shownKey) setText(byId(errorId), "");
    else if (key !== jobKey && live.isCurrent()) send();
  }

  live.onAnswer(() => wanted() && markStale());
  live.onPause(update);
  return update;
}

// Calls the Dash callbacks of components/protocol/services.py.
import { post } from "../bridge/dash.js";
import { bridged } from "../bridge/switch.js";
import { word } from "./language.js";

/**
 * @import {Failure, Problem} from "./protocol.js"
 * @import {Reply, Request, Service} from "./types.js"
 * @typedef {Error & {status?: number, refusal?: Problem}} NoReply
 */

const TIMEOUT_MS = 8000;
// This file is at assets/VERSION/js/core/, under the page's own address.
const root = new URL("../../../../", import.meta.url);

/** @param {string} path */
export const address = (path) => root.pathname + path;

/**
 * A reply that says why there is none, with the word `name` as its message.
 * @param {string} name
 * @returns {Failure}
 */
export const failure = (name) => ({ error: { field: "", message: word(name) } });

/**
 * The problem for which a request is refused. Asking again would not help.
 * @param {Response} response
 */
async function refusalIn(response) {
  if (response.status >= 500) return undefined;
  const { error } = await response.json().catch(() => ({}));
  // A proxy refuses a large request in its own words.
  return error ?? (response.status === 413 ? failure("tooLarge").error : undefined);
}

/** @type {Map<string, Promise<unknown>>} */
const turns = new Map();
/** @type {Map<string, (reply: unknown) => void>} */
const waiting = new Map();

/**
 * The way without the bridge: sets the request's store, and waits for the callback to fill the reply's.
 * Dash keeps only a callback's newest call, so requests take turns.
 * @param {string} service @param {object} request @param {number} timeout
 */
function throughStores(service, request, timeout) {
  window.dash_clientside.server = {
    replied: (/** @type {unknown} */ reply, /** @type {string} */ store) => void waiting.get(store)?.(reply),
  };
  const call = () =>
    new Promise((resolve, reject) => {
      waiting.set(`${service}-reply`, resolve);
      setTimeout(reject, timeout, new Error(`${service}: no reply`));
      window.dash_clientside.set_props(`${service}-request`, { data: request });
    });
  const turn = (turns.get(service) ?? Promise.resolve()).then(call, call);
  turns.set(service, turn);
  return turn;
}

/**
 * Throws a `NoReply` if the server cannot be reached, fails, or refuses the request.
 * @template {Service} Name
 * @param {Name} service
 * @param {Request<Name>} request
 * @returns {Promise<Reply<Name> | Failure>}
 */
export async function ask(service, request, timeout = TIMEOUT_MS) {
  const outcome = bridged
    ? await post(root, service, request, timeout)
    : { reply: await throughStores(service, request, timeout) };
  if ("reply" in outcome) return /** @type {Reply<Name>} */ (outcome.reply);
  const { status } = outcome.failed;
  throw Object.assign(new Error(`${service}: ${status}`), {
    status,
    refusal: await refusalIn(outcome.failed),
  });
}

/**
 * As `ask`, but it never throws: without an answer, the reply is a failure like any other.
 * @type {typeof ask}
 */
export const attempt = (service, request, timeout) =>
  ask(service, request, timeout).catch(({ refusal }) => (refusal ? { error: refusal } : failure("noAnswer")));

/**
 * Keeps one request in flight; calls made meanwhile become one, built from the newest state.
 * A failure is tried again until it works.
 * @template {Service} Name
 * @param {Name} service
 * @param {object} parts
 * @param {() => Request<Name>} parts.build
 * @param {(reply: Reply<Name>, request: Request<Name>, newest: boolean) => void} parts.receive
 * @param {(error: NoReply) => void} parts.fail
 * @param {number} [parts.retryMs]
 */
export function gate(service, { build, receive, fail, retryMs = 1000 }) {
  let flying = false;
  let wanted = false;
  let retry = 0;

  async function send() {
    wanted = true;
    if (flying) return;
    clearTimeout(retry);
    [flying, wanted] = [true, false];
    const request = build();
    let reply;
    try {
      reply = /** @type {Reply<Name>} */ (await ask(service, request));
    } catch (error) {
      flying = false;
      retry = setTimeout(send, wanted ? 0 : retryMs);
      fail(/** @type {NoReply} */ (error));
      return;
    }
    flying = false;
    const newest = !wanted;
    // The server works on the next request while this reply is drawn.
    if (wanted) send();
    receive(reply, request, newest);
  }
  return send;
}

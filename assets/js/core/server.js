// Calls the Dash callbacks of components/services.py. Dash's own queue drops an answer once a newer
// request exists and has no time-out, so the page posts to the callback itself.
import { word } from "./language.js";

const TIMEOUT_MS = 8000;
const prefix = JSON.parse(document.getElementById("_dash-config").textContent).requests_pathname_prefix;

export const address = (path) => prefix + path;

/** A reply that says why there is none, with the word `name` as its message. */
export const failure = (name) => ({ error: { field: "", message: word(name) } });

/** The problem for which a request is refused. Asking again would not help. */
async function refusalIn(response) {
  if (response.status >= 500) return undefined;
  const { error } = await response.json().catch(() => ({}));
  // A proxy refuses a large request in its own words.
  return error ?? (response.status === 413 ? failure("tooLarge").error : undefined);
}

export async function ask(service, request, timeout = TIMEOUT_MS) {
  const input = { id: `${service}-request`, property: "data", value: request };
  const output = { id: `${service}-reply`, property: "data" };
  const response = await fetch(address("_dash-update-component"), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({
      output: `${output.id}.data`,
      outputs: output,
      inputs: [input],
      changedPropIds: [`${input.id}.data`],
    }),
    signal: AbortSignal.timeout(timeout),
  });
  if (!response.ok) {
    const { status } = response;
    const refusal = await refusalIn(response);
    throw Object.assign(new Error(`${service}: ${status}`), { status, refusal });
  }
  return (await response.json()).response[output.id].data;
}

/** As `ask`, but it never throws: without an answer, the reply is a failure like any other. */
export const attempt = (service, request, timeout) =>
  ask(service, request, timeout).catch(({ refusal }) => (refusal ? { error: refusal } : failure("noAnswer")));

/**
 * Keeps one request in flight; calls made meanwhile become one, built from the newest state.
 * A failure is tried again until it works. `receive(reply, request, newest)`.
 */
export function gate(service, { build, receive, fail, retryMs = 1000 }) {
  let flying = false;
  let wanted = false;
  let retry;

  async function send() {
    wanted = true;
    if (flying) return;
    clearTimeout(retry);
    [flying, wanted] = [true, false];
    const request = build();
    let reply;
    try {
      reply = await ask(service, request);
    } catch (error) {
      flying = false;
      retry = setTimeout(send, wanted ? 0 : retryMs);
      fail(error);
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

// Follows the background jobs of components/jobs, with a progress bar, Cancel and Run again.
import { element } from "./dom.js";
import { named, phrase, word } from "./language.js";
import { ask, failure } from "./server.js";

const POLL_MS = 200;
const RETRY_MS = 1000;
const MOST_STARTS = 4;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Stops a job, or frees its result. If this fails, the server drops the job by itself later. */
export const discard = (token) => token && ask("job", { token, cancel: true }).catch(() => {});

/** Resolves to the job's last status and its token, or to null once `signal` aborts. */
async function follow(kind, request, signal, report) {
  let token;
  let starts = 0;
  while (!signal.aborted) {
    const status = await ask("job", token ? { token } : { kind, request }).catch(({ refusal }) =>
      refusal ? { state: "failed", error: refusal } : { state: "offline" },
    );
    token ??= status.token;
    if (signal.aborted) break;
    if (status.state === "done" || status.state === "failed") return { ...status, token };
    if (status.state === "lost") {
      if (++starts === MOST_STARTS) return { state: "failed", ...failure("jobLost") };
      token = undefined;
    }
    report(status);
    await sleep(status.state === "offline" ? RETRY_MS : POLL_MS);
  }
  discard(token);
  return null;
}

/** Shows one job at a time. Put `node` in the page; it is hidden while there is nothing to say. */
export class JobBar {
  #text = element("p", { role: "status" });
  #meter = named(element("progress", { max: 1 }), word("jobWorking"));
  #button = element("button", { type: "button", class: "chip" });
  #running = null;
  #press;

  constructor(attributes = {}) {
    this.node = element("div", { ...attributes, class: "job", hidden: "" }, this.#text, this.#meter, this.#button);
    this.#button.addEventListener("click", () => this.#press());
  }

  get running() {
    return this.#running !== null;
  }

  /**
   * Replaces the present job. `done(result, token)` gets the result, also after Run again.
   * `changed(error)` is called when the job starts, is cancelled by the user or fails.
   */
  async start(kind, request, done, changed = () => {}) {
    this.#running?.abort();
    const running = (this.#running = new AbortController());
    const halt = (state, text, problem) => {
      this.stop();
      this.#press = () => this.start(kind, request, done, changed);
      this.#show(state, text);
      changed(problem);
    };
    const report = ({ state, share, text }) => {
      const usual = { running: "jobWorking", offline: "jobOffline" }[state] ?? "jobWaiting";
      this.#show("running", text ?? word(usual), share);
    };
    this.#press = () => halt("cancelled", word("jobCancelled"));
    report({ state: "queued" });
    changed();
    const last = await follow(kind, request, running.signal, report);
    if (!last) return;
    if (last.state === "failed") return halt("failed", last.error.message, last.error);
    this.stop();
    done(last.result, last.token);
  }

  /** Drops the present job, if any, and hides the bar. */
  stop() {
    this.#running?.abort();
    this.#running = null;
    this.node.hidden = true;
  }

  #show(state, text, share) {
    const say = (parent, words) => {
      if (parent.firstChild?.dataset.say !== JSON.stringify(words)) parent.replaceChildren(phrase("span", words));
    };
    this.node.hidden = false;
    this.node.dataset.state = state;
    say(this.#text, text);
    say(this.#button, word(state === "running" ? "jobCancel" : "jobAgain"));
    this.#meter.hidden = state !== "running";
    if (share == null) this.#meter.removeAttribute("value");
    else this.#meter.value = share;
  }
}

// Keeps the server's answer in step with the scenario, the typed text, the language and the view.
import { signal } from "./dom.js";
import { language, messagesOf, onLanguage } from "./language.js";
import { isNeeded, isRunning, need, runToken, startNeeded } from "./large-run.js";
import * as scenario from "./scenario.js";
import { gate } from "./server.js";

const PAUSE_MS = 250;
const COMPILE_POLL_MS = 200;
// Of the choices in components/scenarios/switches.py, those after which every part of the page starts afresh.
const WHOLE_SCENARIO = ["model", "example", "reset"];

const answered = signal();
const paused = signal();
const carried = signal();
const statusChanged = signal();
// Text that the server has not accepted yet, by field. Refused text stays, and is tried with each request.
const typed = new Map();
const extras = new Map();
// How many scripts are still to load. The first is the page's own.
let awaited = 1;
let moving = false;
let pause;
let latest = null;
let troubled = false;
// How many of a drag's frames have been shown, now and when each request was made.
let frames = 0;
const framesBefore = new WeakMap();
let showingFrame = false;

/** `listener(answer)` for each good answer; see components/shell/answer.py. */
export const onAnswer = answered.listen;
/** Called when answers have stopped coming: the time for slow, exact drawing. */
export const onPause = paused.listen;
/** `listener({state, errors})`; state is "ready" or the word for why not; errors are by field. */
export const onStatus = statusChanged.listen;
/** `listener(notes, before)` when an edit rescaled or dropped other values; `before` is the scenario without it. */
export const onCarried = carried.listen;
export const answer = () => latest;
/** False while a large scenario waits for its run, when only the controls' part of the answer is up to date. */
export const isCurrent = () => !isNeeded();
export const typedText = (field) => typed.get(field)?.text;

/** A service's request with the token of the large run shown, for `assessment_for` on the server. */
export const withRun = (request) => ({ ...request, run: runToken() });

/** Adds `provide(moving)` to each request under `key`. `moving` is true in a run of quick changes. */
export function addToRequest(key, provide) {
  extras.set(key, provide);
}

/** Hands text to the server's parser. Once accepted it becomes an edit of the scenario. */
export function type(field, text) {
  typed.set(field, { field, text, language: language() });
  refresh();
}

/** The next edit is one of many, as in a drag, so its answer may leave out what is not in view. */
export function expectMore() {
  moving = true;
}

/** What a drag's frames are solved for, if anything: not if the scenario is large or typed text is still to be read. */
export const dragRequest = () => (latest?.live && !typed.size && !isNeeded() ? requestFor(true) : undefined);

/** Edits `field`, and shows `frame` in place of an answer. The full answer is asked for at the first pause. */
export function showFrame(field, value, frame) {
  [moving, showingFrame] = [true, true];
  frames++;
  scenario.edit({ [field]: value });
  showingFrame = false;
  latest = { ...latest, ...frame };
  answered.emit(latest);
  if (troubled) report("ready");
  if (document.body.dataset.busy !== "true") document.body.dataset.busy = "true";
  clearTimeout(pause);
  pause = setTimeout(settle, PAUSE_MS, true);
}

export function refresh() {
  if (showingFrame) return;
  clearTimeout(pause);
  document.body.dataset.busy = "true";
  if (!awaited) send();
}

function requestFor(inMotion) {
  const added = [...extras].map(([key, provide]) => [key, provide(inMotion)]);
  return withRun({
    document: scenario.get(),
    typed: [...typed.values()],
    language: language(),
    ...Object.fromEntries(added),
  });
}

function build() {
  const request = requestFor(moving);
  framesBefore.set(request, frames);
  return request;
}

function report(state, errors = {}) {
  troubled = state !== "ready" || Object.keys(errors).length > 0;
  statusChanged.emit({ state, errors });
}

function receive(reply, request, newest) {
  // A frame has overtaken it.
  if (framesBefore.get(request) !== frames) return;
  if (reply.compiling) {
    report("compiling");
    setTimeout(refresh, COMPILE_POLL_MS);
    return;
  }
  const stillTyped = request.typed
    .filter((entry) => typed.get(entry.field) === entry)
    .map((entry) => entry.field);
  const accepted = stillTyped.filter((field) => field in reply.edits);
  if (accepted.length) accept(accepted, reply, request);
  // A bad scenario leaves things as they are, and a reply made before a run ended must not ask for it again.
  if ((reply.answer || reply.needs_run) && request.run === runToken()) need(reply.needs_run ?? null);
  // The controls follow the scenario at once, without waiting for its results.
  if (reply.needs_run) latest = { ...latest, ...reply.outline };
  if (reply.answer) {
    latest = reply.answer;
    answered.emit(latest);
  }
  const refused = reply.refused.filter(({ field }) => stillTyped.includes(field));
  report("ready", messagesOf([...reply.errors, ...refused]));
  moving = true;
  if (newest && !accepted.length) pause = setTimeout(settle, PAUSE_MS, request.skip?.length > 0);
}

function accept(fields, reply, request) {
  const before = scenario.get();
  const later = [...typed.values()].filter((entry) => !request.typed.includes(entry));
  scenario.edit(Object.assign({}, ...fields.map((field) => reply.edits[field])));
  if (fields.some((field) => WHOLE_SCENARIO.includes(field))) scenario.replace(scenario.get());
  // What was typed while this reply was on its way is still wanted, unless it was for another model.
  if (!fields.includes("model")) for (const entry of later) typed.set(entry.field, entry);
  if (reply.notes.length) carried.emit(reply.notes, before);
}

function settle(incomplete) {
  moving = false;
  if (incomplete) return refresh();
  startNeeded(refresh, showBusy);
  paused.emit();
  showBusy();
}

function showBusy() {
  document.body.dataset.busy = isRunning() || awaited > 0;
}

function fail(error) {
  // A proxy answers 502 to 504 for a server that it cannot reach.
  const state = error.status === 413 ? "tooLarge" : error.status < 502 ? "failed" : "offline";
  report(state);
}

const send = gate("answer", { build, receive, fail });

scenario.subscribe((_, fields) => {
  for (const field of fields ?? [...typed.keys()]) typed.delete(field);
  refresh();
});
onLanguage(refresh);

/** Holds back requests until `loading` has settled, and then makes one. */
export function waitFor(loading) {
  awaited++;
  return loading.finally(start);
}

export function start() {
  awaited--;
  refresh();
}

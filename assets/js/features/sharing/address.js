// Keeps the address, the history and the stored draft in step with the scenario and the open view.
import { toBase64 } from "../../core/base64.js";
import { withStorage } from "../../core/dom.js";
import { clearProblem, showNote, showProblem } from "../../core/messages.js";
import * as scenario from "../../core/scenario.js";
import { currentView, onView, showView } from "../../shell/index.js";
import * as sheets from "../outlook/store.js";
import { askOrTell } from "../../core/transfer.js";

const QUIET_MS = 200;
const MOST_CHARACTERS = 2_000_000;
const DRAFT_KEY = "surto-draft";
// In place of a view's name, it marks a link that carries the outlook's sheet and no scenario.
const SHEET = "outlook-sheet";
const RELOAD_KEY = "surto-reload";
// In another site's frame, the Back button belongs to that site, and the visitor's draft is not on show.
const framed = window.top !== window;

// The state of the present history entry, as JSON.
let recorded;
let pressed = false;
let timer;
// Grows with each move through the history, so that work begun before one is dropped.
let visit = 0;

const state = () => ({
  document: scenario.get(),
  view: currentView(),
  sheet: currentView() === "outlook" ? sheets.get() : undefined,
});
export const carriesSheet = () => Boolean(state().sheet);

/** The format of models/scenario/link.py, which alone reads it. Null if no browser would open it. */
async function fragment({ document, view, sheet }) {
  const packed = new Blob([JSON.stringify(sheet ?? document)]).stream().pipeThrough(new CompressionStream("deflate"));
  const data = await toBase64(await new Response(packed).blob());
  const text = `#v1.${sheet ? SHEET : view}.${data.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}.end`;
  return text.length > MOST_CHARACTERS ? null : text;
}

const withoutFragment = () => location.href.split("#")[0];

/** The address of the scenario as it is now; null, with a message, if it is too large for one. */
export async function link() {
  const hash = await fragment(state());
  if (!hash) showProblem("linkTooLarge");
  return hash && withoutFragment() + hash;
}

async function record(replace = framed) {
  const [now, begun] = [state(), visit];
  const text = JSON.stringify(now);
  if (text === recorded) return;
  recorded = text;
  const hash = await fragment(now);
  if (begun !== visit) return;
  history[replace ? "replaceState" : "pushState"](now, "", withoutFragment() + (hash ?? ""));
}

function keepDraft() {
  if (!framed) withStorage((storage) => storage.setItem(DRAFT_KEY, JSON.stringify(scenario.get())));
}

/** An edit is finished when the pointer is up and nothing has changed for a moment. */
function recordSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (pressed) return recordSoon();
    if (JSON.stringify(state()) !== recorded) keepDraft();
    record();
  }, QUIET_MS);
}

function show({ document, view, sheet }) {
  if (sheet !== undefined && JSON.stringify(sheet) !== JSON.stringify(sheets.get())) sheets.set(sheet);
  if (document && JSON.stringify(document) !== JSON.stringify(scenario.get())) scenario.replace(document);
  if (view) showView(view);
}

async function restoreDraft() {
  const draft = framed ? null : withStorage((storage) => storage.getItem(DRAFT_KEY));
  if (!draft || draft === JSON.stringify(scenario.get())) return;
  const opened = await askOrTell("open", { file: await toBase64(draft) }, "draftRefused");
  if (!opened) return;
  show(opened);
  showNote("draftRestored");
}

/** Shows what the present history entry stands for. */
async function follow() {
  const begun = ++visit;
  clearTimeout(timer);
  if (history.state?.document) {
    clearProblem();
    show(history.state);
  } else if (location.href.includes("#")) {
    const ofSheet = location.hash.includes(`.${SHEET}.`);
    const opened = await askOrTell(ofSheet ? "outlook-open" : "open", { link: location.hash }, "linkRefused");
    if (begun !== visit) return;
    // A bad link stays in the address, to be mended or tried again, until something is edited.
    if (!opened) return void (recorded = JSON.stringify(state()));
    show(ofSheet ? { ...opened, view: "outlook" } : opened);
  } else await restoreDraft();
  recorded = null;
  await record(true);
}

/** An edit made just before a reload misses the address: the browser has already chosen what to load. */
function keepForReload() {
  const text = JSON.stringify(state());
  // An entry without a state is a link that has not been opened, which the reload should try again.
  const last = history.state?.document || text !== recorded ? text : "null";
  if (!framed) withStorage((storage) => storage.setItem(RELOAD_KEY, last), "sessionStorage");
}

function takeUpAfterReload() {
  const reloaded = !framed && performance.getEntriesByType("navigation")[0]?.type === "reload";
  const last = reloaded && withStorage((storage) => JSON.parse(storage.getItem(RELOAD_KEY)), "sessionStorage");
  withStorage((storage) => storage.removeItem(RELOAD_KEY), "sessionStorage");
  if (last) history.replaceState(last, "");
}

export async function startAddress() {
  takeUpAfterReload();
  await follow();
  scenario.subscribe(recordSoon);
  sheets.subscribe(recordSoon);
  onView(recordSoon);
  addEventListener("popstate", follow);
  for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"])
    addEventListener(type, (event) => (pressed = event.buttons > 0), { capture: true, passive: true });
  addEventListener("pagehide", keepForReload);
}

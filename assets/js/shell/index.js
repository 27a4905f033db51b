// What every view shares: the status line, the headline, the doors, the tabs and the phone's sheet of controls.
import { element, fillList, onMount, setText, signal } from "../core/dom.js";
import { showProblem } from "../core/messages.js";
import { phrase, say, word } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import { suggestChance } from "./chance-suggestion.js";

const viewChanged = signal();
const loaded = new Set();
let view;
// The tab to come back to from another door.
let lastTab;

export const currentView = () => view;
export const onView = viewChanged.listen;

/** On a phone the tabs scroll sideways, and this brings the next ones into sight. */
function centreInRow(tab) {
  const [own, row] = [tab, tab.parentNode].map((node) => node.getBoundingClientRect());
  tab.parentNode.scrollLeft += (own.left + own.right - row.left - row.right) / 2;
}

/** Runs a feature's script. No answer is asked for meanwhile, so that it misses none. */
export function loadFeature(name) {
  const loading = import(`../features/${name}/index.js`).then(() => loaded.add(name));
  return live.waitFor(loading).catch((error) => {
    showProblem("notLoaded");
    throw error;
  });
}

/** Opens the view of that name and asks for its part of the answer. A link may name one that is gone. */
export function showView(name) {
  const panels = [...document.querySelectorAll("[data-view]")];
  const door = panels.find((panel) => panel.dataset.view === name)?.dataset.behind;
  if (!door) return;
  view = name;
  if (door === "scenarios") lastTab = name;
  document.body.dataset.door = door;
  document.querySelector('[data-opens="scenarios"]').setAttribute("aria-current", door === "scenarios");
  for (const panel of panels) panel.hidden = panel.dataset.view !== name;
  for (const tab of document.querySelectorAll("[data-tab]")) {
    tab.setAttribute("aria-current", tab.dataset.tab === name);
    if (tab.dataset.tab === name) centreInRow(tab);
  }
  if (loaded.has(name)) viewChanged.emit(name);
  else loadFeature(name).then(() => view === name && viewChanged.emit(name));
  live.refresh();
}

function showTabs() {
  const offers = live.answer()?.offers;
  for (const tab of offers ? document.querySelectorAll('[data-tab][data-needs]:not([data-needs=""])') : []) {
    tab.hidden = !offers.includes(tab.dataset.needs);
    if (tab.hidden && tab.dataset.tab === view) showView("overview");
  }
}

function showStatus({ state, errors }) {
  const problems = Object.entries(errors).map(([field, message]) => {
    const label = document.getElementById(`field-${field.replaceAll(".", "-")}-label`);
    return `${label?.firstChild.textContent ?? field}: ${message}`;
  });
  const refusal = problems.length ? [...problems, live.answer()?.headline ? say("lastGood") : ""].join(" ") : "";
  const status = document.getElementById("status");
  status.dataset.state = refusal ? "refused" : state;
  setText(status, state === "ready" ? refusal : say(state));
}

function showHeadline(answer) {
  document.getElementById("summary").dataset.tone = answer.headline.tone;
  const context = [scenario.read("name"), answer.headline.context].filter(Boolean).join(" · ");
  const parts = { ...answer.headline, context };
  for (const part of ["context", "title", "detail"])
    setText(document.getElementById(`headline-${part}`), parts[part]);
  // That one has a banner of its own.
  const notices = answer.notices.filter((notice) => notice !== answer.outdated);
  fillList(document.getElementById("notices"), notices, () => element("li"), setText);
  const assumed = document.getElementById("assumed");
  assumed.hidden = !answer.assumed.length;
  fillList(assumed.lastChild, answer.assumed, () => element("li"), setText);
}

function offerLongerHorizon(context) {
  const button = phrase("button", word("lengthen"), { type: "button", id: "lengthen", class: "link", hidden: "" });
  button.addEventListener("click", () => scenario.edit({ days: live.answer().longer }));
  context.after(button);
  live.onAnswer(({ longer }) => button.toggleAttribute("hidden", !longer));
}

export function startShell() {
  onMount("#headline-context", offerLongerHorizon);
  onMount("[data-view]", (panel) => view ?? showView(panel.dataset.view));
  onMount("[data-tab]", (tab) => tab.addEventListener("click", () => showView(tab.dataset.tab)));
  onMount('[data-opens="scenarios"]', (door) => door.addEventListener("click", () => showView(lastTab)));
  onMount("#sheet-toggle", (button) =>
    button.addEventListener("click", () => {
      button.setAttribute("aria-expanded", !document.body.classList.toggle("sheet-closed"));
    }),
  );
  // The fragment holds the scenario, so this link must not replace it.
  onMount(".skip", (link) =>
    link.addEventListener("click", (event) => {
      event.preventDefault();
      document.getElementById("results").focus();
    }),
  );
  suggestChance(() => showView("chance"));
  live.addToRequest("view", () => view);
  live.onStatus(showStatus);
  live.onStatus(showTabs);
  live.onAnswer(showHeadline);
  // A screen reader hears the outcome once, not every step of a drag.
  live.onPause(() => setText(document.getElementById("announcement"), live.answer()?.headline?.title ?? ""));
}

// What every view shares: the status line, the headline, the tabs and the phone's sheet of controls.
import { element, fillList, onMount, setText } from "./dom.js";
import { language, word } from "./language.js";
import * as live from "./live.js";

let view;

/** Opens the view of that name and asks for its part of the answer. */
export function showView(name) {
  view = name;
  for (const panel of document.querySelectorAll("[data-view]")) panel.hidden = panel.dataset.view !== name;
  for (const tab of document.querySelectorAll("[data-tab]"))
    tab.setAttribute("aria-current", tab.dataset.tab === name);
  live.refresh();
}

function showStatus({ state, errors }) {
  const say = (name) => word(name)[language()];
  const problems = Object.entries(errors).map(([field, message]) => {
    const label = document.getElementById(`field-${field.replaceAll(".", "-")}-label`);
    return `${label?.firstChild.textContent ?? field}: ${message}`;
  });
  const refusal = problems.length ? [...problems, live.answer() ? say("lastGood") : ""].join(" ") : "";
  const status = document.getElementById("status");
  status.dataset.state = refusal ? "refused" : state;
  setText(status, state === "ready" ? refusal : say(state));
}

function showHeadline(answer) {
  document.getElementById("summary").dataset.tone = answer.headline.tone;
  for (const part of ["context", "title", "detail"])
    setText(document.getElementById(`headline-${part}`), answer.headline[part]);
  fillList(document.getElementById("notices"), answer.notices, () => element("li"), setText);
}

export function startShell() {
  onMount("[data-view]", (panel) => view ?? showView(panel.dataset.view));
  onMount("[data-tab]", (tab) => tab.addEventListener("click", () => showView(tab.dataset.tab)));
  onMount("#sheet-toggle", (button) =>
    button.addEventListener("click", () => {
      button.setAttribute("aria-expanded", !document.body.classList.toggle("sheet-closed"));
    }),
  );
  live.addToRequest("view", () => view);
  live.onStatus(showStatus);
  live.onAnswer(showHeadline);
  // A screen reader hears the outcome once, not every step of a drag.
  live.onPause(() => setText(document.getElementById("announcement"), live.answer()?.headline.title ?? ""));
}

// Which chart has the large place. The others that could lie under it, and each one's card brings it forward.
import { element } from "../../core/dom.js";
import { say } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";

/** @type {string[]} The most pressing first. */
let names = [];
/** @type {string | undefined} It stays while parameters move, so that a drag does not flick between charts. */
let front;
let beside = "";
let pickedByUser = false;
let outdated = false;

/** @param {string} selector */
const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {HTMLElement} card */
function addSwitch(card) {
  const button = element("button", { type: "button", class: "switch" });
  button.addEventListener("click", () => {
    [front, pickedByUser] = [card.dataset.figure, true];
    arrange();
    live.refresh();
  });
  return card.appendChild(element("dd", {}, button)).firstElementChild;
}

function arrange() {
  for (const chart of all("#overview-charts > .chart")) {
    const leads = names.includes(chart.dataset.chart ?? "");
    const behind = leads && chart.dataset.chart !== front;
    chart.classList.toggle("leading", leads);
    chart.classList.toggle("beside", chart.dataset.chart === beside);
    if (chart.inert !== behind) chart.inert = behind;
  }
  for (const card of all("#resource-figures > .figure")) {
    const button = card.querySelector(".switch");
    if (names.length < 2 || !names.includes(card.dataset.figure ?? "")) button?.parentElement?.remove();
    else showSwitch(button ?? addSwitch(card), card);
  }
}

/** @param {Element} button @param {HTMLElement} card */
function showSwitch(button, card) {
  const title = document.querySelector(`#overview [data-chart="${card.dataset.figure}"] h3`)?.textContent;
  const state = {
    "aria-label": `${say("showChart")}: ${title}`,
    "aria-pressed": String(card.dataset.figure === front),
  };
  for (const [name, value] of Object.entries(state)) {
    if (button.getAttribute(name) !== value) button.setAttribute(name, value);
  }
}

/** @param {{leading: string[], beside: string}} reply */
export function showLeading(reply) {
  ({ leading: names, beside } = reply);
  if (!names.includes(front ?? "") || (outdated && !pickedByUser)) [front, pickedByUser] = [names[0], false];
  outdated = false;
  arrange();
}

scenario.subscribe((/** @type {object} */ _, /** @type {string[] | null} */ fields) => {
  outdated ||= !fields?.every((field) => field.startsWith("parameters."));
});

// Keeps the choice of disease in step with the scenario. The server works out what a choice changes.
import { element, fillList, onMount, setText } from "../core/dom.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";

/** @param {HTMLElement} section */
function mount(section) {
  const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (section.querySelector(`#${id}`));
  const choice = /** @type {HTMLSelectElement} */ (part("field-disease"));
  const ownValues = /** @type {HTMLButtonElement} */ (part("no-disease"));
  choice.addEventListener("change", () => live.type("disease", choice.value));
  ownValues.addEventListener("click", () => {
    choice.focus({ preventScroll: true });
    live.type("disease", ownValues.value);
  });

  let shown = "";
  function show() {
    /** @type {import("../core/types.js").Answer["disease"] | undefined} */
    const disease = live.answer()?.disease;
    const name = live.typedText("disease") ?? scenario.read("disease") ?? ownValues.value;
    // Most frames of a drag change nothing here.
    const state = JSON.stringify([name, disease?.summary]);
    if (state === shown) return;
    shown = state;
    choice.value = name;
    ownValues.hidden = name === ownValues.value;
    setText(part("disease-summary"), disease?.summary ?? "");
    fillList(part("disease-sources"), disease?.sources ?? [], () => element("p"), setText);
  }
  scenario.subscribe(show);
  live.onStatus(show);
  show();
}

export const startDiseases = () => onMount("#disease", mount);

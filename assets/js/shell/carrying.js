// Says what a change of place or model did to the other values, with Undo, and offers today's figures.
import { element, onMount, setText } from "../core/dom.js";
import { phrase, word } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";

/** @param {string} name The word on it, which is also its action. @param {() => void} action */
function button(name, action) {
  const made = phrase("button", word(name), { type: "button", class: "chip", "data-action": name });
  made.addEventListener("click", action);
  return made;
}

/** @param {HTMLElement} banner */
function mountBanner(banner) {
  function close() {
    if (banner.contains(document.activeElement)) document.getElementById("results")?.focus();
    banner.replaceChildren();
  }

  live.onCarried((/** @type {{en: string, pt: string}[]} */ notes, /** @type {object} */ before) => {
    const undo = button("undoSwitch", () => scenario.replace(before));
    const list = element("ul", {}, ...notes.map((note) => phrase("li", note)));
    banner.replaceChildren(list, element("div", {}, undo, button("keepSwitch", close)));
    banner.scrollIntoView({ block: "nearest" });
  });
  // It stays while sliders move, but not once the scenario is of something else again.
  scenario.subscribe((/** @type {object} */ _, /** @type {string[] | null} */ fields) => {
    if (!fields || fields.some((field) => ["place", "place_name", "territory"].includes(field))) close();
  });
}

/** @param {HTMLElement} banner */
function offerTodaysFigures(banner) {
  const text = element("p");
  banner.append(
    text,
    button("useTodaysFigures", () => live.type("update", "today")),
  );
  live.onStatus(() => {
    const outdated = live.answer()?.outdated ?? "";
    setText(text, outdated);
    banner.hidden = !outdated;
  });
}

export function startCarrying() {
  onMount("#carried", mountBanner);
  onMount("#outdated", offerTodaysFigures);
}

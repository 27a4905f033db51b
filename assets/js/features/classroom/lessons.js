// Starts, shows and leaves the guided lessons. The server knows a lesson by its scenario's name.
import { byId, element, onMount, setText, withStorage } from "../../core/dom.js";
import { language, say } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { currentView, onView } from "../../shell/index.js";

/**
 * @import {OpenLesson} from "../../core/protocol.js"
 * @import {Localised} from "../../core/types.js"
 */

const OWN_WORK_KEY = "surto-before-lesson";

/** @type {Localised<OpenLesson> | null} */
let current = null;
/** @type {number | null} */
let guess = null;
let revealed = false;
let justStarted = false;
// Stored too, since the lesson takes the place of the draft that survives a reload.
let ownWork = withStorage((/** @type {Storage} */ storage) =>
  JSON.parse(storage.getItem(OWN_WORK_KEY) ?? "null"),
);

const part = (/** @type {string} */ id) => /** @type {HTMLElement} */ (byId(id));
const all = (/** @type {string} */ selector) =>
  /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
/** @param {HTMLElement} card @returns {Record<string, string>} */
const titlesOf = (card) => JSON.parse(card.dataset.titles ?? "{}");

/** The page has one control for each field, so a lesson shows those and classroom.css hides the rest. */
function arrangePage() {
  const open = currentView() === "classroom" ? current : null;
  document.body.classList.toggle("in-lesson", Boolean(open));
  for (const control of all(".control[data-parameter]"))
    control.classList.toggle("to-try", Boolean(open?.sliders.includes(control.dataset.parameter ?? "")));
  if (open && document.body.classList.contains("sheet-closed")) part("sheet-toggle").click();
}

/** @param {string} pane */
function showPane(pane) {
  part("classroom").dataset.shows = pane;
  for (const button of all("[data-pane]"))
    button.setAttribute("aria-pressed", String(button.dataset.pane === pane));
}

function showGuesses() {
  if (!current) return;
  const { guesses, right } = current;
  const list = part("lesson-guesses");
  while (list.children.length > guesses.length) list.lastChild?.remove();
  guesses.forEach((text, index) => {
    const button = /** @type {HTMLButtonElement} */ (
      list.children[index] ?? list.appendChild(guessButton(index))
    );
    const outcome = index === right ? "rightGuess" : index === guess ? "wrongGuess" : "";
    setText(button, revealed && outcome ? `${say(outcome)} ${text}` : text);
    button.setAttribute("aria-pressed", String(index === guess));
    button.dataset.outcome = revealed ? outcome : "open";
    button.disabled = revealed;
  });
  part("lesson-reveal").hidden = revealed;
  part("lesson-answer").hidden = !revealed;
}

/** @param {number} index */
function guessButton(index) {
  const button = element("button", { type: "button" });
  button.addEventListener("click", () => {
    guess = index;
    showGuesses();
    live.refresh();
  });
  return button;
}

function startAfresh() {
  [guess, revealed] = [null, false];
  showPane("chart");
}

/** @param {Localised<OpenLesson> | null} lesson */
export function showLesson(lesson) {
  const changed = lesson?.name !== current?.name;
  const left = lesson ? undefined : current?.name;
  current = lesson;
  if (changed) startAfresh();
  if (changed || justStarted) arrangePage();
  if (left) all(`[data-lesson="${left}"]`)[0]?.focus();
  if (!lesson) return;
  for (const name of /** @type {const} */ (["title", "question", "task", "answer"]))
    setText(part(`lesson-${name}`), lesson[name]);
  showGuesses();
  if (!justStarted) return;
  justStarted = false;
  part("lesson-question").focus({ preventScroll: true });
  scrollTo(0, 0);
}

/** @param {HTMLElement} card */
function start(card) {
  const { name } = /** @type {{name?: string}} */ (scenario.get());
  if (!all("[data-lesson]").some((one) => Object.values(titlesOf(one)).includes(name ?? ""))) {
    ownWork = scenario.get();
    withStorage((/** @type {Storage} */ storage) => storage.setItem(OWN_WORK_KEY, JSON.stringify(ownWork)));
  }
  justStarted = true;
  startAfresh();
  scenario.replace({ ...JSON.parse(card.dataset.document ?? "{}"), name: titlesOf(card)[language()] });
}

/** @param {string} selector @param {(button: HTMLElement) => void} action */
const onClick = (selector, action) =>
  onMount(selector, (/** @type {HTMLElement} */ button) =>
    button.addEventListener("click", () => action(button)),
  );

onClick("[data-lesson]", start);
onClick("[data-pane]", (button) => showPane(button.dataset.pane ?? "chart"));
onClick("#lesson-next", () => {
  const cards = all("[data-lesson]");
  start(cards[(cards.findIndex((card) => card.dataset.lesson === current?.name) + 1) % cards.length]);
});
// Someone who came by a lesson's link has no work to go back to, and keeps its scenario without the name.
onClick("#lesson-leave", () => (ownWork ? scenario.replace(ownWork) : scenario.edit({ name: null })));
onClick("#lesson-reveal", () => {
  revealed = true;
  showGuesses();
  part("lesson-answer").focus({ preventScroll: true });
  live.refresh();
});
live.addToRequest("guessed", () => (guess !== null || revealed ? current?.name : undefined));
onView(arrangePage);
// A lesson on another model brings new controls.
onMount("[data-model]", arrangePage);

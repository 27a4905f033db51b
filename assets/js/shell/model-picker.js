// The model picker: each model with the question that it answers, and the chosen one's ready scenarios.
import { element, onMount, setText } from "../core/dom.js";
import { language, onLanguage, phrase, word } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import { localDate } from "../core/today.js";

const RETRY_MS = 3000;
let catalog = [];
let retry;
// The model whose controls are on their way.
let askedFor;
// Whether the server refused the model that was last picked.
let refused = false;
// The example that the scenario was last equal to.
let lastExample;

const chosen = () => catalog.find(({ name }) => name === scenario.read("model"));

/** What the example that the user started from writes in this field, if anything. */
export function exampleValue(field) {
  const model = chosen();
  const { document, today } = (model?.presets.includes(lastExample) ? lastExample : model?.presets[0]) ?? {};
  if (field === "start" && today) return localDate();
  const [part, name] = field.split(".");
  // An example's people and beds are those of its own place, and its values by band need its own bands.
  const ofPlace = part === "parameters" && model?.ofPlace.includes(name);
  if (ofPlace && document.place !== scenario.read("place")) return undefined;
  const value = name ? document?.[part]?.[name] : document?.[part];
  const otherBands = value instanceof Object && JSON.stringify(document.ages) !== JSON.stringify(scenario.read("ages"));
  return otherBands ? undefined : value;
}

/** A saved scenario gains dates and may order its keys differently, and is still the same example. */
function isExample(document) {
  const same = (one, other) =>
    one instanceof Object && other instanceof Object
      ? Object.keys({ ...one, ...other }).every((key) => same(one[key], other[key]))
      : one === other;
  const { format, name, pinned, alternatives, observations, fit, start, days, place_data, ...current } = scenario.get();
  const { name: _, start: ownStart = start, days: ownDays = days, ...example } = document;
  return ownStart === start && ownDays === days && same(current, example);
}

function modelButton(model, menu) {
  const button = element(
    "button",
    { type: "button", "data-choose-model": model.name },
    phrase("strong", model.title),
    phrase("span", model.question),
  );
  button.addEventListener("click", () => {
    menu.open = false;
    menu.firstChild.focus();
    if (model !== chosen()) live.type("model", model.name);
    lockStaleControls();
  });
  return button;
}

function mountPicker(slot) {
  catalog = JSON.parse(slot.dataset.catalog);
  const title = element("span", { id: "model-title" });
  const menu = element("details", {}, element("summary", {}, phrase("b", word("model")), title));
  const buttons = catalog.map((model) => modelButton(model, menu));
  const note = (name) => phrase("p", word(name), { class: "hint" });
  const [common, papers] = [true, false].map((is) => buttons.filter((_, index) => catalog[index].common === is));
  menu.append(note("modelPrompt"), ...common, phrase("h3", word("modelPapers")), ...papers, note("modelUndo"));
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.firstChild.focus();
  });
  const question = element("p", { id: "model-question", class: "hint" });
  const presets = element("select", { id: "preset", class: "box" });
  presets.addEventListener("change", () => live.type("example", chosen().presets[presets.value].name));
  const presetRow = element("label", {}, phrase("b", word("preset")), presets);
  slot.append(menu, question, presetRow);

  let listed;
  function show() {
    const model = chosen();
    if (!model) return;
    setText(title, model.title[language()]);
    setText(question, model.question[language()]);
    if (listed !== model) {
      listed = model;
      document.getElementById("locality").hidden = !model.takesPlace;
      document.getElementById("disease").hidden = !model.takesDisease;
      buttons.forEach((button, index) => button.setAttribute("aria-current", catalog[index] === model));
      presetRow.hidden = model.presets.length < 2;
      presets.replaceChildren(
        phrase("option", word("presetOwn"), { disabled: "" }),
        ...model.presets.map(({ label }, value) => phrase("option", label, { value })),
      );
    }
    if (presetRow.hidden) return;
    const index = model.presets.findIndex((one) => isExample(one.document));
    presets.selectedIndex = 1 + index;
    lastExample = model.presets[index] ?? lastExample;
  }
  scenario.subscribe(show);
  onLanguage(show);
  show();
}

/** Until the new model's controls come, the old ones would write parameters that it does not have. */
function lockStaleControls() {
  const controls = document.querySelector("[data-model]");
  const wanted = (!refused && live.typedText("model")) || chosen()?.name;
  if (controls) controls.inert = Boolean(wanted) && controls.dataset.model !== wanted;
}

function askForControls() {
  const model = chosen()?.name ?? live.answer()?.model;
  if (model === askedFor) return;
  clearTimeout(retry);
  askedFor = undefined;
  if (!model || document.querySelector("[data-model]")?.dataset.model === model) return;
  askedFor = model;
  window.dash_clientside.set_props("controls-model", { data: { model, asked: Date.now() } });
  retry = setTimeout(() => {
    askedFor = undefined;
    askForControls();
  }, RETRY_MS);
}

export function startModels() {
  onMount("#model-picker", mountPicker);
  onMount("[data-model]", lockStaleControls);
  scenario.subscribe(lockStaleControls);
  // Also after a refusal, which can only be mended in the new model's controls.
  live.onStatus(({ state, errors }) => {
    refused = "model" in errors;
    lockStaleControls();
    if (state === "ready") askForControls();
  });
}

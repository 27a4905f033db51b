// The model picker: each model with the question that it answers, and the chosen one's ready scenarios.
import { element, onMount, setText } from "../core/dom.js";
import { language, onLanguage, phrase, word } from "../core/language.js";
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";

const RETRY_MS = 3000;
let catalog = [];
let retry;
// The example that the scenario was last equal to.
let lastExample;

const chosen = () => catalog.find(({ name }) => name === scenario.read("model"));

/** What the example that the user started from writes in this field, if anything. */
export function exampleValue(field) {
  const model = chosen();
  const { document } = (model?.presets.includes(lastExample) ? lastExample : model?.presets[0]) ?? {};
  const [part, name] = field.split(".");
  // An example's people and beds are those of its own place, and its values by band need its own bands.
  const ofPlace = part === "parameters" && Object.values(model?.fromPlace ?? {}).includes(name);
  if (ofPlace && document.place !== scenario.read("place")) return undefined;
  const value = name ? document?.[part]?.[name] : document?.[part];
  const otherBands = value instanceof Object && JSON.stringify(document.ages) !== JSON.stringify(scenario.read("ages"));
  return otherBands ? undefined : value;
}

function load(document) {
  const { format, pinned, observations } = scenario.get();
  scenario.replace({ format, ...document, ...(pinned && { pinned }), ...(observations && { observations }) });
}

function switchTo(model) {
  const next = structuredClone(model.presets[0].document);
  const { place, beds } = scenario.get();
  if (model.keepsPlace && place) {
    for (const [figure, name] of Object.entries(model.fromPlace)) {
      // What is written wins over the place: the user's own count of beds must stay, and the example's go.
      const own = scenario.read(`parameters.${chosen()?.fromPlace[figure]}`);
      if (own !== undefined) next.parameters = { ...next.parameters, [name]: own };
      else if (place !== next.place) delete next.parameters?.[name];
    }
    Object.assign(next, { place }, beds && { beds });
  }
  if (model.seeded && scenario.read("territory")) carryTerritory(model, next);
  load(next);
}

/** Counts by region stay in their compartment, or else join the new model's main infected one. */
function carryTerritory(model, next) {
  const { territory, ages, initial } = scenario.get();
  const counts = {};
  for (const [compartment, byRegion] of Object.entries(initial ?? {})) {
    if (typeof byRegion !== "object") continue;
    const into = (counts[model.compartments.includes(compartment) ? compartment : model.seeded] ??= {});
    for (const [region, count] of Object.entries(byRegion)) into[region] = (into[region] ?? 0) + count;
  }
  for (const name of Object.values(model.fromPlace)) delete next.parameters?.[name];
  // The user's own regions may give their people in these bands.
  Object.assign(next, { territory }, ages && { ages }, Object.keys(counts).length && { initial: counts });
}

/** A saved scenario gains dates and may order its keys differently, and is still the same example. */
function isExample(document) {
  const same = (one, other) =>
    one instanceof Object && other instanceof Object
      ? Object.keys({ ...one, ...other }).every((key) => same(one[key], other[key]))
      : one === other;
  const { format, name, pinned, alternatives, observations, fit, start, days, ...current } = scenario.get();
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
    if (model !== chosen()) switchTo(model);
  });
  return button;
}

function mountPicker(slot) {
  catalog = JSON.parse(slot.dataset.catalog);
  const title = element("span", { id: "model-title" });
  const menu = element("details", {}, element("summary", {}, phrase("b", word("model")), title));
  const buttons = catalog.map((model) => modelButton(model, menu));
  const note = (name) => phrase("p", word(name), { class: "hint" });
  menu.append(note("modelPrompt"), ...buttons, note("modelUndo"));
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.firstChild.focus();
  });
  const question = element("p", { id: "model-question", class: "hint" });
  const presets = element("select", { id: "preset", class: "box" });
  presets.addEventListener("change", () => load(chosen().presets[presets.value].document));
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
  if (controls) controls.inert = Boolean(chosen()) && controls.dataset.model !== chosen().name;
}

function askForControls() {
  clearTimeout(retry);
  const model = chosen()?.name ?? live.answer()?.model;
  if (!model || document.querySelector("[data-model]")?.dataset.model === model) return;
  window.dash_clientside.set_props("controls-model", { data: { model, asked: Date.now() } });
  retry = setTimeout(askForControls, RETRY_MS);
}

export function startModels() {
  onMount("#model-picker", mountPicker);
  onMount("[data-model]", lockStaleControls);
  scenario.subscribe(lockStaleControls);
  // Also after a refusal, which can only be mended in the new model's controls.
  live.onStatus(({ state }) => state === "ready" && askForControls());
}

// What a fit may change, and how it is done: the scenario's `fit`, edited through components/features/data/edits.py.
import { boundBox, free, keepingFocus, same } from "./bounds.js";
import { askAbout, askForEdit, change, inTurn, listOf, pending, select, table } from "./parts.js";
import { byId, element } from "../../core/dom.js";
import { language, onLanguage, phrase, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { currentView } from "../../shell/index.js";
import { button, labelled, tell } from "../../core/widgets.js";

const setup = JSON.parse(byId("fit-settings").dataset.setup);
const problem = byId("fit-error");
let listedFor;
let drawn;
let recipes;
// The model and free values as last seen, and the recipe that made them, if one did.
let ticked;
let applied;

const edit = (request, apply) => inTurn(() => askForEdit(request), apply);
const boundBoxes = (row) => ["low", "high"].map((side) => boundBox(row, side));

function choiceRow(row) {
  const tick = element("input", { type: "checkbox", id: `fit-${row.key}` });
  tick.checked = free().some((one) => same(one, row));
  tick.addEventListener("change", () => {
    const { field, low, high, bands } = row;
    const others = free().filter((one) => !same(one, row));
    scenario.edit({ "fit.free": tick.checked ? [...others, { field, low, high, ...(bands && { bands }) }] : others });
    boundBoxes(row);
  });
  const label = element("label", { class: "data-tick" }, tick, phrase("span", row.label));
  return [label, element("span", { id: `fit-${row.key}-now` }, phrase("span", row.now)), ...boundBoxes(row)];
}

function phaseForm(parameters) {
  const date = element("input", { id: "fit-phase-date", type: "date", class: "box" });
  const parameter = select(parameters, parameters[0]?.[0], () => {}, { id: "fit-phase-parameter" });
  const add = async () => {
    const request = { action: "phase", parameter: parameter.value, date: date.value };
    tell(problem, (await edit(request, ({ document }) => change(document, "fitPhaseAdded"))).error?.message);
  };
  const parts = [labelled("fitPhaseOf", parameter), labelled("fitPhaseFrom", date)];
  return element("div", { class: "data-line" }, ...parts, button("fitAddPhase", add, { id: "fit-add-phase" }));
}

async function listChoices(again = false) {
  const asked = scenario.get();
  if (currentView() !== "data" || !asked.observations || (listedFor === asked && !again)) return;
  listedFor = asked;
  const reply = await askAbout("fit-choices", {});
  if (reply.error) return void (listedFor = null);
  if (!recipes) showRecipes(reply.recipes);
  if (asked !== scenario.get()) return;
  // Rows are rebuilt only when the list changes, so that they keep their order while they are ticked.
  const rows = JSON.stringify([language(), asked.start, reply.rows.map(({ key }) => key).sort()]);
  if (rows === drawn) return reply.rows.forEach(({ key, now }) => tell(byId(`fit-${key}-now`), now));
  drawn = rows;
  const headings = ["fitValue", "fitNow", "fitLow", "fitHigh"];
  keepingFocus(() =>
    byId("fit-free").replaceChildren(table(headings, reply.rows.map(choiceRow), "fitFree"), phaseForm(Object.entries(reply.phased))),
  );
}

const ownRecipe = () => recipes.find(({ models }) => models.includes(scenario.read("model")))?.name;

/** The list names what Fit will run: a recipe, or the values that are ticked. */
function showRecipe(name) {
  const list = byId("fit-recipe");
  list.value = name;
  list.options[0].hidden = list.options[0].disabled = !free().length && Boolean(ownRecipe());
  byId("fit-use-recipe").hidden = !name;
  tell(byId("fit-recipe-about"), recipes.find((one) => one.name === name)?.about);
}

function followTicks() {
  const now = JSON.stringify([scenario.read("model"), free()]);
  if (now === ticked) return;
  [ticked, applied] = [now, null];
  showRecipe(free().length ? "" : (ownRecipe() ?? ""));
}

async function useRecipe() {
  const name = byId("fit-recipe").value;
  const reply = await edit({ action: "recipe", name }, ({ document, notices }) => {
    // With nothing free, no recipe has been here: the settings are the user's own.
    const { free: _, ...own } = (!free().length && scenario.read("fit")) || {};
    change({ ...document, fit: { ...document.fit, ...own } }, "fitRecipeApplied");
    listOf(byId("fit-recipe-notices"), notices);
    applied = name;
    showRecipe(name);
  });
  tell(problem, reply.error?.message);
  return !reply.error;
}

/** Waits for the bounds that were typed, and uses the chosen recipe. Resolves to whether a fit can start. */
export async function prepare() {
  await pending();
  if (!recipes) await listChoices(true);
  const name = byId("fit-recipe")?.value;
  if (name && name !== applied) return useRecipe();
  const refused = document.querySelector("#fit-free [aria-invalid=true]");
  const reason = refused ? "fitBadBound" : !free().length && "fitNothingFree";
  tell(problem, reason && word(reason));
  if (reason) byId("fit-own").open = true;
  return !reason;
}

function showRecipes(offered) {
  recipes = offered;
  const list = select([["", word("fitTicked")], ...recipes.map(({ name, label }) => [name, label])], "", showRecipe, { id: "fit-recipe" });
  const setUp = async () => (await useRecipe()) && (byId("fit-own").open = true);
  const use = button("fitUseRecipe", setUp, { id: "fit-use-recipe", class: "link" });
  const about = element("p", { id: "fit-recipe-about", class: "hint" });
  byId("fit-recipes").append(element("div", { class: "data-line" }, labelled("fitRecipe", list), use), about);
  scenario.subscribe(followTicks);
  followTicks();
}

function startSettings() {
  const setting = (key) => select(setup[key], "", (value) => scenario.edit({ [`fit.${key}`]: value }), { id: `fit-${key}` });
  const [objective, method] = [setting("objective"), setting("method")];
  const until = element("input", { id: "fit-until", type: "date", class: "box" });
  until.addEventListener("change", () => (!until.value || until.value >= "1000") && scenario.edit({ "fit.until": until.value || null }));
  byId("fit-settings").append(labelled("fitObjective", objective), labelled("fitMethod", method), labelled("fitUntil", until));
  const show = ({ fit }) => {
    objective.value = fit?.objective ?? setup.objective[0][0];
    method.value = fit?.method ?? setup.method[0][0];
    if (until.value !== (fit?.until ?? "")) until.value = fit?.until ?? "";
  };
  scenario.subscribe(show);
  show(scenario.get());
}

export function startFree() {
  startSettings();
  live.onPause(listChoices);
  onLanguage(() => (listedFor = null));
  scenario.subscribe((_, fields) => {
    if (fields && !fields.includes("changes")) return;
    drawn = null;
    tell(problem);
    listOf(byId("fit-recipe-notices"));
  });
}

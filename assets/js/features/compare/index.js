// Pins scenarios, and shows the table and overlays of components/results/comparison.py.
import { showCharts } from "../../charts/chart.js";
import { byId, element, fillList, onMount, setText } from "../../core/dom.js";
import { named, phrase, say, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";

const MOST_PINS = 4;

const pins = () => scenario.read("pinned") ?? [];
const setPins = (pinned) => scenario.edit({ pinned: pinned.length ? pinned : null });
const nameBox = (attributes) =>
  named(
    element("input", { class: "box", maxlength: 120, autocomplete: "off", ...attributes }),
    word("pinName"),
  );

let refused = false;
let waitingPin = null;
let undo = null;

function offerUndo(action) {
  undo = action;
  byId("pin-undo").hidden = !action;
}

function complain(box, problem) {
  setText(box.parentNode.querySelector(".error"), problem ? say(problem) : "");
  box.setAttribute("aria-invalid", Boolean(problem));
  return Boolean(problem);
}

const taken = (name, except) => pins().some((pin, index) => index !== except && pin.name === name);

function freeName() {
  let number = pins().length + 1;
  while (taken(`${say("pinDefault")} ${number}`)) number++;
  return `${say("pinDefault")} ${number}`;
}

function pin(box) {
  const name = box.value.trim() || freeName();
  const problem = pins().length >= MOST_PINS ? "pinFull" : refused ? "pinRefused" : taken(name) && "pinTaken";
  if (complain(box, live.answer()?.live === false ? "pinLarge" : problem)) return;
  const { pinned, alternatives, observations, fit, ...current } = scenario.get();
  box.value = "";
  scenario.edit({ pinned: [...pins(), { ...current, name }], alternatives: null });
}

function mountForm(slot) {
  const box = nameBox({ id: "pin-name", "aria-describedby": "pin-error" });
  const submit = phrase("button", word("pin"), { id: "pin", class: "plan-button" });
  const form = element(
    "form",
    {},
    box,
    submit,
    element("p", { id: "pin-error", class: "error", role: "alert" }),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // A value typed just before may still be on its way into the scenario.
    if (document.body.dataset.busy === "true") waitingPin = () => pin(box);
    else pin(box);
  });
  slot.append(form);
}

const actions = {
  pinLoad(index) {
    const { pinned, ...before } = scenario.get();
    // Without its name: the first edit makes it another scenario.
    const { name, ...loaded } = pinned[index];
    const { observations, format } = before;
    // A pin that names no format has its file's, and keeps it whichever pin is loaded.
    scenario.replace({ format, ...loaded, pinned: pinned.map((one) => ({ format, ...one })), ...(observations && { observations }) });
    offerUndo(() => scenario.replace({ ...before, pinned: pins() }));
  },
  pinFirst: (index) => setPins([pins()[index], ...pins().toSpliced(index, 1)]),
  pinRemove(index) {
    const before = pins();
    setPins(before.toSpliced(index, 1));
    offerUndo(() => setPins(before));
  },
};

function pinRow() {
  const box = nameBox();
  const row = element("li", {}, element("i"), box);
  const index = () => [...row.parentNode.children].indexOf(row);
  box.addEventListener("change", () => {
    const name = box.value.trim();
    if (complain(box, name ? taken(name, index()) && "pinTaken" : "pinUnnamed")) return;
    setPins(pins().with(index(), { ...pins()[index()], name }));
  });
  for (const [name, action] of Object.entries(actions)) {
    const button = phrase("button", word(name), { class: "link", "data-action": name });
    button.addEventListener("click", () => {
      action(index());
      if (!button.offsetParent) byId("pin").focus();
    });
    row.append(button);
  }
  row.append(element("p", { class: "error", role: "alert" }));
  return row;
}

function showPins() {
  if (!byId("pins")) return;
  fillList(byId("pins"), pins(), pinRow, (row, pin) => {
    if (row.pin === pin) return;
    row.pin = pin;
    const box = row.querySelector("input");
    box.value = pin.name ?? "";
    complain(box, null);
  });
}

function showTable({ columns, colours, rows, notes }) {
  const heads = columns.map((name, index) =>
    element("th", { scope: "col", style: `border-color: ${colours[index]}` }, name),
  );
  const cell = ({ value, difference, tone }) =>
    element("td", { "data-tone": tone }, element("span", {}, value), element("small", {}, difference));
  const body = rows.map(({ name, label, cells }) =>
    element("tr", { "data-outcome": name }, element("th", { scope: "row" }, label), ...cells.map(cell)),
  );
  const head = element("tr", {}, element("th", { scope: "col" }, say("pinOutcome")), ...heads);
  byId("comparison-table").replaceChildren(
    element("table", {}, element("thead", {}, head), element("tbody", {}, ...body)),
  );
  fillList(byId("comparison-notes"), notes, () => element("li"), setText);
  byId("pins")
    .querySelectorAll("i")
    .forEach((swatch, index) => (swatch.style.background = colours[index]));
}

function comparisonButton() {
  const button = element("button", { type: "button", class: "plan-button" });
  button.addEventListener("click", () => scenario.edit({ alternatives: button.value || null }));
  return button;
}

/** The button of the comparison that is on show leads back from it. */
function showComparisonButton(button, { name, label, shown }) {
  button.value = shown ? "" : name;
  setText(button, shown ? say("alternativesOff") : label);
}
onMount("#pin-form", mountForm);
onMount("#pin-undo", (button) => {
  button.hidden = true;
  button.addEventListener("click", () => {
    undo();
    byId("pin").focus();
  });
});

scenario.subscribe((_, fields) => {
  if (undo && (!fields || fields.includes("pinned"))) offerUndo(null);
  showPins();
});
live.onStatus(({ errors }) => (refused = Object.keys(errors).length > 0));
live.onPause(() => {
  const action = waitingPin;
  waitingPin = null;
  // After the pause has been announced to all, since pinning starts a new request.
  if (action) queueMicrotask(action);
});
live.onAnswer(({ compare }) => {
  if (!compare) return;
  showPins();
  byId("pin-name").placeholder = freeName();
  fillList(byId("alternatives"), compare.alternatives, comparisonButton, showComparisonButton);
  setText(byId("alternatives-error"), compare.refusal);
  byId("comparison").hidden = !compare.table;
  if (compare.table) showTable(compare.table);
  showCharts(byId("compare-charts"), compare.charts);
});

// The editor of the scenario's ranges and of its number of runs.
import { element, setText } from "../../core/dom.js";
import { formatNumber, language, phrase, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { attempt } from "../../core/server.js";

const rows = new Map();
let parameters = [];
let adder;

const ranges = () => scenario.read("uncertainty.ranges") ?? {};

/** Text boxes that the server reads together. Refused text stays in them, with the reason. */
function typedBoxes(name, ids) {
  const error = element("p", { class: "error", role: "alert", id: `${ids[0]}-error` });
  const boxes = ids.map((id) =>
    element("input", { id, class: "box", inputmode: "decimal", "aria-describedby": error.id }),
  );
  let unread = false;
  let asked = 0;

  async function commit() {
    const turn = ++asked;
    const texts = boxes.map((box) => box.value);
    const request = { document: scenario.get(), name, texts, language: language() };
    const reply = await attempt("range", request);
    if (turn !== asked) return;
    setText(error, reply.error?.message[language()] ?? "");
    boxes.forEach((box) => box.setAttribute("aria-invalid", Boolean(reply.error)));
    if (reply.error) return;
    unread = boxes.some((box, index) => box.value !== texts[index]);
    scenario.edit(reply.edits);
  }

  for (const box of boxes) {
    box.addEventListener("input", () => (unread = true));
    box.addEventListener("change", commit);
  }
  function show(values) {
    if (unread) return;
    boxes.forEach((box, index) => {
      const text = formatNumber(values[index]);
      if (box.value !== text) box.value = text;
    });
  }
  return { boxes, error, show };
}

function rangeRow(name) {
  const id = `range-${name}`;
  const typed = typedBoxes(name, [`${id}-low`, `${id}-high`]);
  const label = element("span", { id, class: "range-name" });
  const unit = element("span", { class: "unit" });
  const remove = phrase("button", word("removeRange"), { type: "button", class: "link", id: `${id}-remove` });
  remove.setAttribute("aria-labelledby", `${remove.id} ${id}`);
  remove.addEventListener("click", () => {
    adder.select.focus();
    scenario.edit({ [`uncertainty.ranges.${name}`]: null });
  });
  const ends = typed.boxes.flatMap((box, index) => {
    box.setAttribute("aria-labelledby", `${id} ${box.id}-word`);
    return [phrase("span", word(index ? "rangeHigh" : "rangeLow"), { id: `${box.id}-word` }), box];
  });
  return { ...typed, label, unit, node: element("li", {}, label, ...ends, unit, remove, typed.error) };
}

function createAdder() {
  const select = element("select", { id: "range-parameter" });
  const button = phrase("button", word("addRangeButton"), { type: "button", id: "range-add", class: "chip" });
  button.addEventListener("click", () => {
    const { name, opening } = parameters.find((parameter) => parameter.name === select.value);
    scenario.edit({ [`uncertainty.ranges.${name}`]: opening });
  });
  const runs = typedBoxes(null, ["range-runs"]);
  const runsLabel = element("label", { class: "runs" }, phrase("span", word("runs")), runs.boxes[0]);
  const choice = element("label", {}, phrase("span", word("addRange")), select);
  document.getElementById("range-adder").append(choice, button, runsLabel, runs.error);
  return { select, button, runs };
}

/** Replaces the options only when they differ, so that an open list stays open. */
export function setOptions(select, options) {
  const key = JSON.stringify(options);
  if (select.dataset.options === key) return;
  const chosen = select.value;
  select.dataset.options = key;
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

export function showRanges(answer) {
  parameters = answer.parameters;
  adder ??= createAdder();
  for (const [name, row] of rows) {
    if (name in ranges()) continue;
    row.node.remove();
    rows.delete(name);
  }
  for (const [name, ends] of Object.entries(ranges())) {
    if (!rows.has(name)) document.getElementById("ranges").append(rows.set(name, rangeRow(name)).get(name).node);
    const [row, parameter] = [rows.get(name), parameters.find((item) => item.name === name)];
    setText(row.label, parameter?.label ?? name);
    setText(row.unit, parameter?.unit ?? "");
    row.show(ends);
  }
  const free = parameters.filter(({ name }) => !(name in ranges()));
  setOptions(
    adder.select,
    free.map(({ name, label }) => [name, label]),
  );
  adder.button.disabled = !free.length;
  adder.runs.show([answer.runs]);
}

// The Plan view. Its quick questions are asked when the sliders rest, so they never hold up a drag.
import { element } from "../../core/dom.js";
import { phrase, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import { withPinsOf } from "./pins.js";
import { Curve, HeatMap } from "./plots.js";
import { Question } from "./question.js";
import { setOptions } from "../uncertainty/ranges.js";
import * as scenario from "../../core/scenario.js";
import { attempt } from "../../core/server.js";
import { currentView, showView } from "../../shell/index.js";

const tab = document.querySelector('[data-tab="plan"]');
const curve = new Question("curve", new Curve((at) => loadPoint(curve, at)));
const heat = new Question("heat", new HeatMap((at) => loadPoint(heat, at)));
const schedule = new Question("schedule");
const questions = [schedule, new Question("beds"), new Question("deadline"), curve, heat];

// Outside the view, because a plan opens the Timeline.
const undo = phrase("button", word("planUndo"), { type: "button", class: "link", id: "plan-undo" });
const done = element("div", { id: "plan-done", hidden: "" }, element("span"), undo);
document.getElementById("results").append(element("div", { id: "plan-status", role: "status" }, done));
let before;
let ranges = {};

function load(document, note) {
  before = scenario.get();
  scenario.replace(withPinsOf(document, before));
  done.firstChild.replaceWith(phrase("span", word(note)));
  done.hidden = false;
}

async function loadPoint(question, at) {
  if (question.stale) return;
  const [{ request }, asked] = [question, scenario.get()];
  const reply = await attempt("plan-point", { ...request, at });
  if (asked !== scenario.get()) return;
  if (reply.error) question.refuse(reply.error);
  else load(reply.document, "planLoaded");
}

const ends = (axis) => [heat.controls[`${axis}-low`], heat.controls[`${axis}-high`]];

function showRanges() {
  for (const axis of "xy")
    ends(axis).forEach((box, end) => (box.placeholder = ranges[heat.controls[axis].value]?.[end] ?? ""));
}

function clearRange(axis) {
  for (const box of ends(axis)) box.value = "";
  showRanges();
}

function showChoices(plan) {
  const { x, y, outcome } = heat.controls;
  const chosen = { x: x.value, y: y.value };
  for (const select of [x, y]) setOptions(select, Object.entries(plan.parameters));
  setOptions(outcome, Object.entries(plan.outcomes));
  if (y.value !== chosen.y) y.value = Object.keys(plan.parameters).find((name) => name !== x.value);
  ranges = plan.ranges;
  for (const axis of "xy") if (heat.controls[axis].value !== chosen[axis]) clearRange(axis);
  showRanges();
}

for (const axis of "xy") heat.controls[axis].addEventListener("change", () => clearRange(axis));
for (const question of questions) {
  for (const button of question.actions.children) {
    button.addEventListener("click", () => {
      load(question.reply.documents[button.dataset.load], "planOnTimeline");
      showView("timeline");
      document.getElementById("results").scrollIntoView();
      undo.focus({ preventScroll: true });
    });
  }
}
undo.addEventListener("click", () => {
  scenario.replace(before);
  if (!tab.hidden) showView("plan");
});

scenario.subscribe(() => {
  done.hidden = true;
  if (currentView() === "plan") questions.forEach((question) => question.check());
});
live.onAnswer(({ plan }) => {
  if (!plan) return;
  showChoices(plan);
  for (const { controls } of [schedule, curve]) controls.earliest.placeholder = plan.earliest;
  questions.forEach((question) => question.check());
});
// One at a time, and no more once the scenario moves again.
live.onPause(async () => {
  const resting = scenario.get();
  for (const question of questions.filter(({ onRequest }) => !onRequest)) {
    if (currentView() !== "plan" || !live.answer()?.plan || scenario.get() !== resting) return;
    await question.refresh();
  }
});

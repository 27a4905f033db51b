// Starts, shows and leaves the guided lessons. The server knows a lesson by its scenario's name.
import { showCharts } from "../../charts/chart.js";
import { byId, onMount, setText, withStorage } from "../../core/dom.js";
import * as scenario from "../../core/scenario.js";

const OWN_WORK_KEY = "surto-before-lesson";
let current = null;
// Stored too, since the lesson takes the place of the draft that survives a reload.
let ownWork = withStorage((storage) => JSON.parse(storage.getItem(OWN_WORK_KEY)));
let justStarted = false;

function pointAtSlider() {
  document.querySelector(".control.to-try")?.classList.remove("to-try");
  const control = current && document.querySelector(`.control[data-parameter="${current.slider}"]`);
  if (!control) return;
  control.classList.add("to-try");
  control.closest("details")?.setAttribute("open", "");
  if (document.body.classList.contains("sheet-closed")) byId("sheet-toggle").click();
  const column = byId("model-controls");
  const below = control.getBoundingClientRect().top - column.getBoundingClientRect().top;
  column.scrollTop += below - (column.clientHeight - control.offsetHeight) / 2;
}

export function showLesson(lesson) {
  const changed = lesson?.name !== current?.name;
  current = lesson;
  byId("lesson").hidden = !lesson;
  byId("lesson-leave").hidden = !lesson || !ownWork;
  for (const button of document.querySelectorAll("[data-lesson]"))
    button.setAttribute("aria-pressed", button.dataset.lesson === lesson?.name);
  if (lesson) for (const name of ["question", "task", "answer"]) setText(byId(`lesson-${name}`), lesson[name]);
  showCharts(byId("lesson-charts"), lesson?.charts ?? []);
  if (changed) byId("lesson-reveal").open = false;
  if (changed || justStarted) pointAtSlider();
  if (lesson && justStarted) {
    justStarted = false;
    byId("lesson-question").focus({ preventScroll: true });
    // On a phone the sheet of controls covers the foot of the window.
    byId("lesson").scrollIntoView({ block: byId("sheet-toggle").offsetParent ? "start" : "nearest" });
  }
}

/** Whether a document is one of the lessons, as started or since changed. */
const isLesson = ({ name }) =>
  [...document.querySelectorAll("[data-lesson]")].some((button) =>
    Object.values(JSON.parse(button.dataset.say)).includes(name),
  );

onMount("[data-lesson]", (button) =>
  button.addEventListener("click", () => {
    if (!isLesson(scenario.get())) {
      ownWork = scenario.get();
      withStorage((storage) => storage.setItem(OWN_WORK_KEY, JSON.stringify(ownWork)));
    }
    justStarted = true;
    scenario.replace({ ...JSON.parse(button.dataset.document), name: button.textContent });
  }),
);
onMount("#lesson-leave", (button) => button.addEventListener("click", () => scenario.replace(ownWork)));
// A lesson on another model brings new controls.
onMount("[data-model]", () => requestAnimationFrame(pointAtSlider));

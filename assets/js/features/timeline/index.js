// Lists the measures and dated changes in order of time, and opens the form for one of them.
import { showCharts } from "../../charts/chart.js";
import { byId, element, onMount } from "../../core/dom.js";
import { beginning, dateOf, dayNumber, entries, hasCalendar, nameOf, setEntries } from "./entries.js";
import { EntryForm } from "./entry-form.js";
import { formatBriefly, language, locale, say } from "../../core/language.js";
import * as live from "../../core/live.js";
import { directory, onDirectory, regionName } from "../territory/region-search.js";
import * as scenario from "../../core/scenario.js";
import { currentView } from "../../shell/index.js";

const LISTS = ["measures", "changes"];
const NEW_ENTRY_DAY = 30;
const NEW_STRENGTH = 30;

let declared = null;
let form = null;
let removed = null;
let drawn = [];

const horizon = () => live.answer().unwritten.days;

function valueText(value, { unit = "", choices = [] } = {}) {
  if (typeof value === "object") return say("several");
  if (typeof value !== "number") return String(value);
  const number = `${formatBriefly(value)}${unit === "%" ? "" : " "}${unit}`;
  return choices.find((choice) => choice.value === value)?.label ?? number.trim();
}

function describe(list, entry, dates) {
  const numbered = (moment) => `${say("entryDayNumber")} ${formatBriefly(dayNumber(moment))}`;
  const dated = (moment) => (dateOf(moment) ? dates.format(dateOf(moment)) : String(moment));
  const date = hasCalendar() ? dated : numbered;
  const first = beginning(entry);
  const late = dayNumber(first) > horizon() && say("entryLate");
  const scope = entry.regions?.length && `${say("regionOnlyIn")} ${entry.regions.map(regionName).join("; ")}`;
  if (list === "measures") {
    const period =
      entry.end == null ? `${date(first)} ${say("entryOnwards")}` : `${date(first)} → ${date(entry.end)}`;
    return [`${entry.name ?? ""}: ${valueText(entry.strength, { unit: "%" })}`, [period, scope, late]];
  }
  const values = Object.entries(entry.set ?? {}).map(([name, value]) => {
    const parameter = declared.parameters[name];
    return `${parameter?.label ?? name}: ${valueText(value, parameter)}`;
  });
  const number = hasCalendar() && numbered(first);
  const [title, what] = [nameOf(entry) || (entry.fitted ? say("entryFitted") : ""), values.join("; ")];
  return [title || what, [date(first), number, title && what, scope, late]];
}

function row(list, entry, dates) {
  const [what, details] = describe(list, entry, dates);
  const when = details.filter(Boolean).join(" · ");
  const action = (name, act) => {
    const attributes = { class: "link", "data-action": name, "aria-label": `${say(name)}: ${what}, ${when}` };
    const button = element("button", attributes, say(name));
    button.addEventListener("click", () => act(list, entry));
    return button;
  };
  return element(
    "li",
    { "aria-current": entry === form?.applied },
    element("div", {}, element("span", {}, what), element("small", {}, when)),
    action("entryEdit", open),
    action("entryRemove", remove),
  );
}

function showLists() {
  if (!declared) return;
  byId("entry-undo").hidden = !removed;
  byId("measures-section").hidden = !declared.lever && !entries("measures").length;
  // A drag changes none of these, and the lists may be long.
  const { model, unwritten } = live.answer();
  const state = [
    ...LISTS.map(scenario.read),
    form,
    directory(),
    language(),
    declared.language,
    model,
    unwritten.start,
    unwritten.days,
    Object.keys(declared.parameters).length,
  ];
  if (state.every((part, index) => part === drawn[index])) return;
  drawn = state;
  const dates = new Intl.DateTimeFormat(locale(), { dateStyle: "medium", timeZone: "UTC" });
  for (const list of LISTS) {
    const inOrder = entries(list).toSorted(
      (one, other) => dayNumber(beginning(one)) - dayNumber(beginning(other)),
    );
    byId(`${list}-list`).replaceChildren(...inOrder.map((entry) => row(list, entry, dates)));
  }
}

function draft(list) {
  // With data, a new entry is a plan for the days after them.
  const ends = (scenario.read("observations.series") ?? []).map(({ start, values }) => dayNumber(start) + values.length);
  const next = Math.max(0, ...ends);
  const day = next > 0 && next < horizon() ? next : Math.min(NEW_ENTRY_DAY, Math.floor(horizon() / 2));
  const date = dateOf(day).toISOString().slice(0, 10);
  if (list === "changes") return { date, set: {} };
  return { name: `${say("entryMeasure")} ${entries(list).length + 1}`, start: date, strength: NEW_STRENGTH };
}

function open(list, entry) {
  if (!declared || (entry && entry === form?.applied)) return form?.node.querySelector("input").focus();
  if (form?.touched) return form.finish(() => open(list, entry));
  form?.close();
  form = new EntryForm(list, entry, draft(list), () => {
    form = null;
    showLists();
    byId(`add-${list}`).focus({ preventScroll: true });
  });
  byId("entry-editor").append(form.node);
  // On a phone the form and the charts need the room that the sheet of controls takes.
  const sheet = byId("sheet-toggle");
  if (sheet?.offsetParent && sheet.getAttribute("aria-expanded") === "true") sheet.click();
  form.node.querySelector("input").focus({ preventScroll: true });
  form.node.scrollIntoView({ block: "nearest" });
  if (!entry) form.apply();
  showLists();
}

function remove(list, entry) {
  if (entry === form?.applied) form.close();
  removed = { list, entry, index: entries(list).indexOf(entry) };
  setEntries(list, entries(list).toSpliced(removed.index, 1));
  byId("entry-undo").focus({ preventScroll: true });
}

function undo() {
  const { list, entry, index } = removed;
  removed = null;
  setEntries(list, entries(list).toSpliced(index, 0, entry));
  byId(`add-${list}`).focus({ preventScroll: true });
}

for (const list of LISTS)
  onMount(`#add-${list}`, (button) => button.addEventListener("click", () => open(list)));
onMount("#entry-undo", (button) => {
  button.hidden = true;
  button.addEventListener("click", undo);
});

scenario.subscribe((_, fields) => {
  // What is open or was removed may name regions that are gone.
  if (!fields || fields.includes("territory")) {
    removed = null;
    form?.close();
  }
  if (currentView() === "timeline") showLists();
});

onDirectory(showLists);

live.onAnswer(({ timeline }) => {
  if (!timeline) return;
  declared = timeline;
  showLists();
  showCharts(byId("timeline-charts"), timeline.charts);
});

// Reads the dated changes and measures of the scenario, whose moments are dates or day numbers.
import { language } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";

const DAY_MS = 86_400_000;
const DATE = /^\s*(\d{4})[-/](\d{1,2})[-/](\d{1,2})/;

function dateMs(text) {
  const [, year, month, day] = DATE.exec(text) ?? [];
  return Date.UTC(year, month - 1, day);
}

const startMs = () => dateMs(scenario.read("start") ?? live.answer().unwritten.start);

export const entries = (list) => scenario.read(list) ?? [];

/** A fit names changes by their place in the list, so its free values follow them when that moves. */
function freeAfter(changes) {
  const before = entries("changes");
  return scenario.read("fit.free")?.flatMap((free) => {
    const [list, index, ...rest] = free.field.split(".");
    if (list !== "changes") return [free];
    const moved = changes.indexOf(before[index]);
    if (moved >= 0) return [{ ...free, field: [list, moved, ...rest].join(".") }];
    return changes.length === before.length ? [free] : [];
  });
}

export function setEntries(list, items) {
  scenario.edit({ [list]: items.length ? items : null, ...(list === "changes" && { "fit.free": freeAfter(items) }) });
}

/** The name of an example's change comes in both languages. */
export const nameOf = ({ name }) => name?.[language()] ?? name ?? "";
export const hasCalendar = () => !live.answer().features.includes("numbered days");
export const beginning = (entry) => entry.start ?? entry.date ?? entry.day;
export const dayNumber = (moment) =>
  DATE.test(moment) ? (dateMs(moment) - startMs()) / DAY_MS : Number(moment);

/** Midnight UTC of the moment's date, or null if it has none. */
export function dateOf(moment) {
  const date = new Date(startMs() + Math.floor(dayNumber(moment)) * DAY_MS);
  return Number.isNaN(date.getTime()) ? null : date;
}

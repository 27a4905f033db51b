// The rows that an EntryForm shows for a measure or a dated change.
import { element, setText } from "../../core/dom.js";
import { beginning, dateOf, dayNumber, hasCalendar, nameOf } from "./entries.js";
import { Settings } from "./entry-settings.js";
import { formatNumber, locale, named, word } from "../../core/language.js";
import { regionName, regionSearch, removeButton } from "../territory/region-search.js";
import { actionLink, fill, labelled } from "../../core/widgets.js";

/** A date and a day number: whichever is typed is the one that is written. */
function momentPart(form, label, dateField, dayField, read, optional = false) {
  const take = (field, kind) => (text) => {
    for (const other of [dateField, dayField]) {
      form.typed.delete(other);
      delete form.base[other];
    }
    (kind === "date" ? day : date).value = "";
    if (!optional || text.trim() || date.validity.badInput) form.type(field, kind, text);
  };
  const date = form.box(`${dateField}-date`, { type: "date" }, take(dateField, "date"));
  const day = form.box(`${dateField}-day`, { inputmode: "decimal" }, take(dayField, "number"));
  // A half-typed date fires no event of its own, and must not pass for an empty one.
  date.addEventListener("keyup", () => date.validity.badInput && take(dateField, "date")(""));
  // The date box follows the browser's order of day and month, which may not be the page's.
  const inWords = element("p", { class: "hint" });
  const show = (entry) => {
    if (date.validity.badInput) return;
    const moment = read(entry);
    const midnight = moment == null ? null : dateOf(moment);
    fill(date, midnight?.toISOString().slice(0, 10) ?? "");
    setText(inWords, midnight?.toLocaleDateString(locale(), { dateStyle: "full", timeZone: "UTC" }) ?? "");
    fill(day, moment == null ? "" : formatNumber(dayNumber(moment)));
  };
  return form.part(
    () => [dateField, dayField],
    show,
    ...(hasCalendar() ? [labelled(label, date), labelled("entryDay", day), inWords] : [labelled(`${label}Day`, day)]),
  );
}

export function measureParts(form) {
  const name = form.box("name", { maxlength: 120 }, (text) => form.type("name", "text", text));
  const strength = form.box("strength", { inputmode: "decimal" }, (text) =>
    form.type("strength", "number", text),
  );
  const slider = named(element("input", { type: "range", min: 0, max: 100 }), word("entryStrength"));
  slider.addEventListener("input", () => {
    form.type("strength", "number", (strength.value = slider.value));
    form.apply();
  });
  const showStrength = (entry) => {
    fill(strength, formatNumber(entry.strength));
    slider.value = entry.strength;
  };
  return [
    form.part(
      () => ["name"],
      (entry) => fill(name, entry.name ?? ""),
      labelled("entryName", name),
    ),
    momentPart(form, "entryFrom", "start", "start", beginning),
    momentPart(form, "entryUntil", "end", "end", (entry) => entry.end, true),
    form.part(
      () => ["strength"],
      showStrength,
      labelled("entryStrength", slider),
      labelled("entryPercent", strength),
    ),
  ];
}

export function changeParts(form) {
  const settings = new Settings(form);
  const names = Object.keys(form.base.set ?? {});
  const moment = momentPart(form, "entryFrom", "date", "day", beginning);
  // A change that sets nothing only names a date, and may stay so.
  for (const name of form.original ? names : [settings.unused()]) settings.add(name);
  const name = form.box("name", { maxlength: 120 }, (text) => {
    form.typed.delete("name");
    delete form.base.name;
    if (text.trim()) form.type("name", "text", text);
  });
  const naming = form.part(
    () => ["name"],
    (entry) => fill(name, nameOf(entry)),
    labelled("entryOptionalName", name),
  );
  const another = actionLink("entryAnother", () => settings.unused() && settings.add(settings.unused()).focus());
  return [moment, settings.node, another, naming];
}

export function regionsPart(form) {
  const chips = element("div", { class: "region-chips" });
  const regions = () => form.base.regions ?? [];
  const limitTo = (codes) => {
    form.base.regions = codes.length ? codes : undefined;
    form.limited = true;
    showChips();
    form.apply();
  };
  const search = regionSearch("regionOnly", regions, (code) => limitTo([...regions(), code]));
  const chip = (code) => {
    const remove = removeButton(code, () => {
      search.querySelector("input").focus();
      limitTo(regions().filter((other) => other !== code));
    });
    return element("span", {}, regionName(code), remove);
  };
  const showChips = () => chips.replaceChildren(...regions().map(chip));
  showChips();
  return form.part(() => ["regions"], () => {}, search, chips);
}

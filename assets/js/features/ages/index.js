// The Ages view of components/views/ages.py: its switch, bands, files and downloads.
import { editAges } from "./edits.js";
import { followOutcomes } from "./outcomes.js";
import { showMatrix } from "./results.js";
import { showValues } from "./table.js";
import { fromBase64, toBase64 } from "../../core/base64.js";
import { byId, element, setText } from "../../core/dom.js";
import { language, named, phrase, say, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import * as scenario from "../../core/scenario.js";
import { askOrTell, saveAs } from "../../core/transfer.js";
import { button, fileBox, labelled, tell } from "../../core/widgets.js";

const all = (selector) => [...byId("ages").querySelectorAll(selector)];

const toggle = element("input", { id: "age-toggle", type: "checkbox", role: "switch" });
const edges = element("input", { id: "age-edges", class: "box", type: "text", "aria-describedby": "age-error" });
const date = element("input", { id: "age-date", class: "box", type: "date" });
const numbers = element(
  "select",
  { id: "age-numbers", class: "box" },
  phrase("option", word("ageDetect"), { value: "" }),
  element("option", { value: "en" }, "1,234.5"),
  element("option", { value: "pt" }, "1.234,5"),
);
let edgesPending = false;
let chosenDate = "";

async function setBands(text) {
  const { error } = await editAges({ action: "bands", text }, "ageRebanded");
  tell(byId("age-error"), error?.message);
  // Something else may have been typed while the reply was on its way.
  if (edges.value !== text) return;
  edgesPending &&= Boolean(error);
  edges.setAttribute("aria-invalid", edgesPending);
}

async function switchAges() {
  const on = toggle.checked;
  const { error } = await editAges({ action: on ? "on" : "off" }, on ? null : "ageTurnedOff");
  tell(byId("age-error"), error?.message);
  if (error) toggle.checked = !on;
}

async function upload(file, name) {
  if (file.size > Number(byId("age-files").dataset.limit)) return word("ageTooLarge");
  const content = await toBase64(file).catch(() => null);
  if (content == null) return word("ageUnreadable");
  const request = { file: content, numbers: numbers.value };
  const { error } = await (name === "population"
    ? editAges({ ...request, action: name }, "agePeopleRead")
    : editAges({ ...request, action: "contacts", setting: name }, "ageContactsRead"));
  return error?.message;
}

function fileLine(name) {
  const [id, title, open] = [`age-file-${name}`, word(`age-${name}`), word("ageUpload")];
  const error = element("p", { id: `${id}-error`, class: "error", role: "alert" });
  const take = async (file) => tell(error, await upload(file, name));
  const box = fileBox({ id, accept: ".csv,.tsv,.txt,.xlsx,.xls,.ods" }, take);
  const opener = button("ageUpload", () => box.click());
  named(opener, { en: `${open.en} ${title.en}`, pt: `${open.pt} ${title.pt}` });
  const field = name === "population" ? "ages.population" : `ages.contacts.${name}`;
  const origin = element("span", { class: "hint", "data-origin": field });
  return element("div", { class: "age-file" }, phrase("span", title), opener, origin, box, error);
}

async function download(kind) {
  const request = { kind, document: scenario.get(), language: language() };
  const file = await askOrTell("age-export", request, "exportRefused");
  if (file) saveAs(file.name, fromBase64(file.content));
}

function show(ages) {
  const on = ages.bands.length > 0;
  toggle.checked = on;
  byId("age-switch").hidden = Boolean(ages.required);
  byId("age-off").hidden = on;
  byId("age-bands").hidden = byId("age-body").hidden = !on;
  if (!on) return;
  if (!edgesPending) edges.value = ages.edges;
  for (const chip of all("[data-edges]")) chip.setAttribute("aria-pressed", chip.dataset.edges === ages.edges);
  if (!chosenDate && document.activeElement !== date) date.value = ages.contacts.date;
  setText(byId("age-contacts-summary"), ages.contacts.summary);
  setText(byId("age-date-error"), ages.contacts.error?.message[language()] ?? "");
  for (const note of all("[data-origin]"))
    setText(note, say(scenario.read(note.dataset.origin) ? "ageOwn" : "ageOfPlace"));
  for (const link of all("[data-restore]")) link.hidden = !scenario.read(link.dataset.restore);
  followOutcomes(ages);
  showMatrix(ages);
  showValues(ages);
}

byId("age-switch").append(element("label", {}, toggle, phrase("span", word("ageSwitch"))));
byId("age-bands").append(labelled("ageEdges", edges));
byId("age-date-slot").prepend(labelled("ageDate", date));
byId("age-files").append(
  ...["population", "home", "work", "school", "other"].map(fileLine),
  element("div", { class: "age-line" }, labelled("ageNumbers", numbers)),
);
toggle.addEventListener("change", switchAges);
edges.addEventListener("input", () => (edgesPending = true));
edges.addEventListener("change", () => setBands(edges.value));
date.addEventListener("change", () => {
  chosenDate = date.value;
  live.refresh();
});
byId("ages").addEventListener("click", async ({ target: { dataset } }) => {
  if (dataset.export) download(dataset.export);
  if (dataset.edges) {
    [edgesPending, edges.value] = [false, dataset.edges];
    setBands(dataset.edges);
  }
  if (dataset.restore) {
    const { error } = await editAges({ action: "reset", field: dataset.restore }, "ageWasReset");
    tell(byId("age-restore-error"), error?.message);
  }
});

live.addToRequest("contacts_date", () => chosenDate);
live.onAnswer(({ ages }) => {
  if (ages) show(ages);
});

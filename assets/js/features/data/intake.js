// Step 1 of the Data view: files and downloads, and the preview of components/data/intake.py.
import { toBase64 } from "../../core/base64.js";
import { askAbout, askForEdit, change, listOf, select, table } from "./parts.js";
import { byId, element } from "../../core/dom.js";
import { discard, JobBar } from "../../core/jobs.js";
import { named, phrase, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { button, fileBox, labelled, tell } from "../../core/widgets.js";

const setup = JSON.parse(byId("data-sources").dataset.setup);
const panel = byId("data-preview");
const bar = new JobBar({ id: "data-download-job" });
// What is being previewed: {files} with the user's answers, or {source}; and the chosen place.
let draft = null;
let latest = 0;

function close() {
  latest++;
  draft = null;
  bar.stop();
  panel.replaceChildren();
  panel.setAttribute("aria-busy", false);
  tell(byId("data-error"));
}

async function read() {
  const asked = ++latest;
  panel.setAttribute("aria-busy", true);
  const { place, start, territory } = scenario.get();
  const request = { ...draft, document: { place, start, territory: Boolean(territory) } };
  if (draft.source) {
    const done = (reply, token) => {
      discard(token);
      show(reply);
    };
    return bar.start("data-download", request, done);
  }
  if (!panel.firstChild) panel.append(phrase("p", word("dataReading"), { role: "status" }));
  const reply = await askAbout("data-read", request);
  if (asked === latest) show(reply);
}

function begin(next) {
  close();
  draft = next;
  read();
}

function answer(part, key, value) {
  part[key] = value;
  read();
}

function columnRow(file, { header, samples, role, kind }, id) {
  const declare = (meaning) => answer(file.columns, header, meaning);
  const kinds = setup.kindsOf[role] ?? [];
  const choose = ["", word("dataChoose")];
  const roles = select([...(role ? [] : [choose]), ...setup.roles], role, (role) => declare({ role }), { id });
  const counted = select(
    [...(kind ? [] : [choose]), ...kinds.map((name) => [name, setup.kinds[name]])],
    kind,
    (kind) => declare({ role, kind }),
    { id: `${id}-kind`, "aria-invalid": !kind },
  );
  const about = (name) => ({ en: `${word(name).en}: ${header}`, pt: `${word(name).pt}: ${header}` });
  return [
    header,
    samples.join(" · "),
    named(roles, about("dataRole")),
    kinds.length ? named(counted, about("dataKind")) : "",
  ];
}

function questions(file, index, open) {
  const choice = (key, name, options) => {
    const all = [["", word("dataDetect")], ...options.map(([value, text]) => [value, word(text)])];
    return labelled(name, select(all, file[key], (value) => answer(file, key, value), { id: `data-${index}-${key}` }));
  };
  const start = element("input", { id: `data-${index}-start`, type: "date", class: "box", value: file.start ?? "" });
  // A year is typed digit by digit, and each makes a date.
  start.addEventListener("change", () => (!start.value || start.value >= "1000") && answer(file, "start", start.value));
  const line = element(
    "div",
    { class: "data-line" },
    choice("order", "dataOrder", [["day", "dataDayFirst"], ["month", "dataMonthFirst"]]),
    choice("numbers", "dataNumbers", [["pt", "dataComma"], ["en", "dataPoint"]]),
    labelled("dataDayZero", start),
  );
  const unfolded = open || file.order || file.numbers || file.start;
  return element("details", unfolded ? { open: "" } : {}, phrase("summary", word("dataHowWritten")), line);
}

function fileCard({ layout, columns, problem }, index) {
  const file = draft.files[index];
  const rows = columns.map((column, at) => columnRow(file, column, `data-${index}-column-${at}`));
  return element(
    "div",
    { class: "data-file" },
    element("h4", {}, file.name, layout && " · ", layout && phrase("span", layout)),
    problem && phrase("p", problem.message, { class: "data-question", role: "alert" }),
    rows.length ? table(["dataColumn", "dataSamples", "dataRole", "dataKind"], rows, "dataColumns") : null,
    questions(file, index, Boolean(problem)),
  );
}

async function use({ observations, offers }) {
  const taken = offers.filter(({ name }) => byId(`data-take-${name}`).checked);
  const wanted = Object.fromEntries(taken.map(({ name, value }) => [name, value]));
  const asked = latest;
  const reply = await askForEdit({ action: "use", observations, ...wanted });
  if (asked !== latest) return;
  if (reply.error) return tell(byId("data-error"), reply.error?.message);
  const notices = [...panel.querySelectorAll(".data-notices li")];
  close();
  change(reply.document, "dataUsed");
  byId("data-read-notices").replaceChildren(...notices);
  byId("data-loaded").focus();
}

function outcome(reply) {
  const offer = ({ name, label }) => {
    const box = element("input", { type: "checkbox", id: `data-take-${name}`, checked: "" });
    return element("label", { class: "data-tick" }, box, phrase("span", label));
  };
  const rows = reply.series.map((cells) => cells.map((cell) => phrase("span", cell)));
  return [
    table(["dataSeries", "dataPeriod", "dataDays", "dataLast"], rows, "dataUnderstood"),
    ...reply.offers.map(offer),
  ];
}

function show(reply) {
  const focused = document.activeElement.id;
  tell(byId("data-error"), reply.error?.message);
  const notices = element("ul", { class: "data-notices" });
  listOf(notices, reply.notices);
  const places = [["", word("dataChoose")], ...(reply.places ?? []).map((name) => [name, name])];
  const pick = select(places, reply.place, (name) => answer(draft, "place", name), { id: "data-place" });
  const accept = button("dataUse", () => use(reply), { id: "data-use", class: "plan-button" });
  accept.disabled = !reply.observations;
  panel.replaceChildren(
    ...(reply.files ?? []).map(fileCard),
    places.length > 2 ? element("div", { class: "data-line" }, labelled("dataPlace", pick)) : "",
    notices,
    ...(reply.observations ? outcome(reply) : []),
    element("div", { class: "data-line" }, accept, button("jobCancel", close, { class: "link" })),
  );
  panel.setAttribute("aria-busy", false);
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

async function upload(...chosen) {
  const refuse = (name) => {
    close();
    tell(byId("data-error"), word(name));
  };
  if (chosen.length > setup.mostFiles || chosen.reduce((sum, file) => sum + file.size, 0) > setup.mostBytes)
    return refuse("dataTooLarge");
  const packed = async (file) => ({ name: file.name, content: await toBase64(file), columns: {} });
  await Promise.all(chosen.map(packed)).then(
    (files) => begin({ files }),
    () => refuse("ageUnreadable"),
  );
}

async function example() {
  close();
  const reply = await askForEdit({ action: "example" });
  if (reply.error) tell(byId("data-error"), reply.error?.message);
  else change(reply.document, "dataExampleOpened");
}

export function startIntake() {
  const box = fileBox({ id: "data-file", multiple: "" }, upload);
  const download = ([source, label]) => {
    const node = phrase("button", label, { type: "button", class: "chip", "data-source": source });
    node.addEventListener("click", () => begin({ source }));
    return node;
  };
  const upper = [
    button("dataUpload", () => box.click(), { class: "plan-button" }),
    box,
    button("dataExample", example, { id: "data-example" }),
  ];
  byId("data-sources").append(
    element("div", { class: "data-line" }, ...upper),
    element("div", { class: "data-line" }, phrase("span", word("dataDownload")), ...setup.sources.map(download)),
    bar.node,
  );
}

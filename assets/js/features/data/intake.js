// Step 1 of the Data view: files and downloads, and the preview of components/features/data/intake.py.
import { byId, element } from "../../core/dom.js";
import { select, table } from "../../core/fields.js";
import { discard, JobBar } from "../../core/jobs.js";
import { phrase, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { button, fileBox, labelled, tell } from "../../core/widgets.js";
import { fileCards, pack } from "../../shell/intake.js";
import { askAbout, askForEdit, change, listOf } from "./parts.js";

/** @typedef {import("../../core/protocol.js").Intake} Intake */
/** @typedef {import("../../core/protocol.js").Text} Text */
/** @typedef {{ files?: import("../../core/protocol.js").Upload[], source?: string, place?: string }} Draft */

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (byId(`data-${name}`));
const panel = part("preview");
const bar = new JobBar({ id: "data-download-job" });
/** @type {Draft} What is being previewed: files with the user's answers, or a source; and the chosen place. */
let draft = {};
let latest = 0;

function close() {
  latest++;
  draft = {};
  bar.stop();
  panel.replaceChildren();
  panel.setAttribute("aria-busy", "false");
  tell(part("error"));
}

async function read() {
  const asked = ++latest;
  panel.setAttribute("aria-busy", "true");
  const { model, place, start, territory } = /** @type {Record<string, unknown>} */ (scenario.get());
  const request = { ...draft, document: { model, place, start, territory: Boolean(territory) } };
  if (draft.source) {
    return bar.start("data-download", request, (/** @type {Intake} */ reply, /** @type {string} */ token) => {
      discard(token);
      show(reply);
    });
  }
  if (!panel.firstChild) panel.append(phrase("p", word("dataReading"), { role: "status" }));
  const reply = await askAbout("data-read", request);
  if (asked === latest) show(reply);
}

/** @param {Draft} next */
function begin(next) {
  close();
  draft = next;
  read();
}

/** @param {Intake} intake */
async function use({ observations, offers }) {
  const taken = offers.filter(({ name }) => /** @type {HTMLInputElement} */ (part(`take-${name}`)).checked);
  const wanted = Object.fromEntries(taken.map(({ name, value }) => [name, value]));
  const asked = latest;
  const reply = await askForEdit({ action: "use", observations, ...wanted });
  if (asked !== latest) return;
  if (reply.error) return tell(part("error"), reply.error.message);
  const notices = [...panel.querySelectorAll(".data-notices li")];
  close();
  change(reply.document, "dataUsed");
  listOf(part("read-notices"), reply.notices);
  part("read-notices").prepend(...notices);
  part("loaded").focus();
}

/** @param {Intake} intake */
function outcome({ series, offers }) {
  const rows = series.map((cells) => cells.map((cell) => phrase("span", cell)));
  const ticks = offers.map(({ name, label }) => {
    const box = element("input", { type: "checkbox", id: `data-take-${name}`, checked: "" });
    return element("label", { class: "data-tick" }, box, phrase("span", label));
  });
  return [table(["dataSeries", "dataPeriod", "dataDays", "dataLast"], rows, "dataUnderstood"), ...ticks];
}

/** @param {Partial<Intake>} reply A failure has nothing but its error. */
function placePicker({ places = [], place }) {
  if (places.length < 2) return "";
  /** @type {[string, Text | string][]} */
  const options = [["", word("dataChoose")]];
  for (const name of places) options.push([name, name]);
  /** @param {string} name */
  const choose = (name) => {
    draft.place = name;
    read();
  };
  const list = select(options, place, choose, { id: "data-place" });
  return element("div", { class: "data-line" }, labelled("dataPlace", list));
}

/** @param {Intake} reply */
function show(reply) {
  const focused = document.activeElement?.id;
  tell(part("error"), reply.error?.message);
  const notices = element("ul", { class: "data-notices" });
  listOf(notices, reply.notices);
  const accept = button("dataUse", () => use(reply), { id: "data-use", class: "plan-button" });
  accept.disabled = !reply.observations;
  panel.replaceChildren(
    ...fileCards(reply.files ?? [], draft.files ?? [], read, "data"),
    placePicker(reply),
    notices,
    ...(reply.observations ? outcome(reply) : []),
    element("div", { class: "data-line" }, accept, button("jobCancel", close, { class: "link" })),
  );
  panel.setAttribute("aria-busy", "false");
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

/** @param {File[]} chosen */
async function upload(...chosen) {
  const packed = await pack(chosen);
  if ("files" in packed) return begin(packed);
  close();
  tell(part("error"), packed.error.message);
}

async function example() {
  close();
  const reply = await askForEdit({ action: "example" });
  if (reply.error) tell(part("error"), reply.error.message);
  else change(reply.document, "dataExampleOpened");
}

export function startIntake() {
  const box = fileBox({ id: "data-file", multiple: "" }, upload);
  /** @type {[string, Text][]} */
  const sources = JSON.parse(part("sources").dataset.sources ?? "");
  const downloads = sources.map(([source, label]) => {
    const node = phrase("button", label, { type: "button", class: "chip", "data-source": source });
    node.addEventListener("click", () => begin({ source }));
    return node;
  });
  const upper = [
    button("dataUpload", () => box.click(), { class: "plan-button" }),
    box,
    button("dataExample", example, { id: "data-example" }),
  ];
  part("sources").append(
    element("div", { class: "data-line" }, ...upper),
    element("div", { class: "data-line" }, phrase("span", word("dataDownload")), ...downloads),
    bar.node,
  );
}

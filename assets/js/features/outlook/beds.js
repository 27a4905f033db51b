// The form above the answer: the open place's beds, and how many weeks are still being reported.
import { element } from "../../core/dom.js";
import { select } from "../../core/fields.js";
import { formatNumber, phrase, word } from "../../core/language.js";
import { attempt } from "../../core/server.js";
import { labelled } from "../../core/widgets.js";
import { part, showError } from "./parts.js";
import { withBeds } from "./sheet.js";
import * as store from "./store.js";

const boxes = element("div", { class: "outlook-boxes" });
const counts = Array.from({ length: Number(part("beds").dataset.weeks) + 1 }, (_, count) => String(count));
const weeks = select(
  [["", word("sheetDetect")], ...counts.map((count) => /** @type {[string, string]} */ ([count, count]))],
  "",
  (count) => store.change({ incomplete_weeks: count ? Number(count) : null }),
  { id: "outlook-weeks" },
);
const weeksLabel = labelled("outlookIncomplete", weeks);
const see = phrase("button", word("outlookSee"), { id: "outlook-see", class: "plan-button" });
const form = element("form", { class: "data-line" }, boxes, weeksLabel, see);
/** @type {string | undefined} */
let drawnFor;
let latest = 0;

const inputs = () => [...boxes.querySelectorAll("input")];

async function commit() {
  const [asked, edited] = [++latest, inputs().filter((box) => box.dataset.own)];
  const texts = Object.fromEntries(edited.map((box) => [box.name, box.value]));
  part("answer").setAttribute("aria-busy", "true");
  const reply = await attempt("outlook-beds", { texts, ...store.user() });
  const sheet = store.get();
  if (asked !== latest || !sheet) return;
  const problem = "error" in reply ? reply.error : undefined;
  for (const box of inputs()) box.setAttribute("aria-invalid", String(box.name === problem?.field));
  showError(problem?.message);
  if ("error" in reply) return;
  for (const box of edited) if (box.value === texts[box.name]) delete box.dataset.unread;
  store.set(withBeds(sheet, reply.beds));
}

/** @param {import("../../core/protocol.js").BedsBox} unit */
function bedsBox({ unit, label }) {
  const id = `outlook-beds-${unit}`;
  const attributes = { id, name: unit, class: "box", inputmode: "numeric", autocomplete: "off" };
  const box = element("input", { ...attributes, "aria-describedby": "outlook-error" });
  box.addEventListener("input", () => Object.assign(box.dataset, { own: "true", unread: "true" }));
  box.addEventListener("change", commit);
  return element("label", {}, phrase("span", label), box);
}

/** @param {import("../../core/protocol.js").ShownPlace | null} place Null for the table of all places. */
export function showBeds(place) {
  const sheet = store.get();
  const key = JSON.stringify([sheet?.source, place?.name, place?.boxes.map(({ unit }) => unit)]);
  const fresh = key !== drawnFor;
  drawnFor = key;
  if (fresh) boxes.replaceChildren(...(place?.boxes ?? []).map(bedsBox));
  const given = sheet?.beds?.[place?.name ?? ""] ?? {};
  inputs().forEach((box, index) => {
    // What is being typed, or was refused, stays.
    if (box.dataset.unread) return;
    const beds = place?.boxes[index].beds;
    box.value = beds == null ? "" : formatNumber(beds);
    if (box.name in given) box.dataset.own = "true";
    else delete box.dataset.own;
  });
  weeks.value = String(sheet?.incomplete_weeks ?? "");
  weeksLabel.hidden = place?.has_counts === false;
  see.hidden = !inputs().length;
  part("beds").hidden = false;
  if (fresh) (inputs().find((box) => !box.value) ?? part("title")).focus({ preventScroll: true });
}

export function hideBeds() {
  drawnFor = undefined;
  part("beds").hidden = true;
}

export function startBeds() {
  form.addEventListener("submit", (/** @type {Event} */ event) => {
    event.preventDefault();
    commit();
  });
  part("beds").append(form);
}

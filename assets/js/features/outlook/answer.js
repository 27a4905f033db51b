// Keeps the answer in step with the sheet. An answer for other values is dimmed until the new one comes.
import { element, fillList, setText } from "../../core/dom.js";
import { discard, JobBar } from "../../core/jobs.js";
import { inLanguage, onLanguage, word } from "../../core/language.js";
import { attempt } from "../../core/server.js";
import { tell } from "../../core/widgets.js";
import { currentView, onView } from "../../shell/index.js";
import { hideBeds, showBeds } from "./beds.js";
import { onClick, PATIENCE_MS, part, showError } from "./parts.js";
import { fetchRecords, showPlace } from "./place.js";
import { showRanking } from "./ranking.js";
import * as store from "./store.js";

/** @typedef {import("../../core/types.js").JobReply<"outlook">} Found */

const bar = new JobBar({ id: "outlook-job" });
/** @type {import("./sheet.js").Sheet | null | undefined} */
let askedFor;
/** @type {Found | undefined} */
let found;

/**
 * @param {string} name
 * @param {import("../../core/protocol.js").Text[]} texts
 */
const list = (name, texts) => fillList(part(name), inLanguage(texts), () => element("li"), setText);

function draw() {
  part("answer").hidden = !found;
  if (!found) return;
  const place = "cards" in found ? found : null;
  const { context, title, detail, tone } = inLanguage(found.headline);
  for (const [name, text] of Object.entries({ context, title, detail })) setText(part(name), text);
  part("headline").dataset.tone = tone;
  list("doubts", found.doubts);
  list("notes", found.notes);
  part("picture").hidden = part("further").hidden = !place;
  part("ranking").hidden = Boolean(place);
  if ("cards" in found) showPlace(found);
  else showRanking(found);
  showBeds(place);
}

/**
 * @param {import("./sheet.js").Sheet} sheet
 * @param {Found | import("../../core/protocol.js").Failure} reply
 */
function receive(sheet, reply) {
  found = "error" in reply ? undefined : reply;
  showError("error" in reply ? reply.error.message : undefined);
  part("answer").setAttribute("aria-busy", "false");
  draw();
  if (found && "cards" in found) fetchRecords(sheet);
}

async function update() {
  const sheet = store.get();
  if (currentView() !== "outlook" || sheet === askedFor) return;
  if (sheet?.places !== askedFor?.places || sheet?.place !== askedFor?.place) {
    found = undefined;
    hideBeds();
    draw();
  }
  askedFor = sheet;
  bar.stop();
  part("start").hidden = Boolean(sheet);
  part("bar").hidden = !sheet;
  tell(part("progress"), sheet && !found && word("outlookWorking"));
  if (!sheet) return;
  setText(part("source"), sheet.source);
  part("back").hidden = sheet.place == null || sheet.places.length === 1;
  part("answer").setAttribute("aria-busy", "true");
  const request = store.requestFor(sheet);
  const reply = await attempt("outlook", request, PATIENCE_MS);
  if (sheet !== askedFor) return;
  tell(part("progress"));
  if (!("job" in reply)) return receive(sheet, reply);
  bar.start(reply.job, request, (/** @type {Found} */ result, /** @type {string} */ token) => {
    discard(token);
    receive(sheet, result);
  });
}

export function startAnswer() {
  part("progress").after(bar.node);
  onClick("back", () => store.change({ place: null }));
  store.subscribe(update);
  onView(update);
  onLanguage(draw);
  update();
}

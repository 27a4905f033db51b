// Sends the Ages view's edits to components/ages/edits.py, one after another, and offers to undo the large ones.
import { language, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { attempt, failure } from "../../core/server.js";
import { tell } from "../../core/widgets.js";

const PATIENCE_MS = 60_000;
const done = document.getElementById("age-done");
let queue = Promise.resolve();
let undo = {};

async function send(request, note) {
  const whole = { ...request, document: scenario.get(), language: language() };
  const reply = await attempt("age-edit", whole, PATIENCE_MS);
  // An edit made for one model or set of bands means nothing in another.
  const { model, ages } = scenario.get();
  if (model !== whole.document.model || ages !== whole.document.ages) return failure("noAnswer");
  const fields = Object.keys(reply.edits ?? {});
  if (!fields.length) return reply;
  const before = Object.fromEntries(fields.map((field) => [field, scenario.read(field) ?? null]));
  scenario.edit(reply.edits);
  if (note) {
    undo = before;
    tell(done.firstChild, word(note));
    done.hidden = false;
  }
  return reply;
}

/** Resolves to the reply. With the word `note`, the edit is announced and can be undone. */
export const editAges = (request, note) => (queue = queue.then(() => send(request, note)));

done.lastChild.addEventListener("click", () => scenario.edit(undo));
// After another edit, the old lists might no longer fit the bands.
scenario.subscribe(() => (done.hidden = true));

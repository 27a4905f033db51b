// What the parts of the Data view share: small controls, and changes that can be undone.
import { byId } from "../../core/dom.js";
import { language, phrase, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { attempt } from "../../core/server.js";
import { tell } from "../../core/widgets.js";

// The server may have to compile a model, or read a long file.
const PATIENCE_MS = 120_000;

export const listOf = (node, texts = []) => node.replaceChildren(...texts.map((text) => phrase("li", text)));

export { select, table } from "../../core/fields.js";

export const askAbout = (service, request) =>
  attempt(service, { document: scenario.get(), language: language(), ...request }, PATIENCE_MS);

/** The reply may replace the scenario, so an edit made meanwhile means asking again. */
export async function askForEdit(request) {
  const sent = scenario.get();
  const reply = await askAbout("data-edit", request);
  return sent === scenario.get() ? reply : askForEdit(request);
}

let queue = Promise.resolve();

/** Edits go one after another, each on the scenario that the last one left. Resolves to the reply. */
export function inTurn(ask, apply) {
  const turn = queue.then(async () => {
    const reply = await ask();
    if (!reply.error) apply(reply);
    return reply;
  });
  queue = turn;
  return turn;
}

/** Resolves once every edit so far has been answered. */
export const pending = () => queue;

const done = byId("data-done");
let before;

/** Replaces the scenario, says so with the word `note`, and offers to undo it until the next edit. */
export function change(document, note) {
  const previous = scenario.get();
  scenario.replace(document);
  before = previous;
  tell(done.firstChild, word(note));
  done.hidden = false;
}

done.lastChild.addEventListener("click", () => scenario.replace(before));
scenario.subscribe(() => (done.hidden = true));

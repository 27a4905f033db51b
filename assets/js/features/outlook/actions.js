// What can be done with an answer: print it, download it, or carry it to the sliders.
import { fromBase64 } from "../../core/base64.js";
import { element } from "../../core/dom.js";
import { printFile } from "../../core/printing.js";
import * as scenario from "../../core/scenario.js";
import { attempt } from "../../core/server.js";
import { askOrTell, saveAs } from "../../core/transfer.js";
import { labelled, tell } from "../../core/widgets.js";
import { showView } from "../../shell/index.js";
import { onClick, PATIENCE_MS, part } from "./parts.js";
import * as store from "./store.js";

const population = /** @type {HTMLInputElement} */ (
  element("input", { id: "outlook-population", class: "box", inputmode: "numeric", autocomplete: "off" })
);

/**
 * @param {string | undefined} kind
 * @returns {Promise<import("../../core/protocol.js").File | null>}
 */
async function make(kind) {
  const sheet = store.get();
  return sheet && askOrTell("outlook-export", { ...store.requestFor(sheet), kind }, "exportRefused");
}

async function handOver() {
  const sheet = store.get();
  if (!sheet) return;
  part("measures").setAttribute("aria-busy", "true");
  const request = { ...store.requestFor(sheet), population: population.value };
  const reply = await attempt("outlook-scenario", request, PATIENCE_MS);
  part("measures").removeAttribute("aria-busy");
  tell(part("measures-error"), "error" in reply && reply.error.message);
  if ("error" in reply || sheet !== store.get()) return;
  const pinned = scenario.read("pinned");
  scenario.replace({ ...reply.document, ...(pinned && { pinned }) });
  showView("overview");
  document.getElementById("assumed")?.setAttribute("open", "");
  scrollTo(0, 0);
  document.getElementById("results")?.focus({ preventScroll: true });
}

export function startActions() {
  part("hand-over").prepend(labelled("outlookPopulation", population));
  onClick("print", () => printFile(() => make("report")));
  onClick("measures", handOver);
  part("answer").addEventListener("click", async ({ target }) => {
    const file =
      target instanceof HTMLElement && target.dataset.download && (await make(target.dataset.download));
    if (file) saveAs(file.name, fromBase64(file.content));
  });
}

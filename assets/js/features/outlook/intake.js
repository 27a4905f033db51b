// Gets a sheet in: a dropped or chosen file, pasted cells, or the example.
import { fromBase64 } from "../../core/base64.js";
import { element } from "../../core/dom.js";
import { say, word } from "../../core/language.js";
import { attempt } from "../../core/server.js";
import { saveAs } from "../../core/transfer.js";
import { fileBox, labelled, tell } from "../../core/widgets.js";
import { currentView } from "../../shell/index.js";
import { fileCards, pack } from "../../shell/intake.js";
import { onClick, PATIENCE_MS, part, showError } from "./parts.js";
import { keepingAnswers } from "./sheet.js";
import * as store from "./store.js";

/** @typedef {import("../../core/protocol.js").Upload} Upload */

let latest = 0;

/**
 * @param {Upload[]} files
 * @param {boolean} again Whether these are the same files, with another answer about how to read them.
 */
async function read(files, again = false) {
  const asked = ++latest;
  showError();
  tell(part("progress"), word("dataReading"));
  const reply = await attempt("outlook-read", { files, ...store.user() }, PATIENCE_MS);
  if (asked !== latest) return;
  tell(part("progress"));
  if ("error" in reply) return showError(reply.error.message);
  const focused = document.activeElement?.id;
  part("files").replaceChildren(...fileCards(reply.files, files, () => read(files, true), "outlook-file"));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  const sheet = /** @type {import("./sheet.js").Sheet | null} */ (reply.sheet);
  showReading(!sheet || (again && store.get() !== null));
  part("reading").hidden = false;
  store.set(sheet && keepingAnswers(sheet, again ? store.get() : null));
}

/** @param {boolean} shown */
function showReading(shown) {
  part("files").hidden = !shown;
  part("reading").setAttribute("aria-expanded", String(shown));
}

/** @param {File[]} chosen */
async function take(...chosen) {
  const packed = await pack(chosen);
  if ("error" in packed) showError(packed.error.message);
  else read(packed.files);
}

/** @param {ClipboardEvent} event */
function paste(event) {
  const { clipboardData: copied, target } = event;
  if (currentView() !== "outlook" || !copied || target instanceof HTMLInputElement) return;
  // A spreadsheet also copies a picture of the cells, so the text comes first.
  const cells = copied.getData("text/plain");
  const files = cells.includes("\n") ? [new File([cells], say("outlookPasted"))] : [...copied.files];
  if (!files.length) return;
  event.preventDefault();
  take(...files);
}

/** @param {DragEvent} event */
function drag(event) {
  if (currentView() !== "outlook" || !event.dataTransfer?.types.includes("Files")) return;
  // Otherwise a file that misses the zone would replace the page.
  event.preventDefault();
  part("drop").classList.toggle("over", event.type === "dragover");
  if (event.type === "drop") take(...event.dataTransfer.files);
}

/** @param {"example" | "template"} kind */
async function sample(kind) {
  const file = await attempt("outlook-sample", { kind, ...store.user() });
  if ("error" in file) showError(file.error.message);
  else if (kind === "example") read([file]);
  else saveAs(file.name, fromBase64(file.content));
}

function startAgain() {
  latest++;
  showError();
  showReading(false);
  part("reading").hidden = true;
  store.set(null);
  part("choose").focus();
}

export function startIntake() {
  const picker = fileBox({ id: "outlook-file", multiple: "" }, take);
  const cells = element("textarea", { id: "outlook-paste", class: "box", rows: 1 });
  part("paste-slot").append(picker, labelled("outlookPasteBox", cells));
  part("reading").hidden = true;
  onClick("choose", () => picker.click());
  onClick("example", () => sample("example"));
  onClick("template", () => sample("template"));
  onClick("reading", () => showReading(part("files").hidden === true));
  onClick("another", startAgain);
  addEventListener("paste", paste);
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, drag);
}

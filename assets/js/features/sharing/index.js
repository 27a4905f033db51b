// The header's actions of components/sharing.py.
import { carriesSheet, link, startAddress } from "./address.js";
import { fromBase64, toBase64 } from "../../core/base64.js";
import { startChartImages } from "./chart-image.js";
import "./embed.js";
import { element } from "../../core/dom.js";
import { language, phrase, word } from "../../core/language.js";
import { clearNote, clearProblem, showNote, showProblem } from "../../core/messages.js";
import { printFile } from "../../core/printing.js";
import * as scenario from "../../core/scenario.js";
import { address } from "../../core/server.js";
import { askOrTell, saveAs } from "../../core/transfer.js";
import { fileBox } from "../../core/widgets.js";

const menu = document.getElementById("file-menu");
const opening = scenario.get();

/** The clipboard's own interface exists only on https and localhost. */
function copyBySelection(text) {
  const [box, focused] = [element("textarea", { class: "unseen", readonly: "" }, text), document.activeElement];
  document.getElementById("actions").append(box);
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  focused?.focus();
  return copied;
}

async function copyLink() {
  const text = await link();
  if (!text) return;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyBySelection(text)) return showProblem("copyByHand");
  }
  showNote(carriesSheet() ? "outlookLinkCopied" : "copied");
}

function nameBox() {
  const box = element("input", { id: "scenario-name", type: "text", maxlength: 120, autocomplete: "off" });
  box.addEventListener("change", () => scenario.edit({ name: box.value.trim() || null }));
  scenario.subscribe(({ name }, fields) => {
    if (!fields || fields.includes("name")) box.value = name ?? "";
  });
  return element("label", {}, phrase("span", word("scenarioName")), box);
}

async function openFile(file) {
  if (file.size > Number(document.getElementById("actions").dataset.limit))
    return showProblem("fileRefused", word("fileTooLarge"));
  const content = await toBase64(file).catch(() => showProblem("fileRefused"));
  const opened = content != null && (await askOrTell("open", { file: content }, "fileRefused"));
  if (!opened) return;
  scenario.replace(opened.document);
  showNote("fileOpened");
}

async function make(kind) {
  showNote("preparing", true);
  const page = new URL(address(""), location.href).href;
  const request = { kind, document: scenario.get(), language: language(), address: page };
  const file = await askOrTell("download", request, "exportRefused");
  clearNote();
  return file;
}

async function download(kind) {
  const file = await make(kind);
  if (file) saveAs(file.name, fromBase64(file.content));
}

const picker = fileBox({ id: "scenario-file", accept: ".json,.txt" }, openFile);
const actions = {
  new() {
    clearProblem();
    scenario.replace(opening);
  },
  open: () => picker.click(),
  print: () => printFile(() => make("briefing")),
};

function closeMenu() {
  menu.open = false;
  menu.querySelector("summary").focus();
}

document.getElementById("name-slot").append(nameBox(), picker);
document.getElementById("copy-link").addEventListener("click", copyLink);
menu.addEventListener("keydown", (event) => event.key === "Escape" && closeMenu());
menu.addEventListener("click", ({ target: { dataset } }) => {
  if (!dataset.action) return;
  closeMenu();
  (actions[dataset.action] ?? download)(dataset.action);
});
for (const type of ["click", "focusin"])
  addEventListener(type, ({ target }) => target instanceof Node && !menu.contains(target) && (menu.open = false));
startChartImages();
// The page sends its first request once this module has loaded, so a link never flashes the defaults.
await startAddress();

// What became of a link, a file or a download. A problem stays until it is closed; a note passes.
import { element } from "./dom.js";
import { phrase, word } from "./language.js";

const NOTE_MS = 5000;
let noteTimer;

export const clearProblem = () => document.getElementById("problem").replaceChildren();

/** `name` is a word; `reason` is {en, pt}, and is about a scenario's `field` if one is given. */
export function showProblem(name, reason, field = "") {
  const close = phrase("button", word("close"), { type: "button", class: "chip" });
  close.addEventListener("click", clearProblem);
  const about = ["", "link", "file"].includes(field) ? " " : ` ${field}: `;
  const text = element("p", {}, phrase("strong", word(name)), about, reason && phrase("span", reason));
  const problem = document.getElementById("problem");
  problem.replaceChildren(text, close);
  problem.scrollIntoView({ block: "center" });
}

export function clearNote() {
  clearTimeout(noteTimer);
  document.getElementById("note").replaceChildren();
}

export function showNote(name, lasting = false) {
  clearNote();
  document.getElementById("note").append(phrase("span", word(name)));
  if (!lasting) noteTimer = setTimeout(clearNote, NOTE_MS);
}

// The page's language. Fixed phrases carry both languages in their element, so a switch rebuilds nothing.
import { element, onMount, setText, signal, withStorage } from "./dom.js";

const LOCALES = { en: "en-GB", pt: "pt-BR" };
const STORAGE_KEY = "surto-language";
const changed = signal();
let current = "en";
let words = {};

export const language = () => current;
export const locale = () => LOCALES[current];
export const onLanguage = changed.listen;

/** A phrase of components/words.py, as {en, pt}. */
export const word = (name) => words[name];
/** The same in the present language, for text that is drawn again after a switch. */
export const say = (name) => words[name][current];

/** A copy of a reply, or of a part of one, with each of its phrases in the present language. */
export function inLanguage(part) {
  if (Array.isArray(part)) return part.map(inLanguage);
  if (part === null || typeof part !== "object") return part;
  if ("en" in part && "pt" in part) return part[current];
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, inLanguage(value)]));
}

/** The messages of a reply's problems, by field. */
export const messagesOf = (problems) =>
  Object.fromEntries(problems.map(({ field, message }) => [field, message[current]]));

/** An element whose text follows the language. */
export function phrase(tag, text, attributes = {}) {
  return element(tag, { ...attributes, "data-say": JSON.stringify(text) }, text[current]);
}

/** Gives an element an accessible name that follows the language. */
export function named(node, text) {
  node.dataset.name = JSON.stringify(text);
  translate(node);
  return node;
}

const formats = {};

export function formatNumber(value) {
  formats[current] ??= new Intl.NumberFormat(locale(), { maximumSignificantDigits: 15 });
  return formats[current].format(value);
}

/** A fitted value has more digits than a reader can use; its box shows them all. */
export function formatBriefly(value) {
  const short = Math.abs(value) < 1000 ? Number(value.toPrecision(4)) : Math.round(value);
  return `${short === value ? "" : "≈\u00a0"}${formatNumber(short)}`;
}

function translate(node) {
  const { say: text, name } = node.dataset;
  if (text) setText(node, JSON.parse(text)[current]);
  if (name) node.setAttribute("aria-label", JSON.parse(name)[current]);
}

function apply(chosen) {
  current = chosen;
  document.documentElement.lang = locale();
  document.title = words.title[current];
  document.querySelectorAll("[data-say], [data-name]").forEach(translate);
  for (const button of document.querySelectorAll("[data-language]")) {
    button.setAttribute("aria-pressed", button.dataset.language === current);
  }
  changed.emit(current);
}

export function startLanguage(allWords) {
  words = allWords;
  const wanted = [withStorage((storage) => storage.getItem(STORAGE_KEY)), ...navigator.languages];
  apply(wanted.map((tag) => tag?.slice(0, 2)).find((code) => code in LOCALES) ?? "en");
  onMount("[data-say], [data-name]", translate);
  onMount("[data-language]", (button) => {
    button.setAttribute("aria-pressed", button.dataset.language === current);
    button.addEventListener("click", () => {
      withStorage((storage) => storage.setItem(STORAGE_KEY, button.dataset.language));
      apply(button.dataset.language);
    });
  });
}

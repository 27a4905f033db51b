// The small controls that every part of an entry's form uses.
import { element } from "./dom.js";
import { phrase, word } from "./language.js";

export function button(name, className, action) {
  const node = phrase("button", word(name), { type: "button", class: className, "data-action": name });
  node.addEventListener("click", action);
  return node;
}

export const labelled = (name, control) => element("label", {}, phrase("span", word(name)), control);

export function fill(box, text) {
  if (!box.dataset.editing && box.value !== text) box.value = text;
}

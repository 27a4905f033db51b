// The small controls that several views use. A `name` is that of a word.
import { element } from "./dom.js";
import { phrase, word } from "./language.js";

export const labelled = (name, control) => element("label", {}, phrase("span", word(name)), control);

/** Shows an {en, pt} message in `node`, or clears it. */
export const tell = (node, text) => node.replaceChildren(text ? phrase("span", text) : "");

export function button(name, action, attributes = {}) {
  const node = phrase("button", word(name), { type: "button", class: "chip", ...attributes });
  node.addEventListener("click", action);
  return node;
}

export const actionLink = (name, action) => button(name, action, { class: "link", "data-action": name });

/** A hidden box, opened by its `click()`. `take(...files)` gets what is chosen. */
export function fileBox(attributes, take) {
  const box = element("input", { ...attributes, type: "file", hidden: "" });
  box.addEventListener("change", () => {
    const files = [...box.files];
    // Emptied, so that choosing the same file again is a change.
    box.value = "";
    if (files.length) take(...files);
  });
  return box;
}

/** Leaves alone a box that is marked as being typed in. */
export function fill(box, text) {
  if (!box.dataset.editing && box.value !== text) box.value = text;
}

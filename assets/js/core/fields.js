// A list to choose from, and a table of controls or figures.
import { element } from "./dom.js";
import { phrase, word } from "./language.js";

/** @typedef {import("./protocol.js").Text} Text */

/**
 * @param {[string, Text | string][]} options Each a value and its phrase, or a value and a user's own text.
 * @param {string | null | undefined} chosen
 * @param {(value: string) => void} change
 */
export function select(options, chosen, change, attributes = {}) {
  const nodes = options.map(([value, text]) =>
    typeof text === "string" ? element("option", { value }, text) : phrase("option", text, { value }),
  );
  const node = element("select", { class: "box", ...attributes }, ...nodes);
  node.value = chosen ?? "";
  node.addEventListener("change", () => change(node.value));
  return node;
}

/**
 * @param {(string | Text)[]} headings Phrases, or the names of words.
 * @param {(Node | string)[][]} rows The first cell of each heads it.
 * @param {string | Text} name The table's, likewise.
 */
export function table(headings, rows, name) {
  const worded = (/** @type {string | Text} */ text) => (typeof text === "string" ? word(text) : text);
  const head = element(
    "tr",
    {},
    ...headings.map((heading) => phrase("th", worded(heading), { scope: "col" })),
  );
  const body = rows.map(([first, ...rest]) =>
    element("tr", {}, element("th", { scope: "row" }, first), ...rest.map((cell) => element("td", {}, cell))),
  );
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  const frame = {
    class: "data-table",
    role: "group",
    tabindex: 0,
    "data-name": JSON.stringify(worded(name)),
  };
  return element("div", frame, whole);
}

// Builds the MathML of components/features/classroom/equations.py.
import { byId, element, setText } from "../../core/dom.js";

function build([tag, style, ...children]) {
  const node = document.createElementNS("http://www.w3.org/1998/Math/MathML", tag);
  if (style) node.setAttribute(tag === "mstyle" ? "mathcolor" : "class", style);
  // Italics come from CSS: the mathematical alphabet needs a font that many devices lack.
  if (tag === "mi") node.setAttribute("mathvariant", "normal");
  if (tag === "mo") node.setAttribute("stretchy", "false");
  node.append(...children.map((child) => (typeof child === "string" ? child : build(child))));
  return node;
}

export const math = (tree) => build(["math", "", tree]);

// Browsers do not break a formula, so each term is a formula of its own.
const line = ([left, ...terms]) =>
  element("div", { class: "equation" }, math(left), element("div", {}, ...terms.map(math)));

export function showEquations({ balances, where, notes, symbols }) {
  byId("balances").replaceChildren(...balances.map(line));
  byId("where").replaceChildren(...where.map(line));
  byId("where-title").hidden = !where.length;
  setText(byId("equation-notes"), notes.join(" "));
  byId("symbols").replaceChildren(
    ...symbols.map(({ symbol, meaning }) =>
      element("div", {}, element("dt", {}, math(symbol)), element("dd", {}, meaning)),
    ),
  );
}

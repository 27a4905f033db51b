// Draws the headline figures of components/results/figures.py.
import { element, fillList, setText } from "../core/dom.js";

const card = () =>
  element("div", { class: "figure" }, element("dt"), element("dd", { class: "value" }), element("dd"));

export function showFigures(list, figures) {
  fillList(list, figures, card, (node, figure) => {
    if (node.dataset.figure !== figure.name) node.dataset.figure = figure.name;
    if (node.dataset.tone !== figure.tone) node.dataset.tone = figure.tone;
    [figure.label, figure.value, figure.detail].forEach((text, index) => setText(node.children[index], text));
  });
}

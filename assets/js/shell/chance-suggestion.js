// The line under the headline that suggests random runs where people or beds are few.
import { element, onMount, setText } from "../core/dom.js";
import { phrase, word } from "../core/language.js";
import * as live from "../core/live.js";

/** @import {Answer} from "../core/types.js" */

/** @param {() => void} showChance */
export function suggestChance(showChance) {
  const reason = element("span");
  const button = phrase("button", word("seeChance"), { type: "button", class: "link" });
  const line = element("p", { id: "chance-suggestion", hidden: "" }, reason, " ", button);
  button.addEventListener("click", showChance);
  onMount("#headline-detail", (/** @type {HTMLElement} */ detail) => detail.after(line));
  live.onAnswer((/** @type {Answer} */ { chance, chance_matters }) => {
    line.hidden = !chance_matters || Boolean(chance);
    setText(reason, chance_matters ?? "");
  });
}

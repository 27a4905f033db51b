// The compact page at /embed, and the code that puts it in a frame on another site.
import { link } from "./address.js";
import { byId, element, onMount, setText } from "../../core/dom.js";
import { phrase, say, word } from "../../core/language.js";
import * as live from "../../core/live.js";
import { address } from "../../core/server.js";
import { currentView } from "../../shell/index.js";

const FRAME_HEIGHT = 720;
const embedded = location.pathname === address("embed");

/** The address of the present scenario at another route, open on `view`. */
async function linkAt(route, view = currentView()) {
  const present = await link();
  const hash = present && new URL(present).hash.replace(`.${currentView()}.`, `.${view}.`);
  return hash && new URL(address(route) + hash, location.href).href;
}

async function showCode() {
  const src = await linkAt("embed", document.querySelector("[data-embeds][aria-pressed=true]").dataset.embeds);
  const size = { width: "100%", height: FRAME_HEIGHT, style: "border: 0" };
  const frame = element("iframe", { src, title: say("title"), ...size });
  if (byId("embed-code").textContent !== frame.outerHTML) setText(byId("embed-copied"), "");
  setText(byId("embed-code"), src ? frame.outerHTML : "");
}

async function copyCode() {
  await showCode();
  if (!byId("embed-code").textContent) return;
  getSelection().selectAllChildren(byId("embed-code"));
  // Unlike the clipboard's own interface, this also works on plain http.
  const copied = document.execCommand("copy");
  setText(byId("embed-copied"), say(copied ? "embedCopied" : "embedSelected"));
}

if (embedded) {
  document.body.classList.add("embedded");
  const full = phrase("a", word("openFullPage"), { id: "full-page", href: address(""), target: "_blank" });
  document.querySelector(".languages").before(full);
  live.onPause(async () => (full.href = (await linkAt("")) ?? address("")));
} else {
  live.onPause(() => currentView() === "classroom" && showCode());
  onMount("#embed-copy", (button) => button.addEventListener("click", copyCode));
  onMount("[data-embeds]", (button) =>
    button.addEventListener("click", () => {
      for (const other of document.querySelectorAll("[data-embeds]"))
        other.setAttribute("aria-pressed", other === button);
      showCode();
    }),
  );
}

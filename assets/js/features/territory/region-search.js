// The regions of the scenario's territory, and a box that finds one of them or a whole state.
import { element, setText, signal } from "../../core/dom.js";
import { formatNumber, named, phrase, say, word } from "../../core/language.js";
import * as scenario from "../../core/scenario.js";
import { ask } from "../../core/server.js";

const MOST_LISTED = 8;
const PATIENCE_MS = 60_000;
const RETRY_MS = 2000;
const changed = signal();
let known = null;
let askedFor = "";

/** What `describe` of components/territory/directory.py says of the territory; null until it has. */
export const directory = () => known;
export const onDirectory = changed.listen;

export const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

export const regionName = (code) => known?.places.find((place) => place.code === code)?.name ?? code;

async function load(key, request) {
  const reply = await ask("territory-directory", request, PATIENCE_MS).catch(() => null);
  if (key !== askedFor) return;
  if (!reply) return void setTimeout(load, RETRY_MS, key, request);
  known = reply.error ? null : reply;
  changed.emit();
}

let seen = [];
scenario.subscribe(({ model, place, ages, territory }) => {
  // A drag leaves these alone, and a territory may be long to write out.
  const parts = [model, place, ages, territory];
  if (parts.every((part, index) => part === seen[index])) return;
  seen = parts;
  const request = { document: { model, place, ages, territory } };
  const key = territory ? JSON.stringify(request) : "";
  if (key === askedFor) return;
  [askedFor, known] = [key, null];
  changed.emit();
  if (territory) load(key, request);
});

function matches(query, taken) {
  const words = fold(query).split(/[\s,]+/);
  const found = (known?.places ?? []).filter(
    ({ code, name, short }) =>
      !taken.includes(code) && words.every((part) => fold(`${name} ${short}`).includes(part)),
  );
  const exact = ({ name, short }) => [name, name.split(",")[0], short].map(fold).includes(fold(query));
  return found.sort((one, other) => exact(other) - exact(one)).slice(0, MOST_LISTED);
}

/** `choose(code)` gets the pick; `taken()` gives the codes that are not to be offered. */
export function regionSearch(label, taken, choose) {
  const box = element("input", { class: "box", type: "search", name: "region", autocomplete: "off" });
  const list = named(element("div", { class: "region-options", role: "group", hidden: "" }), word(label));
  const none = element("p", { class: "hint", role: "status" });
  const node = element(
    "div",
    { class: "region-search" },
    element("label", {}, phrase("span", word(label)), box),
    list,
    none,
  );

  function option({ code, name, people, whole }) {
    const detail = `${whole ? `${say("regionWhole")} · ` : ""}${formatNumber(people)} ${say("regionPeople")}`;
    const button = element("button", { type: "button" }, name, element("small", {}, detail));
    button.addEventListener("click", () => {
      box.value = "";
      box.focus();
      close();
      choose(code);
    });
    return button;
  }
  function open() {
    list.replaceChildren(...matches(box.value, taken()).map(option));
    list.hidden = !list.children.length;
    setText(none, list.hidden ? say(known ? "regionNone" : "regionLoading") : "");
  }
  function close() {
    list.hidden = true;
    setText(none, "");
  }

  box.addEventListener("input", open);
  box.addEventListener("click", open);
  // Keeps the focus in the box, so that a click on an option is not lost to the blur.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  node.addEventListener("focusout", (event) => node.contains(event.relatedTarget) || close());
  node.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape" && !list.hidden) {
      event.stopPropagation();
      box.focus();
      close();
    } else if (event.key === "Enter" && event.target === box) {
      event.preventDefault();
      if (!list.hidden) list.firstChild.click();
    } else if (step) {
      event.preventDefault();
      if (list.hidden) open();
      const stops = [box, ...list.children];
      stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
    }
  });
  const stop = onDirectory(() => {
    if (document.activeElement === box && box.value) open();
    if (node.closest("form") && !node.isConnected) stop();
  });
  return node;
}

/** The button that takes a region off a list. */
export function removeButton(code, remove) {
  const label = `${say("entryRemove")}: ${regionName(code)}`;
  const button = element("button", { type: "button", class: "region-remove", "aria-label": label }, "×");
  button.addEventListener("click", remove);
  return button;
}

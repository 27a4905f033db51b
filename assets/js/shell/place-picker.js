// The place picker: a combobox whose options come from the server.
import { element, fillList, setText } from "../core/dom.js";
import { language, phrase, say, word } from "../core/language.js";
import * as live from "../core/live.js";
import { gate } from "../core/server.js";

/** Puts the cursor in the box of the population or of a kind of bed. False if the model has none. */
function editFigure(figure) {
  const box = document.querySelector(`[data-figure-of-place="${figure}"] input`);
  box?.closest("details")?.setAttribute("open", "");
  box?.closest("details")?.scrollIntoView({ block: "nearest" });
  box?.focus();
  box?.select();
  return Boolean(box);
}

export function mountPlacePicker(slot) {
  const box = element("input", {
    id: "field-place",
    name: "place",
    class: "box",
    type: "text",
    role: "combobox",
    autocomplete: "off",
    spellcheck: false,
    maxlength: 120,
    "aria-autocomplete": "list",
    "aria-controls": "place-options",
    "aria-expanded": false,
    "aria-describedby": "place-error place-hint",
  });
  const list = element("ul", {
    id: "place-options",
    role: "listbox",
    "aria-labelledby": "place-label",
    tabindex: -1,
    hidden: "",
  });
  const error = element("p", { id: "place-error", class: "error", role: "alert" });
  const hint = element("p", { id: "place-hint", class: "hint" });
  const own = phrase("button", word("ownFigures"), { type: "button", id: "own-figures", class: "link" });
  own.addEventListener("click", () => ["icu", "population"].some(editFigure));
  slot.append(box, list, error, hint, own);

  let places = [];
  let active = 0;
  // What is searched for; null while the box shows the chosen place.
  let query = null;
  let listedQuery = null;
  let chooseWhenListed = false;

  function showChosen() {
    box.placeholder = say("search");
    setText(hint, live.answer()?.hints.place ?? "");
    const sources = document.getElementById("place-sources");
    if (sources) fillList(sources, live.answer()?.sources ?? [], () => element("p"), setText);
    if (query === null && (live.typedText("place") ?? live.typedText("place_name")) === undefined) box.value = live.answer()?.place ?? "";
  }

  function showList(open) {
    list.hidden = !open;
    box.setAttribute("aria-expanded", open);
    [...list.children].forEach((option, index) => option.setAttribute("aria-selected", index === active));
    if (!open) return box.removeAttribute("aria-activedescendant");
    box.setAttribute("aria-activedescendant", `place-option-${active}`);
    list.children[active].scrollIntoView({ block: "nearest" });
  }

  function close() {
    query = listedQuery = null;
    chooseWhenListed = false;
    showList(false);
    showChosen();
  }

  function choose(place) {
    if (place.code) live.type("place", place.code);
    else live.type("place_name", place.name);
    box.value = place.name ?? place.label;
    close();
    if (!place.code) editFigure("population");
  }

  function option(place, index) {
    const item = element(
      "li",
      { id: `place-option-${index}`, role: "option" },
      place.label,
      element("small", {}, place.detail),
    );
    item.addEventListener("click", () => choose(place));
    return item;
  }

  const madeUp = (name) =>
    name ? [{ name, label: say("madeUpPlace").replace("{name}", () => name), detail: say("madeUpDetail") }] : [];

  const search = gate("places", {
    build: () => ({ query: query ?? "", language: language() }),
    receive(found, request) {
      if (request.query !== query) return;
      [places, active, listedQuery] = [[...found, ...madeUp(query.trim())], 0, query];
      if (chooseWhenListed && found.length) return choose(found[0]);
      list.replaceChildren(...places.map(option));
      setText(error, found.length ? "" : say("noPlace"));
      showList(places.length > 0);
    },
    fail: () => query !== null && setText(error, say("offline")),
  });

  function look(text) {
    query = text;
    chooseWhenListed = false;
    search();
  }

  box.addEventListener("focus", () => box.select());
  box.addEventListener("click", () => query === null && (box.select(), look("")));
  box.addEventListener("input", () => look(box.value));
  box.addEventListener("blur", () => {
    if (query !== null) setText(error, "");
    close();
  });
  // Keeps the focus in the box, so that a click on an option is not lost to the blur.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  box.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && query !== listedQuery) chooseWhenListed = true;
    else if (event.key === "Enter" && !list.hidden) choose(places[active]);
    else if (step && list.hidden) look(query ?? "");
    else if (step) {
      event.preventDefault();
      active = (active + step + places.length) % places.length;
      showList(true);
    }
  });

  const stop = live.onStatus(({ errors }) => {
    if (!slot.isConnected) return stop();
    if (query === null) setText(error, errors.place ?? errors.place_name ?? "");
    showChosen();
  });
  showChosen();
}

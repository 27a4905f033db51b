// Chooses the territory, its mobility and where the outbreak starts. components/territory/edits.py makes each edit.
import { toBase64 } from "../../core/base64.js";
import { element, onMount, setText } from "../../core/dom.js";
import { formatNumber, language, onLanguage, phrase, say, word } from "../../core/language.js";
import { directory, onDirectory, regionName, regionSearch, removeButton } from "./region-search.js";
import * as scenario from "../../core/scenario.js";
import { attempt } from "../../core/server.js";
import { showView } from "../../shell/index.js";
import { button, fileBox, fill, labelled, tell } from "../../core/widgets.js";

const PATIENCE_MS = 60_000;
const KINDS = ["state", "microregion", "municipality", "grid", "regions"];
const MOBILITIES = ["gravity", "distance", "prescribed"];
const OPENING_GRID = { rows: 10, columns: 10, cell_km: 5, density: 100 };

const kindOf = (territory) => territory.level ?? (territory.grid ? "grid" : "regions");

function listen(node, event, action) {
  node.addEventListener(event, action);
  return node;
}

function select(id, options, action) {
  const choices = options.map(([value, label]) => phrase("option", label, { value }));
  return listen(element("select", { id, class: "box" }, ...choices), "change", action);
}

class Editor {
  queue = Promise.resolve();

  constructor(slot) {
    this.setup = JSON.parse(document.getElementById("territory-setup").dataset.setup);
    this.toggle = element("input", { id: "territory-on", type: "checkbox", role: "switch" });
    listen(this.toggle, "change", async () => {
      await this.edit(this.toggle.checked ? { action: "level", level: "state" } : { action: "off" });
      this.toggle.checked = Boolean(scenario.read("territory"));
    });
    this.switch = element("label", { class: "territory-switch" }, this.toggle, phrase("b", word("territoryOn")));
    this.summary = element("span", { id: "territory-summary" });
    this.opener = element("button", { type: "button", class: "link", id: "territoryChange" });
    listen(this.opener, "click", () => this.expand(this.body.hidden));
    const undo = () => {
      scenario.edit(this.undo);
      this.toggle.focus();
    };
    this.undoButton = button("territoryUndo", undo, { id: "territoryUndo", class: "link" });
    this.note = element("p", { id: "territory-note", class: "hint", role: "status" });
    this.error = element("p", { id: "territory-error", class: "error", role: "alert" });
    this.body = element("div", { class: "territory-body" }, this.regionsPart(), this.mobilityPart(), this.seedsPart());
    const head = element("div", { class: "territory-line" }, this.switch, this.summary, this.opener, this.undoButton);
    this.card = element("section", { class: "plan-card territory" }, head, this.body, this.note, this.error);
    slot.append(this.card);
    this.expand(false);
    scenario.subscribe(() => this.follow());
    onDirectory(() => this.show());
    onLanguage(() => {
      // The server reads the boxes in the page's language, and 1,500 is 1.5 in Portuguese.
      if (this.territory?.grid?.density?.length) this.showGrid(this.territory.grid);
      this.show();
    });
    this.follow();
  }

  expand(open) {
    this.body.hidden = !open;
    this.opener.setAttribute("aria-expanded", open);
    this.opener.replaceChildren(phrase("span", word(open ? "entryDone" : "territoryChange")));
  }

  /** Edits go one after another, each on the scenario that the last one left. */
  edit(request) {
    return (this.queue = this.queue.then(async () => {
      const sent = scenario.get();
      const whole = { ...request, document: sent, language: language(), numbers: this.numbers.value };
      this.card.setAttribute("aria-busy", true);
      const reply = await attempt("territory-edit", whole, PATIENCE_MS);
      this.card.setAttribute("aria-busy", false);
      const stale = ["model", "territory"].some((key) => sent[key] !== scenario.read(key));
      if (stale || reply.error) return this.refuse(reply.error?.message ?? word("noAnswer"));
      const before = Object.keys(reply.edits).map((field) => [field, scenario.read(field) ?? null]);
      scenario.edit(reply.edits);
      this.undo = Object.fromEntries(before);
      this.undoButton.hidden = !before.length;
      this.note.replaceChildren(...reply.notes.flatMap((note) => [phrase("span", note), " "]));
    }));
  }

  refuse(message) {
    tell(this.error, message);
  }

  upload(name, request) {
    const box = fileBox({ id: `${name}-file`, accept: ".csv,.tsv,.txt,.xlsx" }, async (file) => {
      if (file.size > this.setup.mostBytes) return this.refuse(word("ageTooLarge"));
      const content = await toBase64(file).catch(() => null);
      if (content == null) this.refuse(word("ageUnreadable"));
      else this.edit({ ...request(), file: content });
    });
    return element("span", {}, button(name, () => box.click(), { id: name }), box);
  }

  regionsPart() {
    const choose = () => {
      const level = this.kind.value;
      this.showChoices();
      if (level === "state" || level === "microregion") this.edit({ action: "level", level });
      if (level === "municipality" && this.within.value) this.edit({ action: "level", level, within: this.within.value });
    };
    this.kind = select("territory-kind", KINDS.map((kind) => [kind, word(`territory-${kind}`)]), choose);
    this.within = select("territory-within", [["", word("territoryPickState")], ...this.setup.states], choose);
    this.gridBoxes = Object.fromEntries(
      Object.entries(OPENING_GRID).map(([name, value]) => [
        name,
        element("input", { id: `grid-${name}`, class: "box", inputmode: "decimal", autocomplete: "off", value }),
      ]),
    );
    const boxes = Object.entries(this.gridBoxes);
    const grid = () => ({ action: "grid", ...Object.fromEntries(boxes.map(([name, box]) => [name, box.value])) });
    const gridForm = element(
      "form",
      { class: "territory-grid" },
      ...boxes.map(([name, box]) => labelled(`grid-${name}`, box)),
      phrase("button", word("gridApply"), { id: "gridApply", class: "plan-button" }),
      this.upload("gridUpload", grid),
    );
    listen(gridForm, "submit", (event) => {
      event.preventDefault();
      this.edit(grid());
    });
    this.byKind = {
      municipality: labelled("territoryState", this.within),
      grid: gridForm,
      regions: element(
        "div",
        {},
        phrase("p", word("regionsHelp"), { class: "hint" }),
        this.upload("regionsUpload", () => ({ action: "regions" })),
      ),
    };
    const styles = [["", word("territoryNumbersAuto")], ["en", { en: "1,234.5", pt: "1,234.5" }], ["pt", { en: "1.234,5", pt: "1.234,5" }]];
    this.numbers = select("territory-numbers", styles, () => this.error.replaceChildren());
    return element("div", {}, labelled("territoryRegions", this.kind), ...Object.values(this.byKind), labelled("territoryNumbers", this.numbers));
  }

  mobilityPart() {
    const options = MOBILITIES.map((name) => [name, word(`mobility-${name}`)]);
    this.mobility = select("territory-mobility", options, () => {
      this.showChoices();
      if (this.mobility.value !== "prescribed") this.edit({ action: "mobility", mobility: this.mobility.value });
    });
    this.mobilityHelp = element("p", { class: "hint" });
    this.trips = this.upload("tripsUpload", () => ({ action: "trips" }));
    return element("div", {}, labelled("territoryMobility", this.mobility), this.mobilityHelp, this.trips);
  }

  seeds() {
    return Object.entries(scenario.read("initial") ?? {}).flatMap(([compartment, counts]) =>
      typeof counts === "object" ? Object.entries(counts).map(([region, count]) => ({ compartment, region, count })) : [],
    );
  }

  seedsPart() {
    this.seedList = element("ul", { id: "territory-seeds" });
    const taken = () => this.seeds().map(({ region }) => region);
    this.search = regionSearch("seedAdd", taken, (region) => this.edit({ action: "seed", region }));
    return element("div", {}, phrase("h3", word("seedTitle")), this.seedList, this.search);
  }

  seedRow({ compartment, region }) {
    const box = element("input", { class: "box", inputmode: "decimal", autocomplete: "off" });
    listen(box, "input", () => (box.dataset.editing = true));
    for (const type of ["change", "blur"]) listen(box, type, () => delete box.dataset.editing);
    listen(box, "change", () => this.edit({ action: "seed", compartment, region, text: box.value }));
    const state = directory()?.compartments[compartment]?.[language()] ?? compartment;
    const remove = removeButton(region, () => {
      this.search.querySelector("input").focus();
      this.edit({ action: "unseed", compartment, region });
    });
    const name = element("span", {}, regionName(region), element("small", {}, state));
    return element("li", {}, element("label", {}, name, box), remove);
  }

  showChoices() {
    for (const [kind, part] of Object.entries(this.byKind)) part.hidden = kind !== this.kind.value;
    this.trips.hidden = this.mobility.value !== "prescribed";
    this.numbers.parentNode.hidden = this.trips.hidden && this.byKind.grid.hidden && this.byKind.regions.hidden;
    setText(this.mobilityHelp, say(`mobility-${this.mobility.value}-help`));
  }

  follow() {
    // After any other edit, the old fields might no longer fit the scenario.
    this.undoButton.hidden = true;
    this.note.replaceChildren();
    this.error.replaceChildren();
    const territory = scenario.read("territory");
    this.toggle.checked = Boolean(territory);
    if (territory && territory !== this.territory) {
      this.kind.value = kindOf(territory);
      this.within.value = territory.within ?? "";
      this.mobility.value = territory.mobility ?? "gravity";
      if (territory.grid?.density?.length) {
        this.showGrid(territory.grid);
        this.byKind.grid.reset();
      }
    }
    if (!territory && !this.body.hidden) this.expand(false);
    this.territory = territory;
    this.show();
  }

  /** A box that has been typed in keeps its text until the form is reset. */
  showGrid({ density, cell_km }) {
    const even = new Set(density.flat()).size === 1;
    const values = { rows: density.length, columns: density[0].length, cell_km, density: even ? density[0][0] : null };
    for (const [name, value] of Object.entries(values))
      this.gridBoxes[name].defaultValue = value == null ? "" : formatNumber(value);
  }

  show() {
    const [territory, seeds] = [this.territory, this.seeds()];
    this.card.hidden = !territory && !this.setup.models.includes(scenario.read("model"));
    this.opener.hidden = !territory;
    const starts = [...new Set(seeds.map(({ region }) => regionName(region)))];
    const more = starts.length > 3 ? ` +${starts.length - 3}` : "";
    const start = starts.length ? `${say("seedStarts")} ${starts.slice(0, 3).join("; ")}${more}` : say("seedNone");
    const parts = territory && [directory()?.label[language()], say(`mobility-${MOBILITIES.find((name) => name === territory.mobility) ?? "gravity"}`), start];
    setText(this.summary, parts ? parts.filter(Boolean).join(" · ") : say("territoryOff"));
    this.showChoices();
    this.showSeeds(seeds);
  }

  /** Rows are rebuilt only when the list changes, so that what is being typed in them stays. */
  showSeeds(seeds) {
    const rows = seeds.map(({ compartment, region }) => [compartment, region]);
    const drawn = JSON.stringify([rows, language(), Boolean(directory())]);
    if (drawn !== this.drawnSeeds) {
      this.drawnSeeds = drawn;
      const stops = () => [...this.seedList.querySelectorAll("input, button")];
      const focused = stops().indexOf(document.activeElement);
      this.seedList.replaceChildren(...seeds.map((seed) => this.seedRow(seed)));
      stops()[focused]?.focus();
    }
    this.seedList.querySelectorAll("input").forEach((box, index) => fill(box, formatNumber(seeds[index].count)));
  }
}

/** With a territory, the place picker gives way to its name. */
function showInControls() {
  const line = document.getElementById("territory-name");
  if (!line) return;
  const on = Boolean(scenario.read("territory"));
  line.parentNode.hidden = !on;
  document.querySelector(".place")?.toggleAttribute("hidden", on);
  setText(line, directory()?.label[language()] ?? "…");
}

let editor;
onMount("#territory-editor", (slot) => (editor = new Editor(slot)));
onMount("#territory-name", showInControls);
onMount("#territory-open", (link) =>
  listen(link, "click", () => {
    showView("map");
    editor.expand(true);
    editor.kind.focus();
  }),
);
onDirectory(showInControls);
onLanguage(showInControls);

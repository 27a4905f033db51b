// The Map view's table of regions. It draws a screenful of rows, and more on request.
import { byId, element, fillList, setText } from "../../core/dom.js";
import { formatNumber, locale, named, phrase, say, word } from "../../core/language.js";

const COLUMNS = ["name", "first", "over", "shortfall", "beds", "arrival", "deaths", "population"];
const RISING = ["name", "first", "arrival"];
const FIRST_ROWS = 30;
const MORE_ROWS = 100;
const DAY_MS = 86_400_000;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const count = (value) => (value > 0 && value < 0.5 ? say("mapUnderOne") : formatNumber(Math.round(value)));
const dateFormats = {};

export function dateOf(start, day) {
  dateFormats[locale()] ??= new Intl.DateTimeFormat(locale(), { dateStyle: "medium", timeZone: "UTC" });
  return dateFormats[locale()].format(Date.parse(start) + day * DAY_MS);
}

export class RegionTable {
  #by = "first";
  #rising = true;
  #limit = FIRST_ROWS;

  /** Calls `onChoose(index)` when a region's name is pressed. */
  constructor(onChoose) {
    this.search = named(element("input", { id: "map-search", type: "search", class: "box" }), word("mapSearch"));
    this.bedless = element("input", { id: "map-bedless", type: "checkbox" });
    this.bedlessLabel = element("label", {}, this.bedless, phrase("span", word("mapBedless")));
    this.heads = COLUMNS.map((name) => {
      const button = phrase("button", word(`map-${name}`), { type: "button", "data-sort": name });
      button.addEventListener("click", () => {
        this.#rising = name === this.#by ? !this.#rising : RISING.includes(name);
        [this.#by, this.#limit] = [name, FIRST_ROWS];
        this.#draw();
      });
      return element("th", { scope: "col" }, button);
    });
    this.body = element("tbody");
    [this.more, this.shown] = [byId("map-more"), byId("map-shown")];
    byId("map-filters").append(this.search, this.bedlessLabel);
    byId("map-table").append(element("table", {}, element("thead", {}, element("tr", {}, ...this.heads)), this.body));
    for (const input of [this.search, this.bedless]) input.addEventListener("input", () => this.#draw());
    this.more.addEventListener("click", () => {
      this.#limit += MORE_ROWS;
      this.#draw();
    });
    this.body.addEventListener("click", ({ target }) => {
      if (target.dataset.row) onChoose(Number(target.dataset.row));
    });
  }

  show({ table, start, chosen }, { names, population }) {
    Object.assign(this, { start, chosen, columns: { ...table, name: names, population } });
    this.search.placeholder = say("mapSearch");
    this.bedlessLabel.hidden = !table.bedless.includes(true) || !table.bedless.includes(false);
    this.#draw();
  }

  #order() {
    const { name, bedless, shortfall } = this.columns;
    const [values, query] = [this.columns[this.#by], folded(this.search.value.trim())];
    const everyRegion = this.bedless.checked || this.bedlessLabel.hidden;
    const rows = [...name.keys()].filter((row) =>
      query ? folded(name[row]).includes(query) : everyRegion || !bedless[row],
    );
    const compare = this.#by === "name" ? new Intl.Collator(locale(), { numeric: true }).compare : (a, b) => a - b;
    const sign = this.#rising ? 1 : -1;
    // Regions with no date come last either way.
    return rows.sort(
      (a, b) =>
        (values[a] === null) - (values[b] === null) ||
        sign * compare(values[a], values[b]) ||
        shortfall[b] - shortfall[a],
    );
  }

  #text(column, row) {
    const value = this.columns[column][row];
    if (column === "name") return value;
    if (column === "first" && this.columns.bedless[row])
      return value === null ? say("mapNoBed") : `${say("mapNeededFrom")} ${dateOf(this.start, value)}`;
    if (RISING.includes(column)) return value === null ? say("mapEnough") : dateOf(this.start, value);
    return count(value);
  }

  #draw() {
    const order = this.#order();
    const rows = order.slice(0, this.#limit);
    const create = () => {
      const head = element("th", { scope: "row" }, element("button", { type: "button" }));
      return element("tr", {}, head, ...COLUMNS.slice(1).map(() => element("td")));
    };
    fillList(this.body, rows, create, ({ children }, row) => {
      const button = children[0].firstChild;
      button.dataset.row = row;
      button.setAttribute("aria-pressed", row === this.chosen);
      COLUMNS.forEach((column, index) => setText(index ? children[index] : button, this.#text(column, row)));
    });
    COLUMNS.forEach((column, index) => {
      if (column === this.#by) this.heads[index].setAttribute("aria-sort", this.#rising ? "ascending" : "descending");
      else this.heads[index].removeAttribute("aria-sort");
    });
    this.more.hidden = rows.length === order.length;
    const all = formatNumber(this.columns.name.length);
    setText(this.shown, say("mapShown").replace("{shown}", formatNumber(rows.length)).replace("{all}", all));
  }
}

// Sends spreadsheets to components/shell/intake.py, and shows each one's questions and columns.
import { toBase64 } from "../core/base64.js";
import { byId, element } from "../core/dom.js";
import { select, table } from "../core/fields.js";
import { named, phrase, word } from "../core/language.js";
import { button, labelled } from "../core/widgets.js";
import { unitsInPercent, withChoice, withoutCounts } from "./answers.js";

/** @typedef {import("../core/protocol.js").FileCard} FileCard */
/** @typedef {import("../core/protocol.js").Problem} Problem */
/** @typedef {import("../core/protocol.js").Text} Text */
/** @typedef {import("../core/protocol.js").Upload} Upload */
/** @typedef {{ card: FileCard, file: Upload, id: string, answer: (answers: Partial<Upload>) => void }} Form */

/** @type {{ mostFiles: number, mostBytes: number, tooLarge: Text, roles: [string, Text][], kinds: Record<string, [string, Text][]> }} */
const setup = JSON.parse(byId("page")?.dataset.boot ?? "").intake;
// Text shrinks to a fraction, which lets a long file through in one request.
const GZIP_FROM_BYTES = 100_000;
const PACKED = /\.(gz|zip|xlsx|ods)$/i;

/** @param {File} file */
async function upload(file) {
  const isWorthIt = file.size > GZIP_FROM_BYTES && !PACKED.test(file.name);
  const bytes = isWorthIt
    ? await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob()
    : file;
  return { name: file.name, content: await toBase64(bytes) };
}

/**
 * @param {File[]} chosen
 * @returns {Promise<{ files: Upload[] } | { error: Problem }>}
 */
export async function pack(chosen) {
  if (chosen.length > setup.mostFiles || chosen.reduce((sum, file) => sum + file.size, 0) > setup.mostBytes)
    return { error: { field: "file", message: setup.tooLarge } };
  try {
    return { files: await Promise.all(chosen.map(upload)) };
  } catch {
    return { error: { field: "file", message: word("sheetUnreadable") } };
  }
}

/**
 * A box whose value is taken once it is valid. A year is typed digit by digit, and each makes a date.
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(value: string) => void} take
 */
function box(name, attributes, take) {
  const input = element("input", { class: "box", ...attributes });
  input.addEventListener("change", () => input.checkValidity() && take(input.value));
  return labelled(name, input);
}

/**
 * The controls that answer each kind of question, apart from those about columns.
 * @param {Form} form
 * @returns {Record<string, HTMLElement[]>}
 */
function controls({ card, file, id, answer }) {
  /** @param {string} field */
  const isAsked = (field) => card.questions.some((question) => question.field === field);
  /** @type {(field: string) => [string, Text]} */
  const blank = (field) => ["", word(isAsked(field) ? "dataChoose" : "sheetDetect")];
  /** @type {[string, Text][]} */
  const orders = [blank("day_first"), ["day", word("sheetDayFirst")], ["month", word("sheetMonthFirst")]];
  const order = select(orders, file.order, (order) => answer({ order }), { id: `${id}-order` });
  const numbers = select(
    [blank("language"), ["pt", "1.234,5"], ["en", "1,234.5"]],
    file.numbers,
    (style) => answer({ numbers: /** @type {Upload["numbers"]} */ (style) }),
    { id: `${id}-numbers` },
  );
  const start = { id: `${id}-start`, type: "date", min: "1900-01-01", value: file.start ?? "" };
  const year = { id: `${id}-year`, type: "number", min: 1900, max: 2199, value: file.year ?? "" };
  const beds = unitsInPercent(card).map((unit) => {
    const { [unit]: count, ...others } = file.beds ?? {};
    const attributes = { id: `${id}-beds-${unit}`, type: "number", min: 1, max: 1e9, value: count ?? "" };
    return box(`sheetBeds-${unit}`, attributes, (value) =>
      answer({ beds: value ? { ...others, [unit]: Number(value) } : others }),
    );
  });
  return {
    day_first: [labelled("sheetOrder", order)],
    language: [labelled("sheetNumbers", numbers)],
    start: isAsked("start") || file.start ? [box("sheetDayZero", start, (start) => answer({ start }))] : [],
    year:
      isAsked("year") || file.year
        ? [box("sheetYear", year, (year) => answer({ year: Number(year) || null }))]
        : [],
    beds,
  };
}

/** @param {Node[]} parts */
const line = (parts) => element("div", { class: "data-line" }, ...parts);

/**
 * Each question takes its controls out of `unplaced`, so that none is shown twice.
 * @param {Form} form
 * @param {Record<string, HTMLElement[]>} unplaced
 */
function questions({ card, file, id, answer }, unplaced) {
  return card.questions.map((question, at) => {
    const choices = question.choices.map((choice) => {
      const chip = phrase("button", choice.label, { type: "button", class: "chip" });
      chip.addEventListener("click", () =>
        answer({ columns: withChoice(file.columns ?? {}, question, choice) }),
      );
      return chip;
    });
    const field = question.choices.some(({ kind }) => kind === "percent") ? "beds" : question.field;
    const asked = phrase("p", question.message, { id: `${id}-question-${at}` });
    const group = { class: "data-question", role: "group", "aria-labelledby": asked.id };
    return element("div", group, asked, line([...choices, ...(unplaced[field]?.splice(0) ?? [])]));
  });
}

/** @param {Form} form */
function columnTable({ card, file, id, answer }) {
  /** @type {[string, Text]} */
  const choose = ["", word("dataChoose")];
  const rows = card.columns.map(({ header, samples, role, kind }, at) => {
    /** @param {Record<string, string | null>} meaning */
    const declare = (meaning) => answer({ columns: { ...file.columns, [header]: meaning } });
    /** @param {string} name */
    const about = (name) => ({ en: `${word(name).en}: ${header}`, pt: `${word(name).pt}: ${header}` });
    const kinds = setup.kinds[role ?? ""] ?? [];
    const roleList = select(
      role ? setup.roles : [choose, ...setup.roles],
      role,
      (role) => declare({ role }),
      {
        id: `${id}-column-${at}`,
      },
    );
    const kindList = select(kind ? kinds : [choose, ...kinds], kind, (kind) => declare({ role, kind }), {
      id: `${id}-column-${at}-kind`,
      "aria-invalid": !kind,
    });
    const counted = kinds.length ? named(kindList, about("sheetKind")) : "";
    return [header, samples.join(" · "), named(roleList, about("sheetRole")), counted];
  });
  return table(["sheetColumn", "sheetSamples", "sheetRole", "sheetKind"], rows, "sheetColumns");
}

/** @param {Form} form */
function fileCard(form) {
  const { card, file, id, answer } = form;
  const unplaced = controls(form);
  const asked = questions(form, unplaced);
  /** @param {string} role */
  const isCount = (role) => setup.kinds[role].length > 0;
  const clear = () => answer({ columns: withoutCounts(file.columns ?? {}, card, isCount) });
  const hasMany = card.columns.filter(({ role }) => role === null || isCount(role)).length > 3;
  const beds = line(unplaced.beds.splice(0));
  const isOpen = card.problem || file.order || file.numbers || file.start || file.year;
  const written = [phrase("summary", word("sheetHowWritten")), line(Object.values(unplaced).flat())];
  return element(
    "div",
    { class: "data-file" },
    element("h4", {}, file.name, card.layout && " · ", card.layout && phrase("span", card.layout)),
    element(
      "div",
      { role: "alert" },
      card.problem && phrase("p", card.problem.message, { class: "data-question" }),
      ...asked,
    ),
    beds.firstChild && beds,
    card.columns.length ? columnTable(form) : null,
    hasMany ? button("sheetClear", clear, { id: `${id}-clear`, class: "link" }) : null,
    element("details", isOpen ? { open: "" } : {}, ...written),
  );
}

/**
 * @param {FileCard[]} cards
 * @param {Upload[]} files Each answer is written into its file.
 * @param {() => void} onChange Should send the files again.
 * @param {string} prefix Begins the ids of the controls.
 */
export function fileCards(cards, files, onChange, prefix = "sheet") {
  return cards.map((card, index) => {
    /** @param {Partial<Upload>} answers */
    const answer = (answers) => {
      Object.assign(files[index], answers);
      onChange();
    };
    return fileCard({ card, file: files[index], id: `${prefix}-${index}`, answer });
  });
}

// What the user's answers about a file change in its upload, and what is still worth asking.

/** @typedef {import("../core/protocol.js").FileCard} FileCard */
/** @typedef {import("../core/protocol.js").OpenQuestion} OpenQuestion */
/** @typedef {import("../core/protocol.js").OfferedChoice} OfferedChoice */
/** @typedef {NonNullable<import("../core/protocol.js").Upload["columns"]>} Columns */

/** @type {Record<string, string | undefined>} */
const UNITS = { ward: "ward", icu: "icu", hospitalised: "hospital" };

/**
 * The declared columns after a choice. The other columns that the question offered are then not used.
 * @param {Columns} columns
 * @param {OpenQuestion} question
 * @param {OfferedChoice} choice
 * @returns {Columns}
 */
export function withChoice(columns, question, { header, role, kind }) {
  const passedOver = question.choices.map((other) => [other.header, { role: "ignore" }]);
  return { ...columns, ...Object.fromEntries(passedOver), [header]: { role, kind } };
}

/**
 * The declared columns with every count left out, for a user who wants to name a few of many.
 * @param {Columns} columns
 * @param {FileCard} card
 * @param {(role: string) => boolean} isCount
 * @returns {Columns}
 */
export function withoutCounts(columns, card, isCount) {
  const counts = card.columns.filter(({ role }) => role === null || isCount(role));
  return { ...columns, ...Object.fromEntries(counts.map(({ header }) => [header, { role: "ignore" }])) };
}

/**
 * The units whose beds are needed, since a column is a percentage of them or may be.
 * @param {FileCard} card
 */
export function unitsInPercent(card) {
  const meanings = [...card.columns, ...card.questions.flatMap(({ choices }) => choices)];
  const units = meanings.flatMap(({ role, kind }) => (kind === "percent" && UNITS[role ?? ""]) || []);
  return [...new Set(units)];
}

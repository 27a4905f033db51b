// Pins and names have no part in a plan: they neither outdate an answer nor are lost when it is loaded.

/** @typedef {Record<string, unknown>} Document */

const ASIDE = ["name", "pinned", "alternatives"];

/** @type {(document: Document, aside: boolean) => Document} */
const part = (document, aside) =>
  Object.fromEntries(Object.entries(document).filter(([key]) => ASIDE.includes(key) === aside));

/** @param {Document} document */
export const withoutPins = (document) => part(document, false);

/**
 * @param {Document} planned
 * @param {Document} current
 */
export const withPinsOf = (planned, current) => ({ ...planned, ...part(current, true) });

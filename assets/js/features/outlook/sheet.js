// The sheet of components/features/outlook/sheet.py, and the user's changes to it. It is never changed in place.
/** @typedef {import("../../core/protocol.js").Sheet} Sheet */

/**
 * The name of the place that is shown by itself, or null for the table of all.
 * @param {Sheet} sheet
 */
export const openPlace = (sheet) => sheet.place ?? (sheet.places.length === 1 ? sheet.places[0].name : null);

/**
 * @param {Sheet} sheet
 * @param {Record<string, number>} beds By unit. They replace all that the user gave for the open place.
 * @returns {Sheet}
 */
export const withBeds = (sheet, beds) => ({
  ...sheet,
  beds: { ...sheet.beds, [openPlace(sheet) ?? ""]: beds },
});

/**
 * A corrected reading of the same file keeps what the user gave, for the places that are still there.
 * @param {Sheet} fresh
 * @param {Sheet | null} before
 * @returns {Sheet}
 */
export function keepingAnswers(fresh, before) {
  if (!before) return fresh;
  const names = new Set(fresh.places.map(({ name }) => name));
  return {
    ...fresh,
    beds: Object.fromEntries(Object.entries(before.beds ?? {}).filter(([name]) => names.has(name))),
    incomplete_weeks: before.incomplete_weeks,
    place: before.place != null && names.has(before.place) ? before.place : null,
  };
}

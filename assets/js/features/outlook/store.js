// Holds the open sheet. It lasts as long as the browser's tab, so a reload at another door does not lose it.
import { signal, withStorage } from "../../core/dom.js";
import { language } from "../../core/language.js";
import { localDate } from "../../core/today.js";

/** @typedef {import("./sheet.js").Sheet} Sheet */

const KEY = "surto-sheet";
const changed = signal();
/** @param {(storage: Storage) => unknown} action */
const inSession = (action) => withStorage(action, "sessionStorage");

/** @type {Sheet | null} */
let current = inSession((storage) => JSON.parse(storage.getItem(KEY) ?? "null"));

export const get = () => current;
export const subscribe = changed.listen;

/** @param {Sheet | null} sheet */
export function set(sheet) {
  current = sheet;
  inSession((storage) => {
    // Removed first, so that a sheet too large to keep does not leave an older one behind.
    storage.removeItem(KEY);
    storage.setItem(KEY, JSON.stringify(sheet));
  });
  changed.emit();
}

/** @param {Partial<Sheet>} parts */
export const change = (parts) => current && set({ ...current, ...parts });

/** What every request of the outlook says about its user. */
export const user = () => ({ today: localDate(), language: /** @type {"en" | "pt"} */ (language()) });

/** @param {Sheet} sheet */
export const requestFor = (sheet) => ({ sheet, ...user() });

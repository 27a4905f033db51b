// The parts of the layout in components/features/outlook/view.py, and what the scripts do to several of them.
import { byId } from "../../core/dom.js";
import { tell } from "../../core/widgets.js";

// Reading a long file, or compiling a model, takes a while.
export const PATIENCE_MS = 120_000;

/** @param {string} name */
export const part = (name) => /** @type {HTMLElement} */ (byId(`outlook-${name}`));

/**
 * @param {string} name
 * @param {() => unknown} action
 */
export const onClick = (name, action) => part(name).addEventListener("click", () => action());

/** @param {import("../../core/protocol.js").Text} [message] None clears it. */
export const showError = (message) => tell(part("error"), message);

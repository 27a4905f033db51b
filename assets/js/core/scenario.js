// The one scenario that the page shows, in the format of a scenario file. Fields are dotted paths into it.
import { signal } from "./dom.js";

const changed = signal();
let current = {};

/** The document. It is never changed in place, so it can be kept as a snapshot; treat it as read-only. */
export const get = () => current;

export const read = (field) => field.split(".").reduce((part, key) => part?.[key], current);

/** `listener(document, fields)` gets the edited fields, or null when the whole document was replaced. */
export const subscribe = changed.listen;

function withValue(part, [key, ...rest], value) {
  if (value == null && part?.[key] === undefined) return part;
  const copy = { ...part, [key]: rest.length ? withValue(part?.[key], rest, value) : value };
  if (copy[key] == null) delete copy[key];
  return copy;
}

/** Sets fields, as in `edit({"parameters.delta": 40})`. A null removes the field. */
export function edit(values) {
  for (const [field, value] of Object.entries(values)) current = withValue(current, field.split("."), value);
  changed.emit(current, Object.keys(values));
}

export function replace(scenario) {
  current = structuredClone(scenario);
  changed.emit(current, null);
}

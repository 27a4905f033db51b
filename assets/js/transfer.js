// Moves bytes between the page, the server and the user's disk.
import { element } from "./dom.js";
import { word } from "./language.js";
import { clearProblem, showProblem } from "./messages.js";
import { ask } from "./server.js";

// The server may have to compile a model first.
const PATIENCE_MS = 120_000;
const DOWNLOAD_LIFE_MS = 60_000;

export function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([blob]));
  });
}

export const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export function saveAs(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** The service's reply, or null once the user has been told why there is none, under the word `refusal`. */
export async function askOrTell(service, request, refusal) {
  const reply = await ask(service, request, PATIENCE_MS).catch(() => ({ error: word("noAnswer") }));
  if (reply.error) showProblem(refusal, reply.error);
  else if (service === "open") clearProblem();
  return reply.error ? null : reply;
}

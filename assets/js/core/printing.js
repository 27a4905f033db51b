// Opens a page to print in a tab of its own.
import { fromBase64 } from "./base64.js";
import { element } from "./dom.js";
import { say } from "./language.js";
import { saveAs } from "./transfer.js";

/** @param {() => Promise<import("./protocol.js").File | null>} make Gives the page, as an HTML file. */
export async function printFile(make) {
  // Opened at once: a browser blocks a window that comes long after the click.
  const tab = window.open();
  if (tab) tab.document.body.textContent = say("preparing");
  const file = await make();
  if (!file || tab?.closed) return tab?.close();
  const bytes = fromBase64(file.content);
  if (!tab) return saveAs(file.name, bytes);
  tab.document.write(new TextDecoder().decode(bytes));
  tab.document.close();
  const button = element("button", { type: "button" }, say("print"));
  button.addEventListener("click", () => tab.print());
  tab.document.querySelector("header")?.prepend(button);
}

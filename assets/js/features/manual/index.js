// Points the header's Help at the walk-through of the open door, in the page's language.
import { onMount } from "../../core/dom.js";
import { language, onLanguage } from "../../core/language.js";
import { onView } from "../../shell/index.js";

onMount("#help", (/** @type {HTMLAnchorElement} */ link) => {
  /** @type {Record<string, string>} */
  const pages = JSON.parse(link.dataset.pages ?? "{}");
  const point = () => {
    link.href = `manual/${language()}/${pages[document.body.dataset.door ?? "scenarios"]}.html`;
  };
  onLanguage(point);
  onView(point);
  point();
});

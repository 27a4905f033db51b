// A day scrubber with a play button, for any view that shows one day at a time.
import { element, setText } from "./dom.js";
import { locale, named, onLanguage, say, word } from "./language.js";

const WHOLE_RUN_MS = 20000;
const SLOWEST_DAY_MS = 250;
const FRAME_MS = 50;
// With reduced motion, playing is a slide show.
const CALM_FRAME_MS = 1000;
const DAY_MS = 86400000;
const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** Fills `container`, and calls `onDay(day)` when the user or the playing moves the day. */
export class DayPlayer {
  #timer = null;
  #start = null;

  constructor(container, onDay) {
    this.container = container;
    this.onDay = onDay;
    this.button = element("button", { type: "button", class: "chip" });
    this.range = named(element("input", { type: "range", min: 0, value: 0 }), word("playerDay"));
    this.label = element("span");
    container.classList.add("player");
    container.append(this.button, this.range, this.label);
    this.button.addEventListener("click", () => (this.playing ? this.pause() : this.play()));
    this.range.addEventListener("input", () => {
      this.pause();
      onDay(this.day);
    });
    onLanguage(() => this.#describe());
    this.#describe();
  }

  get day() {
    return this.range.valueAsNumber;
  }

  get playing() {
    return this.#timer !== null;
  }

  /** `start` is the ISO date of day 0, or null if days have no dates. The day is kept if it still exists. Does not call `onDay`. */
  setPeriod(start, days, day = this.day) {
    this.#start = Date.parse(start);
    this.range.max = days;
    this.range.value = day;
    this.#describe();
  }

  play() {
    const frame = calm.matches ? CALM_FRAME_MS : FRAME_MS;
    let position = this.day < Number(this.range.max) ? this.day : 0;
    const advance = () => {
      const last = Number(this.range.max);
      this.range.value = Math.floor(position);
      position += frame / Math.min(WHOLE_RUN_MS / last, SLOWEST_DAY_MS);
      if (this.day >= last || !this.container.offsetParent) this.pause();
      this.#describe();
      this.onDay(this.day);
    };
    this.#timer = setInterval(advance, frame);
    advance();
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = null;
    this.#describe();
  }

  #describe() {
    this.container.dataset.playing = this.playing;
    setText(this.button, say(this.playing ? "pause" : "play"));
    if (this.#start === null) return;
    const style = { dateStyle: "medium", timeZone: "UTC" };
    const date = new Date(this.#start + this.day * DAY_MS).toLocaleDateString(locale(), style);
    const text = `${say("playerDay")} ${this.day}${Number.isNaN(this.#start) ? "" : ` · ${date}`}`;
    setText(this.label, text);
    this.range.setAttribute("aria-valuetext", text);
  }
}

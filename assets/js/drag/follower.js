// Follows one slider with the frames of its sweep, for as long as nothing else in the scenario changes.
import { Sweep } from "./sweep.js";

const MOST_FLYING = 3;
// Replies with fewer frames than this, though more were asked for, come from a crowded server.
const FEW_FRAMES = 4;
// Such a server is left alone for this many round trips, which keeps its queue short for a new drag.
const PAUSE_TRIPS = 2;

/**
 * @template Frame
 * @typedef {object} Page What a follower needs of the page.
 * @property {(values: number[]) => Promise<{frames: (Frame | null)[], costly: boolean}>} solve
 * @property {() => number} shown The value whose results are on show.
 * @property {(value: number, frame: Frame) => void} show
 * @property {(value: number) => void} askFor Edits the scenario, and leaves the results to the live answer.
 * @property {() => number} now In milliseconds.
 */

/** @template Frame */
export class Follower {
  #flying = 0;
  #mostFlying = MOST_FLYING;
  #pausedUntil = 0;
  /** How many replies in a row have said that the scenario is costly. One may be a hiccup of the server. */
  #warnings = 0;
  /** @type {number | null} Where the pointer holds the slider. */
  #target = null;

  /** @param {{low: number, high: number, step: number}} track @param {Page<Frame>} page */
  constructor(track, page) {
    this.track = track;
    this.page = page;
    /** @type {Sweep<Frame | null>} */
    this.sweep = new Sweep(Math.round((track.high - track.low) / track.step));
  }

  /** @param {number} value */
  #position = (value) => Math.round((value - this.track.low) / this.track.step);
  /** @param {number} position */
  #value = (position) => Number((this.track.low + position * this.track.step).toPrecision(12));

  /**
   * Solves the values nearest to a slider that is about to move.
   * @param {number} value @param {number} spacing In steps.
   */
  prepare(value, spacing) {
    this.#fetch(() => this.sweep.around(this.#position(value), spacing));
  }

  /**
   * A key or a click: the scenario takes this very value.
   * @param {number} value
   */
  stepTo(value) {
    const position = this.#position(value);
    const frame = this.#value(position) === value && this.sweep.frames.get(position);
    if (frame) this.page.show(value, frame);
    else this.page.askFor(value);
    this.sweep.moveTo(position, this.page.now());
    this.#fetch(() => this.sweep.ahead());
  }

  /**
   * A move of the pointer: the scenario takes a solved value beside it, so that box and results belong together.
   * @param {number} value
   */
  dragTo(value) {
    this.#target = value;
    this.sweep.moveTo(this.#position(value), this.page.now());
    this.#follow();
  }

  /** Frames that are still on their way will be kept, but not shown. */
  stop() {
    this.#target = null;
  }

  get #costly() {
    return this.#warnings > 1;
  }

  #follow() {
    if (this.#target === null) return;
    const shown = this.#position(this.page.shown());
    const position = this.sweep.choose(this.#position(this.#target), shown);
    const frame = this.sweep.frames.get(position);
    // The live answer says why a value has no frame.
    if (this.#costly || frame === null) this.page.askFor(this.#target);
    else if (frame && position !== shown) this.page.show(this.#value(position), frame);
    this.#fetch(() => this.sweep.ahead());
  }

  /** @param {() => number[]} choose */
  async #fetch(choose) {
    const sent = this.page.now();
    const mustWait = this.#flying >= this.#mostFlying || sent < this.#pausedUntil;
    const positions = this.#costly || mustWait ? [] : choose();
    if (!positions.length) return;
    this.#flying++;
    const { frames, costly } = await this.page.solve(positions.map(this.#value));
    this.#flying--;
    if (!this.#costly) this.#warnings = costly ? this.#warnings + 1 : 0;
    const roundTrip = this.page.now() - sent;
    const isCrowded = !costly && frames.length < Math.min(positions.length, FEW_FRAMES);
    this.#mostFlying = isCrowded ? 1 : MOST_FLYING;
    if (isCrowded) this.#pausedUntil = this.page.now() + PAUSE_TRIPS * roundTrip;
    this.sweep.receive(positions, frames, roundTrip);
    this.#follow();
  }
}

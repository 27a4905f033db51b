// The solved frames of one slider, and the choice of which to solve next. Positions count the slider's steps.

// Small requests, so that the first frames of a drag do not wait for the later ones.
const MOST_VALUES = 12;
const MOST_FRAMES = 600;
// To either side of a slider that has not moved yet.
const NEIGHBOURS = 3;
// Of the last moves, from which the next are foreseen.
const TRAIL = 20;
const TRAIL_MS = 400;
// A faster screen gets no more frames than this one.
const SCREEN_MS = 1000 / 60;
// A request goes this long before its frames would be late, and covers so much more of the drag.
const MARGIN_MS = 50;
const BATCH_MS = 150;
// Assumed until one has been timed.
const FIRST_ROUND_TRIP_MS = 100;
// A frame may stand for a position that is this many moves away.
const REACH = 3;
// A slider that slows is taken to slow this much harder, down to this share of its speed, since it is about to
// turn and will need close frames on both ways.
const BRAKING = 3;
const SLOWEST = 0.1;

/** @typedef {{position: number, time: number}} Move */

/** @param {Move[]} moves */
const meanJump = (moves) => (moves[moves.length - 1].position - moves[0].position) / (moves.length - 1 || 1);
/** @param {Move[]} moves */
const meanInterval = (moves) => (moves[moves.length - 1].time - moves[0].time) / (moves.length - 1 || 1);

/**
 * Of `positions`, the first past `from` that is within reach of `wanted`, for a slider that moves by `jump`.
 * @param {Iterable<number>} positions @param {number} from @param {number} wanted @param {number} jump
 */
function nextOf(positions, from, wanted, jump) {
  const near = [...positions].filter(
    (one) => (one - from) * jump > 0 && Math.abs(one - wanted) <= REACH * Math.abs(jump),
  );
  return near.length ? (jump > 0 ? Math.min : Math.max)(...near) : undefined;
}

/** @template Frame */
export class Sweep {
  /** @type {Map<number, Frame>} */
  frames = new Map();
  /** @type {Set<number>} Those that are solved, or on their way. */
  #asked = new Set();
  /** @type {Move[]} Since the slider last turned. */
  #trail = [];
  #roundTrip = FIRST_ROUND_TRIP_MS;

  /** @param {number} last The position of the slider's upper end. */
  constructor(last) {
    this.last = last;
  }

  /** @param {number} position @param {number} time */
  moveTo(position, time) {
    const recent = this.#trail.filter((move) => time - move.time < TRAIL_MS);
    const turned =
      recent.length > 1 && (position - recent[recent.length - 1].position) * meanJump(recent) < 0;
    this.#trail = [...recent.slice(turned ? -1 : 1 - TRAIL), { position, time }];
  }

  /** How far a move goes, by how much less each one does, and how long it takes. */
  get #motion() {
    const trail = this.#trail;
    // A few moves by whole pixels say little of a change in speed.
    const half = trail.length < 0.8 * TRAIL ? 0 : trail.length >> 1;
    const interval = Math.max(meanInterval(trail), SCREEN_MS);
    // By the clock, since a screen that drops frames makes longer moves at the same speed. Events that were
    // held up can come in a burst, though, which says nothing of the speed.
    const stride = (/** @type {Move[]} */ moves) =>
      meanJump(moves) * Math.min(interval / meanInterval(moves), 2);
    const jump = stride(trail.slice(half));
    const slowing = half && jump ? Math.max(stride(trail.slice(0, half)) / jump - 1, 0) / half : 0;
    return { jump, slowing, interval };
  }

  /** @param {number} position */
  #onTrack = (position) => Math.min(Math.max(Math.round(position), 0), this.last);

  /** @param {number[]} positions */
  #claim(positions) {
    const fresh = [...new Set(positions)].filter((one) => !this.#asked.has(one)).slice(0, MOST_VALUES);
    for (const position of fresh) this.#asked.add(position);
    return fresh;
  }

  /**
   * The positions around one that are still to be asked for, nearest first. They then count as asked for.
   * @param {number} position @param {number} spacing
   */
  around(position, spacing) {
    const sides = Array.from({ length: NEIGHBOURS }, (_, index) => [index + 1, -index - 1]).flat();
    return this.#claim(sides.map((count) => this.#onTrack(position + count * spacing)));
  }

  /** Likewise those that the coming moves would lack, or none while there is still time to ask. */
  ahead() {
    const { jump, slowing, interval } = this.#motion;
    if (!jump) return [];
    const due = (this.#roundTrip + MARGIN_MS) / interval;
    const lacking = [];
    let { position } = this.#trail[this.#trail.length - 1];
    let shown = position;
    for (let move = 0; move <= due + (lacking.length ? BATCH_MS / interval : 0); move++) {
      const stride = jump * Math.max(1 - BRAKING * slowing * move, SLOWEST);
      position += stride;
      const wanted = this.#onTrack(position);
      const next = nextOf(this.#asked, shown, wanted, stride);
      if (next === undefined && !this.#asked.has(wanted)) lacking.push(wanted);
      shown = next ?? ((wanted - shown) * jump > 0 ? wanted : shown);
    }
    return this.#claim(lacking);
  }

  /**
   * @param {number[]} positions Those of one request.
   * @param {Frame[]} frames One for each of the first of them.
   * @param {number} roundTrip In milliseconds.
   */
  receive(positions, frames, roundTrip) {
    this.#roundTrip = roundTrip;
    for (const [index, position] of positions.entries()) {
      if (index < frames.length) this.frames.set(position, frames[index]);
      else this.#asked.delete(position);
    }
    for (const oldest of [...this.frames.keys()].slice(0, -MOST_FRAMES)) {
      this.frames.delete(oldest);
      this.#asked.delete(oldest);
    }
  }

  /**
   * The solved position to show next for a slider at `position`: the following one if that is within reach,
   * which keeps the picture moving, or else the nearest.
   * @param {number} position @param {number} shown
   */
  choose(position, shown) {
    const solved = [...this.frames.keys()];
    /** @param {number} one */
    const distance = (one) => Math.abs(one - position);
    const { jump } = this.#motion;
    const onward = solved.filter((one) => (one - shown) * (jump || position - shown) > 0);
    const nearest = onward.reduce((best, one) => (distance(one) < distance(best) ? one : best), shown);
    return nextOf(solved, shown, position, jump) ?? nearest;
  }
}

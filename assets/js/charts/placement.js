// Finds room in a plot for words beside its curves. Everything is in pixels from the plot's top left corner.

/**
 * @typedef {{width: number, height: number}} Size
 * @typedef {Size & {x: number, y: number}} Box
 * @typedef {Float32Array} Trace A curve's height at every `STEP` pixels across; NaN where it has none.
 */

export const STEP = 4;
const GAP = 5;
// A line's label is tried at every so many steps.
const STRIDE = 6;
// What it costs to cover a step of a curve, or another label. Each less wanted place costs 1 more.
const ON_CURVE = 200;
const ON_LABEL = 100_000;

/** @param {Box} one @param {Box} other */
const overlap = (one, other) =>
  one.x < other.x + other.width + GAP &&
  other.x < one.x + one.width + GAP &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;

/** The step at which `score` is greatest, or -1 if it has no value. @param {Trace} trace @param {(step: number) => number} score */
function bestStep(trace, score) {
  let [best, most] = [-1, -Infinity];
  for (let step = 0; step < trace.length; step++) if (score(step) >= most) [best, most] = [step, score(step)];
  return best;
}

/** Above, to either side of and below a point. @param {number} x @param {number} y @param {Size} size @returns {Box[]} */
function around(x, y, { width, height }) {
  const [right, left, above] = [x + 2 * GAP, x - width - 2 * GAP, y - height - GAP];
  return [
    [x - width / 2, above],
    [right, y - height / 2],
    [left, y - height / 2],
    [x - width / 2, y + GAP],
  ].map(([x, y]) => ({ x, y, width, height }));
}

export class Room {
  /** @type {Box[]} */
  #taken = [];

  /** @param {Size} plot @param {Trace[]} traces The curves that words should not cover. */
  constructor(plot, traces) {
    this.plot = plot;
    this.traces = traces;
  }

  /** Beside a curve, as near as may be to its highest point or, if it is flat, to its end. @param {Trace} trace @param {Size} size */
  besideLine(trace, size) {
    const top = bestStep(trace, (step) => -Math.round(trace[step]));
    if (top < 0) return null;
    const boxes = [];
    for (let away = 0; away < trace.length; away += STRIDE) {
      for (const step of away ? [top + away, top - away] : [top]) {
        if (Number.isFinite(trace[step])) boxes.push(...around(step * STEP, trace[step], size));
      }
    }
    return this.#take(boxes);
  }

  /** Within a band where it is thickest, or else beside that; nowhere if it is too thin to see. @param {Trace} top @param {Trace} bottom @param {Size} size */
  inBand(top, bottom, size) {
    const thickest = bestStep(top, (step) => bottom[step] - top[step]);
    if (thickest < 0 || bottom[thickest] - top[thickest] < 1) return null;
    const [x, low] = [thickest * STEP, bottom[thickest]];
    const y = Math.min((top[thickest] + low - size.height) / 2, low - size.height - GAP);
    const boxes = [y, low - size.height - GAP].map((y) => ({ ...size, x: x - size.width / 2, y }));
    for (const row of [y, y + size.height, y - size.height, y + 2 * size.height]) {
      for (let away = 0; away < this.plot.width / 2; away += STEP) {
        boxes.push({ ...size, x: x + away, y: row }, { ...size, x: x - size.width - away, y: row });
      }
    }
    return this.#take(boxes);
  }

  /** Above a point, as a flag on a pole, and to its left if there is room. @param {number} x @param {number} y @param {Size} size */
  asFlag(x, y, size) {
    const boxes = [];
    for (const left of [x - size.width - GAP, x + GAP]) {
      for (let top = y - size.height - 8 * GAP; top > -size.height; top -= size.height / 2) {
        boxes.push({ ...size, x: left, y: top });
      }
      boxes.push({ ...size, x: left, y: y + 2 * GAP });
    }
    const flag = this.#take(boxes);
    const pole = Math.min(flag?.y ?? y, y);
    this.#taken.push({ x, y: pole, width: 0, height: this.plot.height - pole });
    return flag;
  }

  /** The cheapest of these places, which come in order of preference, moved into the plot. @param {Box[]} boxes */
  #take(boxes) {
    let [best, least] = [/** @type {Box | null} */ (null), Infinity];
    for (const [rank, { x, y, width, height }] of boxes.entries()) {
      if (rank >= least) break;
      const box = {
        x: Math.max(Math.min(x, this.plot.width - width), GAP),
        y: Math.max(Math.min(y, this.plot.height - height - 2), 0),
        width,
        height,
      };
      const cost = rank + this.#cost(box);
      if (cost < least) [best, least] = [box, cost];
    }
    if (best) this.#taken.push(best);
    return best;
  }

  /** @param {Box} box */
  #cost(box) {
    let cost = ON_LABEL * this.#taken.filter((other) => overlap(box, other)).length;
    for (const trace of this.traces) {
      for (let step = Math.floor(box.x / STEP) - 1; step <= (box.x + box.width) / STEP; step++) {
        const [here, next] = [trace[step], trace[step + 1]];
        if (Math.max(here, next) >= box.y - 1 && Math.min(here, next) <= box.y + box.height + 1)
          cost += ON_CURVE;
      }
    }
    return cost;
  }
}

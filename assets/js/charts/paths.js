// A chart's lines as SVG path data. A drag writes them on every frame, so points that add nothing are left out.

/**
 * @typedef {(value: number) => number} Scale From a day or a value to pixels.
 * @typedef {{index: number, line: Record<string, any>, curve: {days?: number[], y: Float32Array}}} Shown
 */

// How far the path may pass from a point that it leaves out.
const SLACK_PX = 0.08;

/** @param {number} pixels */
const short = (pixels) => Math.round(100 * pixels) / 100;

/**
 * Each segment goes on for as long as one straight line passes every point since its start.
 * @param {Float64Array} xs @param {Float64Array} ys
 */
function straightened(xs, ys) {
  let path = `M${short(xs[0])},${short(ys[0])}`;
  let start = 0;
  let least = -Infinity;
  let most = Infinity;
  for (let index = 1; index < xs.length; index++) {
    const turns = (xs[index] - xs[index - 1]) * (xs[start + 1] - xs[start]) <= 0;
    let slope = (ys[index] - ys[start]) / (xs[index] - xs[start]);
    if (index > start + 1 && (turns || slope < least || slope > most)) {
      start = index - 1;
      path += `L${short(xs[start])},${short(ys[start])}`;
      slope = (ys[index] - ys[start]) / (xs[index] - xs[start]);
      least = -Infinity;
      most = Infinity;
    }
    const slack = SLACK_PX / Math.abs(xs[index] - xs[start]);
    least = Math.max(least, slope - slack);
    most = Math.min(most, slope + slack);
  }
  return `${path}L${short(xs[xs.length - 1])},${short(ys[ys.length - 1])}`;
}

/** @param {Float64Array} xs @param {Float64Array} ys */
function stepped(xs, ys) {
  let path = `M${short(xs[0])},${short(ys[0])}`;
  for (let index = 1; index < xs.length; index++) {
    if (ys[index] !== ys[index - 1]) path += `H${short(xs[index])}V${short(ys[index])}`;
  }
  return `${path}H${short(xs[xs.length - 1])}`;
}

/**
 * The paths of a line and of what it fills, or null if it is empty or has a gap.
 * @param {Shown} shown @param {Scale} across @param {Scale} up
 */
export function pathsOf({ line, curve: { days, y } }, across, up) {
  if (!y.length) return null;
  const [xs, ys] = [new Float64Array(y.length), new Float64Array(y.length)];
  for (let index = 0; index < y.length; index++) {
    if (!Number.isFinite(y[index])) return null;
    xs[index] = across(days ? days[index] : index);
    ys[index] = up(y[index]);
  }
  const stroke = (line.step ? stepped : straightened)(xs, ys);
  const floor = line.low ? "Z" : `V${short(up(0))}H${short(xs[0])}Z`;
  return { stroke, fill: line.fill || line.low ? stroke + floor : "" };
}

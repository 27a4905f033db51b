/**
 * The days that a chart shows when asked for `span` days ahead, with up to half as many behind.
 * @param {number[]} whole The chart's first and last days.
 * @param {number} present
 * @param {number} span
 */
export function windowFrom([first, last], present, span) {
  const end = Math.min(present + span, last);
  return [Math.max(Math.min(present - span / 2, end - span), first), end];
}

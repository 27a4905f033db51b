/**
 * The least factor, from `needed` and 1 up, by which an axis can be stretched so that its ticks stay round.
 * @param {number} needed
 * @param {number} spacing The ticks' present distance: 1, 2 or 5 times a power of ten.
 */
export function stretchToFit(needed, spacing) {
  if (needed <= 1) return 1;
  const power = 10 ** Math.floor(Math.log10(needed * spacing));
  const round = [1, 2, 5].find((digit) => digit * power >= needed * spacing) ?? 10;
  return (round * power) / spacing;
}

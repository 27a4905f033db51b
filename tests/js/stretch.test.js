import assert from "node:assert/strict";
import { test } from "node:test";
import { stretchToFit } from "../../assets/js/charts/stretch.js";

test("an axis that holds its curve is left alone", () => {
  assert.equal(stretchToFit(0.3, 500), 1);
  assert.equal(stretchToFit(1, 500), 1);
});

test("a stretched axis has the next round ticks that hold the curve", () => {
  const spacings = [1.01, 2.4, 2.6, 5.1, 40].map((needed) => 200 * stretchToFit(needed, 200));
  assert.deepEqual(spacings, [500, 500, 1000, 2000, 10_000]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Room, STEP } from "../../assets/js/charts/placement.js";
import { windowFrom } from "../../assets/js/charts/window.js";

const PLOT = { width: 480, height: 260 };
const WORDS = { width: 90, height: 16 };

/** @param {(x: number) => number} heightAt */
const trace = (heightAt) => new Float32Array(PLOT.width / STEP + 1).map((_, step) => heightAt(step * STEP));
/** @param {number} centre @param {number} spread */
const wave = (centre, spread) => trace((x) => 260 - 240 * Math.exp(-(((x - centre) / spread) ** 2)));

test("labels stay in the plot, off the curves and off each other, wherever the wave is", () => {
  for (let centre = 20; centre < PLOT.width; centre += 40) {
    for (const level of [60, 150, 250]) {
      const [need, capacity] = [wave(centre, 40), trace(() => level)];
      const top = need.map((y) => Math.min(y, level));
      const room = new Room(PLOT, [need, capacity]);
      const boxes = [
        room.asFlag(top.findIndex((y) => y < level) * STEP, level, { width: 90, height: 32 }),
        room.inBand(top, capacity, WORDS),
        room.besideLine(need, WORDS),
        room.besideLine(capacity, WORDS),
      ];
      for (const [index, box] of boxes.entries()) {
        assert.ok(box && box.x >= 0 && box.y >= 0);
        const [right, bottom] = [box.x + box.width, box.y + box.height];
        assert.ok(right <= PLOT.width && bottom <= PLOT.height);
        for (const other of boxes.slice(0, index)) {
          const apart =
            other &&
            (right <= other.x ||
              other.x + other.width <= box.x ||
              bottom <= other.y ||
              other.y + other.height <= box.y);
          assert.ok(apart, `labels overlap at ${centre}, ${level}`);
        }
        // A flag is tied to its day, and may have no better place.
        if (index === 0) continue;
        for (const curve of [need, capacity]) {
          const under = curve.slice(Math.ceil(box.x / STEP), Math.floor(right / STEP));
          assert.ok(
            under.every((y) => y < box.y || y > bottom),
            `label ${index} is on a curve at ${centre}, ${level}`,
          );
        }
      }
    }
  }
});

test("a band with no thickness gets no label", () => {
  const flat = trace(() => 100);
  assert.equal(new Room(PLOT, [flat]).inBand(flat, flat, WORDS), null);
});

test("a span looks ahead from the present, a little behind, and never outside the chart", () => {
  assert.deepEqual(windowFrom([0, 365], 0, 28), [0, 28]);
  assert.deepEqual(windowFrom([0, 365], 60, 28), [46, 88]);
  assert.deepEqual(windowFrom([0, 365], 360, 28), [337, 365]);
  assert.deepEqual(windowFrom([0, 20], 5, 91), [0, 20]);
});

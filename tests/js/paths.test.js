import assert from "node:assert/strict";
import { test } from "node:test";
import { pathsOf } from "../../assets/js/charts/paths.js";

const same = (value) => value;
const paths = (line, y, days) => pathsOf({ line, curve: { days, y: Float32Array.from(y) } }, same, same);
const corners = (path) => [...path.matchAll(/([\d.-]+),([\d.-]+)/g)].map(([, x, y]) => [+x, +y]);

function heightAt(points, x) {
  const next = Math.max(
    1,
    points.findIndex(([left]) => left >= x),
  );
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

test("a wave with a one-day spike is drawn with fewer points, within a tenth of a pixel", () => {
  const wave = Array.from({ length: 366 }, (_, day) => 300 * Math.exp(-(((day - 120) / 30) ** 2)));
  wave[250] = 2;
  const points = corners(paths({}, wave).stroke);
  assert.ok(points.length < wave.length / 3);
  for (const [day, value] of wave.entries())
    assert.ok(Math.abs(heightAt(points, day) - value) < 0.1, `${day}`);
});

test("a band keeps its far end, where its outline turns back", () => {
  const { fill } = paths({ low: true }, [5, 5, 5, 0, 0, 0], [0, 1, 2, 2, 1, 0]);
  assert.equal(fill, "M0,5L2,5L2,0L0,0Z");
  assert.equal(paths({ low: true }, [5, 5, 5, 5, 5, 5], [0, 1, 2, 2, 1, 0]).fill, "M0,5L2,5L2,5L0,5Z");
});

test("a stepped line changes on the day of its change, and is filled down to zero", () => {
  assert.deepEqual(paths({ step: true, fill: true }, [4, 4, 9, 9]), {
    stroke: "M0,4H2V9H3",
    fill: "M0,4H2V9H3V0H0Z",
  });
});

test("a line that is empty or has a gap is left to plotly", () => {
  assert.equal(paths({}, []), null);
  assert.equal(paths({}, [1, Number.NaN, 3]), null);
});

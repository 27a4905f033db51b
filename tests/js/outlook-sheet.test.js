import assert from "node:assert/strict";
import test from "node:test";
import { keepingAnswers, openPlace, withBeds } from "../../assets/js/features/outlook/sheet.js";

const sheet = (...names) => ({ format: 1, source: "a.csv", places: names.map((name) => ({ name })) });

test("a single place is open by itself, even without a name", () => {
  assert.equal(openPlace(sheet("")), "");
  assert.equal(openPlace(sheet("A", "B")), null);
  assert.equal(openPlace({ ...sheet("A", "B"), place: "B" }), "B");
});

test("typed beds belong to the open place alone", () => {
  const first = withBeds({ ...sheet("A", "B"), place: "A" }, { icu: 45, ward: 200 });
  const second = withBeds({ ...first, place: "B" }, { icu: 10 });
  assert.deepEqual(second.beds, { A: { icu: 45, ward: 200 }, B: { icu: 10 } });
  assert.deepEqual(withBeds({ ...second, place: "A" }, {}).beds, { A: {}, B: { icu: 10 } });
});

test("reading a file again keeps the answers about places that are still there", () => {
  const before = {
    ...sheet("A", "B"),
    beds: { A: { icu: 1 }, B: { icu: 2 } },
    place: "B",
    incomplete_weeks: 2,
  };
  const kept = keepingAnswers(sheet("A", "C"), before);
  assert.deepEqual([kept.beds, kept.place, kept.incomplete_weeks], [{ A: { icu: 1 } }, null, 2]);
});

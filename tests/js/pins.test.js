import assert from "node:assert/strict";
import { test } from "node:test";
import { withoutPins, withPinsOf } from "../../assets/js/features/plan/pins.js";

const scenario = { model: "hospital", days: 200 };
const pinned = { ...scenario, name: "Mine", pinned: [{ model: "sir" }] };

test("pinning or naming a scenario asks the same question of Plan", () => {
  assert.equal(JSON.stringify(withoutPins(pinned)), JSON.stringify(scenario));
});

test("a loaded plan keeps the pins that were made since it was found", () => {
  assert.deepEqual(withPinsOf({ ...scenario, changes: [] }, pinned), { ...pinned, changes: [] });
});

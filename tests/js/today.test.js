import assert from "node:assert/strict";
import { test } from "node:test";
import { localDate } from "../../assets/js/core/today.js";

test("today is the user's own, late in a Brazilian evening", () => {
  process.env.TZ = "America/Sao_Paulo";
  assert.equal(localDate(new Date("2026-12-21T01:30:00Z")), "2026-12-20");
});

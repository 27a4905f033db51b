import assert from "node:assert/strict";
import { test } from "node:test";
import { unitsInPercent, withChoice, withoutCounts } from "../../assets/js/shell/answers.js";

const column = (header, role, kind = null) => ({ header, role, kind });

test("choosing one of two rivals leaves out the other, even if it was declared", () => {
  const choices = [column("public", "icu", "occupancy"), column("all", "icu", "occupancy")];
  assert.deepEqual(withChoice({ public: { role: "icu" }, date: { role: "date" } }, { choices }, choices[1]), {
    public: { role: "ignore" },
    all: { role: "icu", kind: "occupancy" },
    date: { role: "date" },
  });
});

test("leaving out all counts keeps the dates and places", () => {
  const columns = [column("date", "date"), column("town", "place"), column("a", "cases"), column("b", null)];
  assert.deepEqual(
    withoutCounts({}, { columns }, (role) => role === "cases"),
    { a: { role: "ignore" }, b: { role: "ignore" } },
  );
});

test("beds are asked for each unit that is, or may be, in percent", () => {
  const columns = [column("a", "icu", "percent"), column("b", "hospitalised", "occupancy")];
  const questions = [{ choices: [column("c", "ward", "occupancy"), column("c", "ward", "percent")] }];
  assert.deepEqual(unitsInPercent({ columns, questions }), ["icu", "ward"]);
});

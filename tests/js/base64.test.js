import assert from "node:assert/strict";
import { test } from "node:test";
import { fromBase64 } from "../../assets/js/core/base64.js";

test("every byte survives base 64", () => {
  const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
  assert.deepEqual(fromBase64(Buffer.from(bytes).toString("base64")), bytes);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { Follower } from "../../assets/js/drag/follower.js";

const TRACK = { low: 0, high: 15, step: 0.01 };
const PIXEL = 15 / 310;
const SCREEN_MS = 1000 / 60;
// Pixels from the press, by the screen's frame.
const PATHS = {
  "to and fro": (tick) => 45 * Math.sin((2 * Math.PI * tick) / 180),
  "one way": (tick) => Math.round((200 * tick) / 180),
  "speeding up": (tick) => Math.round(0.8 * tick + tick ** 2 / 400),
  shaky: (tick) => Math.round(1.3 * tick + 0.45 * Math.sin(tick ** 2)),
};

/** Three seconds on a clock of its own, against a server whose frame of a value is that value. */
async function play({ path, delay = 0, frameMs = 4, costly = false, how = "dragTo", ...faults }) {
  const { refuses = () => false, drops = () => false } = faults;
  const seen = { updates: 0, solved: 0, requests: 0, asked: [], farthest: 0 };
  let [time, free, shown, replies] = [0, 0, 3, []];
  const follower = new Follower(TRACK, {
    solve(values) {
      const frames = values
        .slice(0, Math.ceil(100 / frameMs))
        .map((value) => (refuses(value) ? null : { value }));
      seen.solved += frames.length;
      seen.requests++;
      free = Math.max(free, time) + 2 + frames.length * frameMs;
      return new Promise((resolve) =>
        replies.push({ due: free + delay, send: () => resolve({ frames, costly }) }),
      );
    },
    shown: () => shown,
    show(value, frame) {
      assert.equal(frame.value, value);
      shown = value;
    },
    askFor: (value) => seen.asked.push(value),
    now: () => time,
  });
  follower.prepare(3, how === "dragTo" ? 7 : 1);
  for (let tick = 1; tick <= 180; tick++) {
    if (drops(tick)) continue;
    const [before, value] = [shown, Number((3 + path(tick) * PIXEL).toFixed(2))];
    time = tick * SCREEN_MS;
    for (const reply of replies) if (reply.due <= time) reply.send();
    replies = replies.filter(({ due }) => due > time);
    await null;
    follower[how](value);
    if (shown !== before) seen.updates++;
    if (tick > 60) seen.farthest = Math.max(seen.farthest, Math.abs(shown - value) / PIXEL);
  }
  return seen;
}

for (const [name, path] of Object.entries(PATHS)) {
  test(`a drag ${name} is followed closely at 50 updates a second, whatever the delay`, async () => {
    for (const delay of [0, 50, 150]) {
      const { updates, solved, asked, farthest } = await play({ path, delay });
      assert.ok(updates >= 150 && solved < 280 && farthest < 6, `${[delay, updates, solved, farthest]}`);
      assert.deepEqual(asked, []);
    }
  });
}

test("frames that the screen drops are not taken for a change of speed", async () => {
  const drops = (tick) => Math.sin(tick ** 2) > 0.93;
  const { solved, farthest } = await play({ path: PATHS["one way"], delay: 150, drops });
  assert.ok(solved < 220 && farthest < 6, `${[solved, farthest]}`);
});

test("a held key shows each of its values, and from memory after the first few", async () => {
  const { updates, asked, farthest } = await play({
    path: (tick) => (tick * 0.01) / PIXEL,
    delay: 150,
    how: "stepTo",
  });
  assert.equal(updates + asked.length, 180);
  assert.ok(updates >= 160, `${updates}`);
  assert.equal(farthest, 0);
});

test("a crowded server is left alone two thirds of the time, and the drag goes on", async () => {
  // Each reply has two frames, and takes a little over 100 ms.
  const { requests, updates } = await play({ path: PATHS["one way"], frameMs: 50 });
  assert.ok(requests <= 12 && updates >= 8, `${[requests, updates]}`);
});

test("a costly scenario is left to the live answer after a few requests", async () => {
  const { solved, asked } = await play({ path: PATHS["one way"], frameMs: 50, costly: true });
  assert.ok(solved <= 10 && asked.length > 160);
});

test("values that have no frame are left to the live answer, which says why", async () => {
  const { asked } = await play({ path: PATHS["one way"], refuses: (value) => value > 10 });
  assert.ok(asked.length > 40 && asked.every((value) => value > 9.7));
});

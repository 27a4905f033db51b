// Shows a moving slider's results from frames that the server has solved ahead of it.
import * as live from "../core/live.js";
import * as scenario from "../core/scenario.js";
import { attempt } from "../core/server.js";
import { Follower } from "./follower.js";
import { unpackFrames } from "./frames.js";

/** @import {Track} from "../controls/parts.js" */

// A pointer that has been still for this long gets the results of its very value.
const REST_MS = 120;
// The server shares its time between visitors by this.
const drag = Math.random().toString(36);

/** @type {{setting: string, follower: Follower<import("./frames.js").Frame>} | undefined} */
let current;
let resting = 0;

/** @param {string} field @param {number} value */
function askFor(field, value) {
  if (scenario.read(field) === value && live.typedText(field) === undefined) return;
  live.expectMore();
  scenario.edit({ [field]: value });
}

/**
 * All that a frame depends on but the field's own value, as JSON.
 * @param {string} field @param {ReturnType<typeof live.dragRequest>} request
 */
function settingOf(field, request) {
  const { parameters = {}, ...document } = request?.document ?? {};
  const others = Object.entries(parameters).filter(([name]) => `parameters.${name}` !== field);
  return JSON.stringify([field, others, { ...request, document }]);
}

/**
 * The slider's follower for things as they now are, or none if only a live answer will do.
 * @param {string} field @param {Track} track
 */
function followerOf(field, track) {
  const request = live.dragRequest();
  const setting = settingOf(field, request);
  if (setting === current?.setting) return current.follower;
  stop();
  current = request && {
    setting,
    follower: new Follower(track, {
      async solve(values) {
        const reply = await attempt("sweep", { ...request, drag, parameter: field.split(".")[1], values });
        // A failure is for the live path to report.
        if ("error" in reply) return { frames: [], costly: true };
        const frames = await unpackFrames(reply);
        if (setting === current?.setting && setting !== settingOf(field, live.dragRequest())) stop();
        return { frames, costly: reply.costly };
      },
      shown: () => scenario.read(field) ?? live.answer().unwritten[field],
      show: (value, frame) => live.showFrame(field, value, frame),
      askFor: (value) => askFor(field, value),
      now: () => performance.now(),
    }),
  };
  return current?.follower;
}

/** @param {string} field @param {Track} track @param {number} value @param {number} spacing */
export function prepare(field, track, value, spacing) {
  followerOf(field, track)?.prepare(value, spacing);
}

/** @param {string} field @param {Track} track @param {number} value */
export function stepTo(field, track, value) {
  const follower = followerOf(field, track);
  if (follower) follower.stepTo(value);
  else askFor(field, value);
}

/** @param {string} field @param {Track} track @param {number} value */
export function dragTo(field, track, value) {
  const follower = followerOf(field, track);
  if (!follower) return askFor(field, value);
  follower.dragTo(value);
  clearTimeout(resting);
  resting = setTimeout(() => {
    stop();
    askFor(field, value);
  }, REST_MS);
}

export function stop() {
  clearTimeout(resting);
  current?.follower.stop();
}

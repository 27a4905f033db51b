// Unpacks a reply of components/shell/sweep.py.
import { fromBase64 } from "../core/base64.js";

/** @typedef {Partial<import("../core/types.js").Answer>} Frame */

const DROPPED_BITS = 12;

/** @param {string} base64 */
const inflated = (base64) =>
  new Response(new Response(fromBase64(base64)).body?.pipeThrough(new DecompressionStream("deflate")));

/**
 * The reverse of components/charts/packing.py.
 * @param {Uint8Array} planes
 */
function unpackCurves(planes) {
  const count = planes.length / 4;
  const bits = new Int32Array(count);
  let [slope, rounded] = [0, 0];
  for (let index = 0; index < count; index++) {
    let bend = 0;
    for (let plane = 0; plane < 4; plane++) bend |= planes[plane * count + index] << (8 * plane);
    slope += bend - 128;
    rounded += slope;
    bits[index] = rounded << DROPPED_BITS;
  }
  return new Float32Array(bits.buffer);
}

/**
 * @param {{frames: string, curves: string}} reply
 * @returns {Promise<(Frame | null)[]>}
 */
export async function unpackFrames({ frames, curves }) {
  const [text, planes] = await Promise.all([inflated(frames).text(), inflated(curves).arrayBuffer()]);
  const values = unpackCurves(new Uint8Array(planes));
  return JSON.parse(text, (_, part) => (part?.packed ? values.subarray(...part.packed) : part));
}

// Posts to a callback as Dash's renderer would. The renderer's own queue drops an answer once a newer request
// exists, takes several redraws over each, and does not tell its caller of a failure.

/**
 * @param {URL} root The address of the page.
 * @param {string} service
 * @param {object} request
 * @param {number} timeout In milliseconds.
 * @returns {Promise<{reply: unknown} | {failed: Response}>}
 */
export async function post(root, service, request, timeout) {
  const input = { id: `${service}-request`, property: "data", value: request };
  const output = { id: `${service}-reply`, property: "data" };
  const response = await fetch(new URL("_dash-update-component", root), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({
      output: `${output.id}.data`,
      outputs: output,
      inputs: [input],
      changedPropIds: [`${input.id}.data`],
    }),
    signal: AbortSignal.timeout(timeout),
  });
  return response.ok ? { reply: (await response.json()).response[output.id].data } : { failed: response };
}

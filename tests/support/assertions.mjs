import assert from "node:assert/strict";
import { QeError } from "realqe";

/**
 * Awaits a failure of the given kind, and returns its error.
 * @param {Promise<unknown>} call
 * @param {import("realqe").ErrorCode} code
 * @param {RegExp} [message]
 */
export async function failsWith(call, code, message = /./) {
  const error = await call.then(
    (result) => assert.fail(`expected ${code}, got ${JSON.stringify(result)?.slice(0, 200)}`),
    (thrown) => thrown,
  );
  assert.ok(error instanceof QeError, `not a QeError: ${error}`);
  assert.equal(error.code, code, error.message);
  assert.match(error.message, message);
  return error;
}

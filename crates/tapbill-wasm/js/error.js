// The one kind of error that the package throws.

/** @typedef {import("./index.js").Problem} Problem */

export class TapbillError extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map(({ message }) => message).join("\n"));
    this.name = "TapbillError";
    this.code = problems[0].code;
    this.field = problems[0].field;
    this.suggestion = problems[0].suggestion;
    this.problems = problems;
  }
}

/**
 * @param {Problem["code"]} code
 * @param {string} field
 * @param {string} message
 */
export function refusal(code, field, message) {
  return new TapbillError([{ code, field, message: `${field}: ${message}`, suggestion: null }]);
}

/**
 * Calls the bindings, which throw their problems as an array.
 * @template T
 * @param {() => T} call
 */
export function guarded(call) {
  try {
    return call();
  } catch (thrown) {
    throw Array.isArray(thrown) ? new TapbillError(thrown) : thrown;
  }
}

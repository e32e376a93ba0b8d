// A class and its answers, as the one string that the bindings take.
import { refusal } from "./error.js";

const BETWEEN = "\0";

/**
 * @param {string} classId
 * @param {import("./index.js").Answers} answers
 */
export function request(classId, answers) {
  if (typeof classId !== "string") throw refusal("bad-argument", "class", "Give the class's id, as a string.");
  // A Map or an array would look like no answers at all, and be billed on the defaults.
  if (typeof answers !== "object" || answers === null || Symbol.iterator in answers) {
    throw refusal("bad-argument", "answers", "Give a plain object of names and answers.");
  }
  let packed = piece(classId);
  for (const name of Object.keys(answers)) {
    const answer = answers[name];
    if (answer !== undefined && answer !== null) packed += BETWEEN + piece(name) + BETWEEN + piece(text(name, answer));
  }
  return packed;
}

/** @param {string} text */
const piece = (text) => (text.includes(BETWEEN) ? text.replaceAll(BETWEEN, "\ufffd") : text);

/**
 * @param {string} name
 * @param {unknown} answer
 */
function text(name, answer) {
  if (typeof answer === "string") return answer;
  if (typeof answer === "bigint" || Number.isSafeInteger(answer)) return String(answer);
  if (typeof answer === "number") {
    throw refusal("not-exact", name, `Only a whole JavaScript number is exact, and ${answer} is not. Give a string.`);
  }
  if (name === "fees" && Array.isArray(answer) && answer.every((fee) => typeof fee === "string")) return answer.join();
  throw refusal("bad-argument", name, "Give a string or a whole number.");
}

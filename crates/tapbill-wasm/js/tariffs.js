// The tariffs that the package knows: those built in, and those loaded since.
import { Calendar, Rater } from "../pkg/bindings.js";
import BUILT_IN from "../pkg/tariffs.js";
import { guarded, refusal } from "./error.js";
import { requireReady } from "./start.js";

/** @typedef {import("./index.js").Tariff} Tariff */
/** @typedef {{ tariff: Tariff, rater: Rater, calendar: Calendar }} Entry */

/** Above the deepest formula that `tapbill compile` prints, and far below what would exhaust the stack. */
const DEEPEST = 400;

/** @type {WeakMap<object, Entry>} */
const byObject = new WeakMap();
/** @type {{ byId: Map<string, Entry>, calendar: Calendar } | undefined} */
let shelf;

export function builtIn() {
  if (shelf) return shelf;
  requireReady();
  const calendar = new Calendar();
  const entries = BUILT_IN.map((json) => add(JSON.parse(json), calendar));
  shelf = { byId: new Map(entries.map((entry) => [entry.tariff.id, entry])), calendar };
  return shelf;
}

/** @param {string | object} compiled */
export function load(compiled) {
  requireReady();
  const parsed = typeof compiled === "string" ? parse(compiled) : compiled;
  if (isDeeperThan(DEEPEST, parsed)) throw refusal("damaged-tariff", "tariff", `It is nested past the limit of ${DEEPEST}.`);
  return add(parsed, new Calendar());
}

/**
 * @param {string | Tariff} tariff
 * @param {string} [on]
 */
export function find(tariff, on) {
  if (on !== undefined && typeof on !== "string") throw refusal("bad-argument", "on", "Give the day as a string, like 2025-07-31.");
  const entry = typeof tariff === "string" ? named(tariff, on) : byObject.get(tariff);
  if (!entry) throw refusal("bad-argument", "tariff", "Give an id, a series, or what listTariffs or loadTariff returned.");
  return entry;
}

/**
 * @param {string} name
 * @param {string} [on]
 */
function named(name, on) {
  const { byId, calendar } = builtIn();
  return byId.get(name) ?? byId.get(guarded(() => calendar.pick(name, on)));
}

/**
 * @param {unknown} compiled
 * @param {Calendar} calendar
 */
function add(compiled, calendar) {
  const rater = guarded(() => new Rater(compiled));
  calendar.add(rater);
  /** @type {Entry} */
  const entry = { tariff: rater.describe(), rater, calendar };
  byObject.set(entry.tariff, entry);
  return entry;
}

/** @param {string} json */
function parse(json) {
  try {
    return JSON.parse(json);
  } catch {
    throw refusal("damaged-tariff", "tariff", "This is not JSON. Give what `tapbill compile` prints.");
  }
}

/**
 * @param {number} depth
 * @param {unknown} value
 * @returns {boolean}
 */
function isDeeperThan(depth, value) {
  if (typeof value !== "object" || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

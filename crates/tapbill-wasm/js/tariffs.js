// The tariffs that the package knows: those built in, and those loaded since.
import { Calendar, Rater } from "../pkg/bindings.js";
import BUILT_IN from "../pkg/tariffs.js";
import { guarded, refusal } from "./error.js";
import { requireReady } from "./start.js";
import { today } from "./today.js";

/** @typedef {import("./index.js").Tariff} Tariff */
/** @typedef {{ tariff: Tariff, rater: Rater, calendar: Calendar }} Entry */
/** @typedef {{ byId: Map<string, Entry>, calendar: Calendar }} Shelf */

/** Above the deepest formula that `tapbill compile` prints, and far below what would exhaust the stack. */
const DEEPEST = 400;

/** @type {WeakMap<object, (on?: string) => Entry | undefined>} */
const byObject = new WeakMap();
/** @type {Shelf | undefined} */
let shelf;

export function builtIn() {
  requireReady();
  return (shelf ??= shelve(BUILT_IN.map((json) => JSON.parse(json))));
}

/**
 * One tariff; or, for an array of them, an object that stands for their series.
 * @param {string | object} compiled
 * @returns {Tariff}
 */
export function load(compiled) {
  requireReady();
  const parsed = typeof compiled === "string" ? parse(compiled) : compiled;
  if (isDeeperThan(DEEPEST, parsed)) throw refusal("damaged-tariff", "tariff", `It is nested past the limit of ${DEEPEST}.`);
  const own = shelve(Array.isArray(parsed) && parsed.length > 0 ? parsed : [parsed]);
  const tariffs = Array.from(own.byId.values(), ({ tariff }) => tariff);
  if (!Array.isArray(parsed)) return tariffs[0];
  const name = tariffs[0].series;
  if (tariffs.some(({ series }) => series !== name)) throw refusal("bad-argument", "tariff", "Give the tariffs of one series.");
  const series = { ...(ofSeries(own, name)?.tariff ?? tariffs[0]), tariffs };
  byObject.set(series, (on) => ofSeries(own, name, on));
  return series;
}

/**
 * @param {string | Tariff} tariff
 * @param {string} [on]
 */
export function find(tariff, on) {
  if (on !== undefined && typeof on !== "string") throw refusal("bad-argument", "on", "Give the day as a string, like 2025-07-31.");
  const entry = typeof tariff === "string" ? (builtIn().byId.get(tariff) ?? ofSeries(builtIn(), tariff, on)) : byObject.get(tariff)?.(on);
  if (!entry) throw refusal("bad-argument", "tariff", "Give an id, a series, or what listTariffs or loadTariff returned.");
  return entry;
}

/**
 * @param {Shelf} shelf
 * @param {string} series
 * @param {string} [on]
 */
function ofSeries({ byId, calendar }, series, on) {
  return byId.get(guarded(() => calendar.pick(series, on, today())));
}

/**
 * @param {unknown[]} compiled
 * @returns {Shelf}
 */
function shelve(compiled) {
  const calendar = new Calendar();
  const entries = compiled.map((one) => {
    const rater = guarded(() => new Rater(one));
    calendar.add(rater);
    /** @type {Entry} */
    const entry = { tariff: rater.describe(), rater, calendar };
    byObject.set(entry.tariff, () => entry);
    return entry;
  });
  return { byId: new Map(entries.map((entry) => [entry.tariff.id, entry])), calendar };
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

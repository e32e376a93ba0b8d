// Made-up households under Resolution 4862, and their bills worked out apart from tapbill.

export const TARIFF = "albany-water-4862";

/** @typedef {{ usage: string, meter: string, location: string }} Household */

/** @type {Record<string, bigint>} */
const BASE_CENTS = { "3/4": 1706n, "1": 2250n, "1-1/4": 3374n, "1-1/2": 5069n, "2": 8956n };
const METERS = ["3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "1", "1", "1-1/2", "2"];

/**
 * @param {number | bigint} digits
 * @param {number} places
 */
function withPoint(digits, places) {
  const padded = String(digits).padStart(places + 1, "0");
  return places ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
}

/**
 * The same for every run: 0 to 40 ccf, mostly small meters, one in seven outside the city.
 * @param {number} number
 * @param {number} places The decimal places of the usage, up to 4.
 * @returns {Household}
 */
export function household(number, places = 2) {
  const mixed = Math.imul(number ^ (number >>> 7), 0x9e3779b1) >>> 4;
  const usage = withPoint(mixed % (40 * 10 ** places + 1), places);
  return { usage, meter: METERS[mixed % METERS.length], location: mixed % 7 ? "inside" : "outside" };
}

/** @param {Household} household */
export function expectedTotal({ usage, meter, location }) {
  const [whole, places = ""] = usage.split(".");
  const used = BigInt(whole + places.padEnd(4, "0"));
  const first = used < 60_000n ? used : 60_000n;
  const priced = (tenThousandths, cents) => (tenThousandths * cents + 5000n) / 10_000n;
  const cents = BASE_CENTS[meter] + priced(first, 351n) + priced(used - first, 216n);
  return withPoint(location === "inside" ? cents - (cents + 5n) / 10n : cents, 2);
}

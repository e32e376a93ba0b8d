// Made-up households under Resolution 4862, and their bills worked out apart from tapbill.

export const TARIFF = "albany-water-4862";

/** @typedef {{ usage: string, meter: string, location: string }} Household */

/** @type {Record<string, bigint>} */
const BASE_CENTS = { "3/4": 1706n, "1": 2250n, "1-1/4": 3374n, "1-1/2": 5069n, "2": 8956n };
const METERS = ["3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "3/4", "1", "1", "1-1/2", "2"];

/** @param {number | bigint} hundredths */
const withPoint = (hundredths) => String(hundredths).padStart(3, "0").replace(/..$/, ".$&");

/**
 * The same for every run: 0 to 40 ccf to the cubic foot, mostly small meters, one in seven outside the city.
 * @param {number} number
 * @returns {Household}
 */
export function household(number) {
  const mixed = Math.imul(number ^ (number >>> 7), 0x9e3779b1) >>> 4;
  return { usage: withPoint(mixed % 4001), meter: METERS[mixed % METERS.length], location: mixed % 7 ? "inside" : "outside" };
}

/** @param {Household} household */
export function expectedTotal({ usage, meter, location }) {
  const cubicFeet = BigInt(usage.replace(".", ""));
  const first = cubicFeet < 600n ? cubicFeet : 600n;
  const cents = BASE_CENTS[meter] + (first * 351n + 50n) / 100n + ((cubicFeet - first) * 216n + 50n) / 100n;
  return withPoint(location === "inside" ? cents - (cents + 5n) / 10n : cents);
}

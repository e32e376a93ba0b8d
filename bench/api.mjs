// Totals a second through the npm package, beside the same tariff in publicodes.
import assert from "node:assert/strict";
import { cpus } from "node:os";
import { rate, total } from "../crates/tapbill-wasm/js/node.js";
import { peerTotal } from "./api/peer.mjs";
import { TARIFF, expectedTotal, household } from "./households.mjs";

const ROUNDS = 7;
const ROUND_MS = 500;

const households = Array.from({ length: 1000 }, (_, number) => household(number));
const expected = households.map(expectedTotal);
const contenders = [
  { name: "tapbill total()", totalOf: (answers) => total(TARIFF, "residential", answers) },
  { name: "tapbill rate(), with all working", totalOf: (answers) => rate(TARIFF, "residential", answers).total },
  { name: "publicodes", totalOf: peerTotal },
].map((contender) => ({ ...contender, speeds: [] }));

const cents = (amount) => BigInt(amount.replace(".", ""));
for (const { totalOf } of contenders.slice(0, 2)) assert.deepEqual(households.map(totalOf), expected);
// The peer's floats can fall on the wrong side of a half cent. Any other gap would mean a different tariff.
const gaps = households.map((answers, at) => cents(peerTotal(answers)) - cents(expected[at]));
assert(gaps.every((gap) => gap >= -1n && gap <= 1n), "publicodes is more than a cent out");
const agreeing = gaps.filter((gap) => gap === 0n).length;
assert(agreeing > households.length * 0.95, "publicodes is too often a cent out");

// They take turns, so that a busy moment costs all. Round 0 only warms the compiler.
for (let round = 0; round <= ROUNDS; round++) {
  for (const { totalOf, speeds } of contenders) {
    const start = performance.now();
    let done = 0;
    while (performance.now() - start < ROUND_MS) done += households.map(totalOf).length;
    if (round > 0) speeds.push((done * 1000) / (performance.now() - start));
  }
}

const median = ({ speeds }) => speeds.toSorted((a, b) => a - b)[speeds.length >> 1];
console.log(`\nTotals a second in Node ${process.version} on ${cpus()[0].model}; medians of ${ROUNDS}; target ≥ 100×`);
for (const contender of contenders) {
  const [speed, ratio] = [median(contender), median(contender) / median(contenders.at(-1))];
  console.log(`${contender.name.padEnd(34)}${Math.round(speed).toLocaleString("en").padStart(12)}${ratio.toFixed(1).padStart(10)}×`);
}
console.log(`tapbill is exact on all ${households.length} households; publicodes on ${agreeing}, and a cent out on any others`);

// How fast `tapbill batch` goes from CSV to CSV, beside a plain copy through the csv crate.
import assert from "node:assert/strict";
import { appendFileSync, createReadStream, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "../tests/browser/support/paths.mjs";
import { folderWith } from "../tests/browser/support/publish.mjs";
import { measure } from "./batch/run.mjs";
import { TARIFF, expectedTotal, household } from "./households.mjs";

// Usage to four places all but never repeats, so every row is rated afresh. In whole ccf, most are remembered.
const FILES = [
  { rows: 1_000_000, places: 4 },
  { rows: 10_000_000, places: 4 },
  { rows: 10_000_000, places: 0 },
];
const ROUNDS = 5;
const HEADER = "account,class,usage,meter,location";

const folder = folderWith();
const [input, output] = [join(folder, "customers.csv"), join(folder, "bills.csv")];
const tapbill = [join(ROOT, "target/release/tapbill"), "batch", TARIFF, input];
const copy = [join(ROOT, "target/release/examples/copy"), input];

/**
 * @param {number} number
 * @param {number} places
 */
function row(number, places) {
  const { usage, meter, location } = household(number, places);
  return `${String(number).padStart(8, "0")},residential,${usage},${meter},${location}`;
}

/** @param {(typeof FILES)[number]} file */
function writeCustomers({ rows, places }) {
  const AT_ONCE = 100_000;
  writeFileSync(input, `${HEADER}\n`);
  for (let first = 0; first < rows; first += AT_ONCE) {
    appendFileSync(input, Array.from({ length: AT_ONCE }, (_, at) => `${row(first + at, places)}\n`).join(""));
  }
}

/** @param {(typeof FILES)[number]} file */
async function checkEveryBill({ rows, places }) {
  let number = -1;
  for await (const line of createInterface(createReadStream(output))) {
    assert.equal(line, number < 0 ? `${HEADER},total,error` : `${row(number, places)},${expectedTotal(household(number, places))},`);
    number++;
  }
  assert.equal(number, rows);
}

/** @param {{ seconds: number }[]} runs */
const median = (runs) => runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1];

const results = [];
for (const file of FILES) {
  writeCustomers(file);
  const [copies, batches] = [[], []];
  // They take turns, so that a busy moment costs both.
  for (let round = 0; round < ROUNDS; round++) {
    copies.push(await measure(copy, output));
    batches.push(await measure(tapbill, output));
  }
  await checkEveryBill(file);
  const peakBytes = Math.max(...batches.map((run) => run.peakBytes));
  results.push({ ...file, bytes: statSync(input).size, batch: median(batches), copy: median(copies), peakBytes });
}

const printRow = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(15)).join(""));
const figures = (name, figure, places, target = "") => printRow(name, [...results.map((of) => figure(of).toFixed(places)), target]);

console.log(`\ntapbill batch on ${availableParallelism()} × ${cpus()[0].model}; medians of ${ROUNDS}; every total checked`);
printRow("rows", [...FILES.map(({ rows }) => rows.toLocaleString("en")), "target"]);
printRow("usage", FILES.map(({ places }) => (places ? "all different" : "whole ccf")));
figures("input, MB", ({ bytes }) => bytes / 1e6, 0);
figures("tapbill batch, seconds", ({ batch }) => batch, 3);
figures("copy by the csv crate, seconds", ({ copy }) => copy, 3);
figures("million rows a second", ({ rows, batch }) => rows / batch / 1e6, 2, "≥ 2");
figures("nanoseconds a row", ({ rows, batch }) => (batch / rows) * 1e9, 0, "level");
figures("time against the copy", ({ batch, copy }) => batch / copy, 2, "≤ 3");
figures("peak memory, MB", ({ peakBytes }) => peakBytes / 1e6, 1, "< 50");

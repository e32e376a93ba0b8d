// How long `tapbill batch` takes on a workbook, beside merely reading it with the same library.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import XLSX from "xlsx";
import { ROOT } from "../tests/browser/support/paths.mjs";
import { folderWith } from "../tests/browser/support/publish.mjs";
import { measure } from "./batch/run.mjs";
import { TARIFF, expectedTotal, household } from "./households.mjs";

// An .xls sheet ends at 65,536 rows.
const FILES = [["xlsx", 20_000], ["xlsx", 200_000], ["ods", 200_000], ["xls", 60_000]];
const ROUNDS = 5;

const folder = folderWith();
const output = join(folder, "bills.csv");

/**
 * @param {string} path
 * @param {number} rows
 */
function writeCustomers(path, rows) {
  const row = (_, number) => {
    const { usage, meter, location } = household(number, 4);
    return [{ t: "n", v: number, z: "00000000" }, "residential", Number(usage), meter, location];
  };
  const cells = [["account", "class", "usage", "meter", "location"], ...Array.from({ length: rows }, row)];
  const book = { SheetNames: ["Reads"], Sheets: { Reads: XLSX.utils.aoa_to_sheet(cells, { dense: true }) } };
  XLSX.writeFile(book, path, { compression: true, bookSST: !path.endsWith(".xls") });
}

/** @param {{ seconds: number }[]} runs */
const median = (runs) => runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1];

const results = [];
for (const [kind, rows] of FILES) {
  const input = join(folder, `customers.${kind}`);
  writeCustomers(input, rows);
  const [readings, batches] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    readings.push(await measure([join(ROOT, "target/release/examples/read_workbook"), input], output));
    batches.push(await measure([join(ROOT, "target/release/tapbill"), "batch", TARIFF, input], output));
  }
  const totals = readFileSync(output, "utf8").trimEnd().split("\n").slice(1).map((line) => line.split(",").at(-2));
  assert.deepEqual(totals, Array.from({ length: rows }, (_, number) => expectedTotal(household(number, 4))));
  results.push({ rows, batch: median(batches), reading: median(readings) });
}

const printRow = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(15)).join(""));
const figures = (name, figure, places, target = "") => printRow(name, [...results.map((of) => figure(of).toFixed(places)), target]);

console.log(`\nWorkbooks on ${availableParallelism()} × ${cpus()[0].model}; medians of ${ROUNDS}; every total checked`);
printRow("rows", [...FILES.map(([kind, rows]) => `${rows.toLocaleString("en")} ${kind}`), "target"]);
figures("tapbill batch, seconds", ({ batch }) => batch, 3);
figures("reading with calamine, seconds", ({ reading }) => reading, 3);
figures("time against reading", ({ batch, reading }) => batch / reading, 2, "≤ 1.5");
figures("microseconds a row", ({ rows, batch }) => (batch / rows) * 1e6, 2, "level");

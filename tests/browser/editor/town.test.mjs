// The report on a town of 5,000 accounts: against a separate calculation, and the same from every file and shell.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BIN } from "../support/paths.mjs";
import { folderWith } from "../support/publish.mjs";
import { ACCOUNTS, LEFT_OUT, MAPPING, RATES, bill, csv, decimal, divide, dollars, sum, workbook } from "../support/town.mjs";
import { enter, form } from "./clerk.mjs";
import { choose, mapTown, openImpact, rateAll } from "./customers.mjs";
import { download } from "./helpers.mjs";

const FILES = { "town.csv": csv(), ...Object.fromEntries(["xlsx", "xls", "ods"].map((kind) => [`town.${kind}`, workbook(kind)])) };
const folder = folderWith({ "rates.toml": RATES, "map.toml": MAPPING, ...FILES });

function impact(file, ...more) {
  const options = ["--map", "map.toml", "--usage", "0,4500,12000", "--meter", "3/4,2", "--income", "61,500", "--wage", "15.05"];
  const run = spawnSync(BIN, ["impact", "rates.toml", "rates.toml", file, ...options, ...more], { cwd: folder, encoding: "utf8" });
  assert.equal(run.status, 1, run.stderr);
  assert.match(run.stderr, /5 of 5,?005 rows failed/);
  return run.stdout;
}

const figures = JSON.parse(impact("town.csv", "--json"));
const report = impact("town.csv");

/** What a row of the report must hold, given its amount in cents at each step. */
function expectRow(row, cents) {
  const now = cents(0);
  const moved = (after) => ({ amount: decimal(after), change: decimal(after - now), percent: decimal(divide((after - now) * 1000n, now), 1) });
  assert.deepEqual({ now: row.now, steps: row.steps }, { now: decimal(now), steps: [1, 2].map((step) => moved(cents(step))) }, row.label);
}

const over = (accounts, part) => (step) => sum(accounts.map((account) => part(bill(account, step))));
const homes = ACCOUNTS.filter(({ kind }) => kind === "home");

test("revenue by class, section and line, and fixed against use", () => {
  const town = figures.customers;
  const total = ({ total }) => total;
  expectRow(town.revenue, over(ACCOUNTS, total));
  const dry = over(ACCOUNTS.map((account) => ({ ...account, gallons: 0 })), total);
  expectRow(town.fixed, dry);
  expectRow(town.usage, (step) => over(ACCOUNTS, total)(step) - dry(step));
  assert.deepEqual(town.sections.map(({ label }) => label), ["Water", "Sewer"]);
  expectRow(town.sections[0], over(ACCOUNTS, ({ base, water }) => base + sum(water)));
  expectRow(town.sections[1], over(ACCOUNTS, ({ sewer }) => sewer));
  assert.deepEqual(town.classes.map((own) => own.class), ["home", "business"]);
  for (const own of town.classes) {
    const accounts = ACCOUNTS.filter(({ kind }) => kind === own.class);
    assert.equal(own.bills, accounts.length);
    expectRow(own.revenue, over(accounts, total));
    expectRow(own.average, (step) => divide(over(accounts, total)(step), BigInt(accounts.length)));
    const blocks = bill(accounts[0], 0).water.map((_, block) => ({ water }) => water[block]);
    const lines = [({ base }) => base, ...blocks, ({ sewer }) => sewer, ({ surcharge }) => surcharge];
    assert.equal(own.lines.length, lines.length);
    lines.forEach((line, position) => expectRow(own.lines[position], over(accounts, line)));
  }
  assert.deepEqual([town.bills, town.from, town.to], [5000, "2026-03-01", "2026-03-28"]);
  assert.deepEqual(town.left_out.map(({ rows }) => rows), [3, 2]);
  assert.deepEqual(town.check, { matched: 4986, differing: 14, unchecked: 0 });
});

test("the share of bills that rise, and the histogram", () => {
  figures.customers.spreads.forEach((spread, position) => {
    const changes = ACCOUNTS.map((account) => Number(bill(account, position + 1).total - bill(account, 0).total)).sort((a, b) => a - b);
    const count = (wanted) => changes.filter(wanted).length;
    const [rise, fall] = [count((change) => change > 0), count((change) => change < 0)];
    assert.ok(rise > 0 && fall > 0);
    assert.deepEqual([spread.rise, spread.fall, spread.same], [rise, fall, 5000 - rise - fall]);
    assert.equal(spread.percent_rising, decimal(divide(BigInt(rise) * 1000n, 5000n), 1));
    assert.equal(spread.median_change, decimal(BigInt(changes[2499])));
    const cents = (edge, open) => (edge === null ? open : Number(edge.replace(".", "")));
    for (const bin of spread.histogram) {
      const [from, to] = [cents(bin.from, -Infinity), cents(bin.to, Infinity)];
      const isIn = (change) => (from === to ? change === 0 : change > 0 ? from < change && change <= to : from <= change && change < to && change !== 0);
      assert.equal(bin.bills, count(isIn), `${bin.from} to ${bin.to}`);
    }
    assert.equal(spread.histogram.reduce((all, { bills }) => all + bills, 0), 5000);
  });
});

test("typical bills, the sentence, and the bill beside earnings", () => {
  const used = homes.map(({ gallons }) => gallons).sort((a, b) => a - b);
  assert.equal(used.length % 2, 1);
  const median = used[used.length >> 1];
  const home = (gallons, meter = "3/4") => (step) => bill({ kind: "home", gallons, meter }, step).total;
  const [now, first] = [0, 1].map(home(median));
  assert.ok(figures.sentence.startsWith(`A typical home that uses ${median.toLocaleString("en")} gal pays ${dollars(now)} a month now. From July 1, 2040 it would pay ${dollars(first)}, which is ${dollars(first - now)} or`), figures.sentence);
  ["3/4", "2"].forEach((meter, table) => [0, 4500, 12000].forEach((gallons, row) => expectRow(figures.typical.tables[table].rows[row], home(gallons, meter))));
  for (const { usage, totals } of figures.typical.curves) assert.deepEqual(totals, [0, 1, 2].map((step) => decimal(home(usage)(step))));
  const months = [0, 1, 2].map(home(median));
  assert.deepEqual(figures.burden.percent_of_income, months.map((month) => decimal(divide(month * 12n * 10_000n, 6_150_000n))));
  assert.deepEqual(figures.burden.hours_a_month, months.map((month) => decimal(divide(month * 100n, 1505n))));
});

test("the report has those figures, no script, and nothing of any customer", () => {
  assert.ok(report.includes(dollars(over(ACCOUNTS, ({ total }) => total)(2))));
  assert.ok(report.includes(`5,000 bills; ${LEFT_OUT} rows left out`));
  for (const text of [report, JSON.stringify(figures)]) assert.doesNotMatch(text, /<script|Resident|HYD|ACCT|\b000\d{4}\b|town\.csv/);
});

for (const [name, content] of Object.entries(FILES)) {
  test(`${name} gives the same report from the command and from the editor`, async (t) => {
    assert.ok(impact(name) === report, "the command's report differs");
    const page = await openImpact(t, { name: "rates.toml", buffer: RATES });
    await choose(page, name, content);
    await mapTown(page, name);
    await rateAll(page, "5,005");
    await enter(form(page), { "Volumes to show": "0, 4500, 12000", "Meter sizes to show": "3/4, 2", "Median household income": "$61,500", "Minimum wage": "15.05" });
    assert.ok(readFileSync(await download(page, "Download the report"), "utf8") === report.replace(/\n$/, ""), "the editor's report differs");
    // The settings that the editor writes serve the command too.
    const settings = await download(page, "Download these settings");
    const run = spawnSync(BIN, ["batch", "rates.toml", join(folder, name), "--map", settings, "--summary", "--json"], { cwd: folder, encoding: "utf8" });
    assert.equal(JSON.parse(run.stdout).revenue.total, figures.customers.revenue.now, run.stderr);
  });
}

// How long the rate editor takes to rate a customer file under two tariffs, beside `tapbill impact` on the same file.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../tests/browser/support/browser.mjs";
import { DIST, ROOT } from "../tests/browser/support/paths.mjs";
import { folderWith } from "../tests/browser/support/publish.mjs";
import { measure } from "./batch/run.mjs";
import { TARIFF, expectedTotal, household } from "./households.mjs";

// Usage to four places all but never repeats, so every row is rated afresh. In whole ccf, most are remembered.
const FILES = [{ rows: 100_000, places: 4 }, { rows: 1_000_000, places: 4 }, { rows: 1_000_000, places: 0 }];
const ROUNDS = 3;
const RATES = join(ROOT, "tariffs/albany", `${TARIFF}.toml`);
const NEXT = `format = 1\nextends = "${TARIFF}"\nsource = "A proposal"\nfrom = 2100-01-01\nproposed = true\n`;

const folder = folderWith({ "next.toml": NEXT });
const [input, next] = [join(folder, "customers.csv"), join(folder, "next.toml")];

/** Writes the file, and returns the sum of its bills in cents. @param {(typeof FILES)[number]} file */
function writeCustomers({ rows, places }) {
  const homes = Array.from({ length: rows }, (_, number) => household(number, places));
  const lines = homes.map(({ usage, meter, location }, number) => `${number},residential,${usage},${meter},${location}\n`);
  writeFileSync(input, `account,class,usage,meter,location\n${lines.join("")}`);
  return homes.reduce((sum, home) => sum + BigInt(expectedTotal(home).replace(".", "")), 0n);
}

/** Runs in the page: presses the button, and times the result and the longest that the page went without a turn. */
function rateAll() {
  return new Promise((resolve) => {
    const start = performance.now();
    let [last, pause] = [start, 0];
    document.querySelector("#rate-all").click();
    const watch = setInterval(() => {
      const now = performance.now();
      [last, pause] = [now, Math.max(pause, now - last)];
      const revenue = document.querySelectorAll(".figures dd > span")[1];
      if (!revenue) return;
      clearInterval(watch);
      resolve({ seconds: (now - start) / 1000, pause, revenue: revenue.textContent });
    }, 10);
  });
}

const browser = await launchChromium();

async function inEditor() {
  const page = await browser.newPage({ offline: true });
  await page.goto(pathToFileURL(join(DIST, "editor.html")).href);
  await page.locator("#open-files").setInputFiles([RATES, next]);
  await page.getByRole("link", { name: "Rate impact" }).click();
  await page.locator("iframe").waitFor();
  const start = performance.now();
  await page.getByLabel("Choose a customer file").setInputFiles(input);
  await page.locator("#rate-all").waitFor();
  const run = { opening: (performance.now() - start) / 1000, ...(await page.evaluate(rateAll)) };
  await page.close();
  return run;
}

const median = (runs, figure) => runs.map((run) => run[figure]).sort((a, b) => a - b)[runs.length >> 1];
const results = [];
for (const file of FILES) {
  const [cents, editor, command] = [writeCustomers(file), [], []];
  for (let round = 0; round < ROUNDS; round++) {
    editor.push(await inEditor());
    command.push(await measure([join(ROOT, "target/release/tapbill"), "impact", TARIFF, next, input], join(folder, "report.html")));
  }
  editor.forEach(({ revenue }) => assert.equal(revenue.replace(/\D/g, ""), String(cents)));
  results.push({ editor, command });
}

const printRow = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(15)).join(""));
const figures = (name, who, figure, places, target = "") => printRow(name, [...results.map((of) => median(of[who], figure).toFixed(places)), target]);

console.log(`\nA customer file in Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}; medians of ${ROUNDS}; revenue checked`);
printRow("rows", [...FILES.map(({ rows }) => rows.toLocaleString("en")), "target"]);
printRow("usage", FILES.map(({ places }) => (places ? "all different" : "whole ccf")));
figures("file to its first rows, seconds", "editor", "opening", 2);
figures("rating all the rows, seconds", "editor", "seconds", 2, "≤ 5");
figures("longest pause of the page, ms", "editor", "pause", 0);
figures("tapbill impact, seconds", "command", "seconds", 2);
await browser.close();

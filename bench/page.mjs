// How soon a slow phone shows the first bill, and how fast the bill follows a key.
import { cpus } from "node:os";
import { launchChromium } from "../tests/browser/support/browser.mjs";
import { DIST } from "../tests/browser/support/paths.mjs";
import { serve } from "../tests/browser/support/server.mjs";
import { keystrokes } from "./page/keystrokes.mjs";
import { peerSite } from "./page/peer.mjs";
import { STATE, visit } from "./page/visit.mjs";

const VISITS = 7;
const KEYS = 200;

const browser = await launchChromium();
const sites = [
  { name: "tapbill", server: await serve(DIST, { brotli: true }), updated: ["#total", "svg.chart"], visits: [] },
  { name: "publicodes", server: await serve(peerSite(), { brotli: true }), updated: ["#total"], visits: [] },
];

// The sites take turns, so that a busy moment costs both. Round 0 only lets the servers compress.
for (let round = 0; round <= VISITS; round++) {
  for (const { server, visits } of sites) {
    const { page, ...figures } = await visit(browser, `${server.url}#${STATE}`, {
      slowNetwork: true,
      slowProcessor: true,
    });
    await page.close();
    if (round > 0) visits.push(figures);
  }
}
for (const site of sites) {
  const { page } = await visit(browser, `${site.server.url}#${STATE}&view=why`, { slowProcessor: true });
  site.keys = await keystrokes(page, site.updated, KEYS);
  await page.close();
  site.server.close();
}

const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
const ofVisits = (figure, percent) => (site) =>
  percentile(
    site.visits.map((visit) => visit[figure]),
    percent,
  );
const rows = [
  ["first content painted, median ms", ofVisits("firstPaint", 50), 0],
  ["wasm arrived, median ms", ofVisits("wasmArrived", 50), 0],
  ["first bill painted, median ms", ofVisits("firstBill", 50), 0, "≤ 1800"],
  ["first bill painted, slowest ms", ofVisits("firstBill", 100), 0],
  ["layout shift, worst", ofVisits("shift", 100), 4, "0"],
  ["key to updated bill, median ms", ({ keys }) => percentile(keys, 50), 1],
  ["key to updated bill, 95th pct ms", ({ keys }) => percentile(keys, 95), 1, "≤ 16"],
];
const printRow = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(12)).join(""));

console.log(`\nChromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}, slowed 4×`);
console.log(`${VISITS} cold visits at 1.6 Mbit/s and 150 ms; ${KEYS} keys, with tapbill's chart open`);
printRow("", [...sites.map(({ name }) => name), "target"]);
for (const [name, figure, places, target = ""] of rows) {
  printRow(name, [...sites.map((site) => figure(site)?.toFixed(places) ?? "–"), target]);
}
await browser.close();

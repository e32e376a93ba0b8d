// How soon a slow phone shows the form and the first bill, and how fast the bill follows a key.
import { cpus } from "node:os";
import { launchChromium } from "../tests/browser/support/browser.mjs";
import { DIST } from "../tests/browser/support/paths.mjs";
import { serve } from "../tests/browser/support/server.mjs";
import { keystrokes } from "./page/keystrokes.mjs";
import { peerSite } from "./page/peer.mjs";
import { STATE, visit } from "./page/visit.mjs";

const VISITS = Number(process.argv[2] ?? 7);
const KEYS = 200;
const KEY_TURNS = 2;

const SLOW = { slowNetwork: true, slowProcessor: true };

const browser = await launchChromium();

/** `updated` is what a key must change before it counts. */
async function contender(name, folder, updated) {
  const [brotli, plain] = [await serve(folder, { brotli: true }), await serve(folder)];
  const urls = { fresh: brotli.url, link: `${brotli.url}#${STATE}`, uncompressed: `${plain.url}#${STATE}` };
  return { name, updated, urls, servers: [brotli, plain], visits: { fresh: [], link: [], uncompressed: [] }, keys: [] };
}
const sites = [await contender("tapbill", DIST, ["#total", "table.lines"]), await contender("publicodes", peerSite(), ["#total"])];

// The sites take turns, so that a busy moment costs both. Round 0 only lets the servers compress.
for (let round = 0; round <= VISITS; round++) {
  for (const { urls, visits } of sites) {
    for (const [kind, url] of Object.entries(urls)) {
      const { page, ...figures } = await visit(browser, url, round > 0 ? SLOW : {});
      await page.close();
      if (round > 0) visits[kind].push(figures);
    }
  }
}
for (let turn = 0; turn < KEY_TURNS; turn++) {
  for (const { urls, updated, keys } of sites) {
    const { page } = await visit(browser, `${urls.link}&view=why`, { slowProcessor: true });
    if (updated.length > 1) await page.locator("svg.chart").waitFor();
    keys.push(...(await keystrokes(page, updated, KEYS / KEY_TURNS)));
    await page.close();
  }
}
for (const { servers } of sites) servers.forEach((server) => server.close());

const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
const ofVisits = (kind, figure, percent) => (site) =>
  percentile(
    site.visits[kind].map((visit) => visit[figure]),
    percent,
  );
const medianKey = ({ keys }) => percentile(keys, 50);
const rows = [
  ["form painted, median ms", ofVisits("fresh", "form", 50), 0, "≤ 650"],
  ["  its layout shift, worst", ofVisits("fresh", "shift", 100), 4, "0"],
  ["  bill for keys typed then, ms", ofVisits("fresh", "firstBill", 50), 0],
  ["shared link's bill, median ms", ofVisits("link", "firstBill", 50), 0, "≤ 2000"],
  ["  slowest ms", ofVisits("link", "firstBill", 100), 0],
  ["  wasm arrived, median ms", ofVisits("link", "wasmArrived", 50), 0],
  ["  its layout shift, worst", ofVisits("link", "shift", 100), 4, "0"],
  ["the same uncompressed, median ms", ofVisits("uncompressed", "firstBill", 50), 0, "≤ 2600"],
  ["  wasm arrived, median ms", ofVisits("uncompressed", "wasmArrived", 50), 0],
  ["key to total and lines, median ms", medianKey, 1],
  ["  95th percentile ms", ({ keys }) => percentile(keys, 95), 1],
  ["  median, times the peer's", (site) => medianKey(site) / medianKey(sites[1]), 2, "≤ 1.8"],
];
const printRow = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(12)).join(""));

console.log(`\nChromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}, slowed 4×`);
console.log(`${VISITS} cold visits at 1.6 Mbit/s and 150 ms; ${KEYS} keys, with tapbill's chart open`);
printRow("", [...sites.map(({ name }) => name), "target"]);
for (const [name, figure, places, target = ""] of rows) {
  printRow(name, [...sites.map((site) => figure(site)?.toFixed(places) ?? "–"), target]);
}
await browser.close();

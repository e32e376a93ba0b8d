// What a resident downloads. With --check, fails if that has grown past bench/ceiling.json.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "../tests/browser/support/browser.mjs";
import { DIST } from "../tests/browser/support/paths.mjs";
import { publishTowns } from "../tests/browser/support/publish.mjs";
import { serve } from "../tests/browser/support/server.mjs";
import { peerSite } from "./page/peer.mjs";
import { STATE, visit } from "./page/visit.mjs";

const ceiling = JSON.parse(readFileSync(new URL("ceiling.json", import.meta.url)));
const TARGET = { firstBillBytes: 220_000, offlineBytes: 450_000 };
const browser = await launchChromium();

async function filesBeforeFirstBill(folder) {
  const server = await serve(folder, { brotli: true });
  const { page, files } = await visit(browser, `${server.url}#${STATE}`);
  await page.close();
  server.close();
  return files;
}

const sum = (files) => files.reduce((total, { bytes }) => total + bytes, 0);
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1).padStart(8)} KB`;

/** `measure` names the figure's target and ceiling, if it has them. */
function report(name, bytes, measure) {
  const over = bytes > ceiling[measure];
  const limits = `target ${TARGET[measure] / 1000} KB, ${over ? "OVER the ceiling of" : "ceiling"} ${ceiling[measure] / 1000} KB`;
  const verdict = measure ? `  (${limits})` : "";
  console.log(`${kilobytes(bytes)}  ${name}${verdict}`);
  if (over && process.argv.includes("--check")) process.exitCode = 1;
}

console.log("\nFetched before the first bill, brotli");
const files = await filesBeforeFirstBill(DIST);
for (const { path, bytes } of files) report(`  ${path}`, bytes);
report("in all", sum(files), "firstBillBytes");
const large = await filesBeforeFirstBill(publishTowns(500, ["albany-water-4862"]));
report("in all, on a site of 501 tariffs", sum(large), "firstBillBytes");
report("peer: one field and a total with publicodes", sum(await filesBeforeFirstBill(peerSite())));

console.log("On disk");
report("offline.html", statSync(join(DIST, "offline.html")).size, "offlineBytes");
report("embed.js", statSync(join(DIST, "embed.js")).size);
await browser.close();

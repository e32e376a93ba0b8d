// The rate editor from the disk: its size, how soon it is ready, and how soon its preview follows an edit.
import { readdirSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../tests/browser/support/browser.mjs";
import { DIST, ROOT } from "../tests/browser/support/paths.mjs";

const OPENINGS = 7;
const EDITS = 40;
const EDITOR = resolve(ROOT, process.env.TAPBILL_EDITOR ?? join(DIST, "editor.html"));

const tariffs = readdirSync(join(ROOT, "tariffs"), { recursive: true }).filter((name) => name.endsWith(".toml"));
const [largest] = tariffs.map((name) => join(ROOT, "tariffs", name)).sort((a, b) => statSync(b).size - statSync(a).size);

/** Runs in the page, and leaves there the time at which `selector` was first painted. */
function watchFor(selector) {
  window.readyAt = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    }).observe(document, { childList: true, subtree: true });
  });
}

/** Opens a file in a fresh profile. */
async function open(browser, path, selector) {
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  await page.addInitScript(watchFor, selector);
  await page.goto(pathToFileURL(path).href);
  return { page, ready: await page.evaluate(() => window.readyAt) };
}

/** Runs in the page: the time from each new figure in the first box that moves the total, to the frame that shows it. */
async function timeEdits(count) {
  const total = () => document.querySelector("#total").textContent;
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  async function type(box, value) {
    const [before, start] = [total(), performance.now()];
    box.value = value;
    box.dispatchEvent(new InputEvent("input", { bubbles: true }));
    await painted();
    return total() === before ? null : performance.now() - start;
  }
  for (const box of document.querySelectorAll("main input[type=text]")) {
    const written = box.value;
    if (!/^\$?\d+\.\d+$/.test(written)) continue;
    box.focus();
    const times = [await type(box, `1${written.replace("$", "")}`), await type(box, written)];
    if (times.includes(null)) continue;
    while (times.length < count) times.push(await type(box, `1${written.replace("$", "")}`), await type(box, written));
    if (times.includes(null)) throw new Error("the total had not followed by the next frame");
    return times;
  }
  throw new Error("no box on the page moves the total");
}

const browser = await launchChromium();
const contenders = [
  { path: EDITOR, selector: "#open-files", times: [] },
  // The resident's single file, which unpacks and starts in the same way.
  { path: join(DIST, "offline.html"), selector: "tapbill-app #total", times: [] },
];
for (let round = 0; round < OPENINGS; round++) {
  for (const { path, selector, times } of contenders) {
    const { page, ready } = await open(browser, path, selector);
    times.push(ready);
    await page.close();
  }
}

const { page } = await open(browser, EDITOR, "#open-files");
await page.locator("#open-files").setInputFiles(largest);
await page.locator("#total span").waitFor();
await page.evaluate(() => document.querySelectorAll("main details").forEach((part) => (part.open = true)));
const edits = await page.evaluate(timeEdits, EDITS);

const percentile = (values, percent) => values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
const row = (name, cells) => console.log(name.padEnd(30) + cells.map((cell) => cell.padStart(14)).join(""));
console.log(`\nChromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}, from file://`);
console.log(`${OPENINGS} openings in fresh profiles; ${EDITS} edits of a price in ${basename(largest)}`);
row("", [...contenders.map(({ path }) => basename(path)), "target"]);
row("on disk, MB", [...contenders.map(({ path }) => (statSync(path).size / 1e6).toFixed(2)), "≤ 4"]);
row("ready, median ms", [...contenders.map(({ times }) => percentile(times, 50).toFixed(0)), "≤ 2000"]);
row("edit to preview, median ms", [percentile(edits, 50).toFixed(0), "–", "≤ 100"]);
row("  95th percentile ms", [percentile(edits, 95).toFixed(0), "–", ""]);
await browser.close();

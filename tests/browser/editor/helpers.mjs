// The editor as a clerk has it: one file on the disk, with the network off.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { launchChromium } from "../support/browser.mjs";
import { DIST, ROOT } from "../support/paths.mjs";
import { folderWith } from "../support/publish.mjs";

export const EDITOR = resolve(ROOT, process.env.TAPBILL_EDITOR ?? join(DIST, "editor.html"));
export const EDITOR_URL = pathToFileURL(EDITOR).href;

let launched;
after(async () => (await launched)?.close());

/** A browser profile of the test's own. The test fails if a page in it throws, or asks the network for anything. */
export async function newContext(t, options = {}) {
  const browser = await (launched ??= launchChromium());
  const context = await browser.newContext({ offline: true, viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(30_000);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || faults.push(`asked for ${request.url()}`));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return context;
}

/** The editor's first screen, in a new tab of `context`. */
export async function openTab(context) {
  const page = await context.newPage();
  await page.goto(EDITOR_URL);
  await page.getByRole("link", { name: "Answer a few questions" }).waitFor();
  return page;
}

export async function openEditor(t, options) {
  return openTab(await newContext(t, options));
}

/** Picks `files` on the start screen: paths, or `{name, buffer}` with bytes or text. */
export async function pickFiles(page, ...files) {
  const payload = ({ name, buffer }) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
  await page.locator("#open-files").setInputFiles(files.flat().map((file) => (file.name ? payload(file) : file)));
}

/** The same, and waits until they are open. */
export async function openFiles(page, ...files) {
  await pickFiles(page, ...files);
  await page.getByRole("heading", { level: 1, name: "The rates" }).waitFor();
}

/** Follows a link in the list of tasks. */
export async function goTo(page, name) {
  const link = page.getByRole("navigation", { name: "Tasks" }).getByRole("link", { name, exact: true });
  await link.click();
  await link.and(page.locator("[aria-current]")).waitFor();
}

/** Presses a button, and returns the path of the file that it gives. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: button }).click()]);
  const path = join(folderWith(), file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

/** Unpacks a zip, with a library other than the editor's, and returns the folder. */
export function unzip(path) {
  const folder = folderWith();
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(path)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

/** Opens "Publish", and says yes if it asks about unproved rates. */
export async function readyToPublish(page) {
  await goTo(page, "Publish");
  const yes = page.getByLabel("Yes, publish without");
  if (await yes.count()) await yes.check();
}

/** Returns the unpacked zip, which holds `site/`, `rates/` and `site.toml`. */
export async function downloadSite(page) {
  await readyToPublish(page);
  return unzip(await download(page, "Download the site"));
}

/** What "Save a copy" gives, unpacked. */
export async function savedCopy(page) {
  return unzip(await download(page, "Save a copy"));
}

export const preview = (page) => page.getByRole("complementary", { name: "Preview" });

/** Waits until the total in `scope` is `amount`. */
export async function expectTotal(scope, amount) {
  const total = scope.locator("#total");
  await total.getByText(amount, { exact: true }).waitFor().catch(async () => assert.equal(await total.innerText(), amount));
}

/** Replaces `from` by `to` in the text view. */
export async function rewrite(page, from, to) {
  await goTo(page, "Text view");
  const box = page.getByLabel("The file's text");
  const text = await box.inputValue();
  assert.ok(text.includes(from), `the text has no ${from}`);
  await box.fill(text.replace(from, to));
}

// offline.html, and the copies that people save: those that run, and those that can't.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST } from "../support/paths.mjs";
import { folderWith } from "../support/publish.mjs";
import { expectTotal, useSite } from "../support/site.mjs";
import { ALBANY, answered, expectOnlyMessage, SWEET_HOME, typeUsage } from "./bills.mjs";

const site = await useSite();

/** Opens a file that is alone in its folder, with the network off. */
async function openFile(t, name, content, fragment = "") {
  const page = await site.newPage(t, { offline: true });
  await page.goto(pathToFileURL(join(folderWith({ [name]: content }), name)) + fragment);
  return page;
}

async function saveCopy(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-copy")]);
  assert.match(download.suggestedFilename(), /\.html$/);
  return readFileSync(await download.path());
}

const linksToLivePage = (page) => page.locator(`a[href^="${site.server.url}"]:visible`).first().waitFor();

test("offline.html is the whole estimator, with no request", async (t) => {
  const page = await openFile(t, "offline.html", readFileSync(join(DIST, "offline.html")));
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await typeUsage(page, ALBANY);
  await page.reload();
  await expectTotal(page, ALBANY.total);

  await page.evaluate((state) => (location.hash = state), `${answered(SWEET_HOME)}&lang=es`);
  await expectTotal(page, SWEET_HOME.total);
  assert.equal(await page.innerText("h1:visible"), "Calcule su factura");
  assert.equal(requests.length, 1, `${requests}`);
});

test("“Save for offline use” keeps the answers, dates the rates and links to the live page", async (t) => {
  const live = await site.open(t, SWEET_HOME.state);
  await typeUsage(live, SWEET_HOME);
  const copy = await openFile(t, "copy.html", await saveCopy(live));

  await expectTotal(copy, SWEET_HOME.total);
  assert.equal(await copy.inputValue("#field-usage"), SWEET_HOME.usage);
  assert.match(await copy.innerText("tapbill-app"), /November 18, 2017/);
  await linksToLivePage(copy);
});

test("a copy can be saved again with other answers, and a fragment overrides them", async (t) => {
  const first = await saveCopy(await site.open(t, answered(SWEET_HOME)));
  const copy = await openFile(t, "copy.html", first, `#${ALBANY.state}`);
  await typeUsage(copy, ALBANY);

  const second = await openFile(t, "second.html", await saveCopy(copy));
  await expectTotal(second, ALBANY.total);
  await linksToLivePage(second);
});

test("an error page is never handed over as the estimator", async (t) => {
  const page = await site.open(t, answered(ALBANY));
  await page.route("**/offline.html", (route) => route.fulfill({ body: "<h1>Sign in to the café's Wi-Fi</h1>" }));
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await page.click("#save-copy");
  await page.getByText("The copy could not be saved").waitFor();
  assert.deepEqual(downloads, []);
});

test("a page saved as HTML only says that it can't run", async (t) => {
  const page = await openFile(t, "page.html", readFileSync(join(DIST, "index.html")));
  await expectOnlyMessage(page, /can’t run/);
});

test("a page saved without its folder shows no total, and links to the live page", async (t) => {
  const live = await site.open(t, answered(ALBANY));
  await expectTotal(live, ALBANY.total);
  const page = await openFile(t, "page.html", await live.content());
  await expectOnlyMessage(page, /can’t run/);
  await linksToLivePage(page);
});

test("a page saved as a single web archive shows no total, and links to the live page", async (t) => {
  const live = await site.open(t, answered(ALBANY));
  await expectTotal(live, ALBANY.total);
  const { data } = await (await live.context().newCDPSession(live)).send("Page.captureSnapshot");
  const page = await openFile(t, "page.mhtml", data);
  // No script runs in an archive, so nothing here may wait for one.
  const text = await page.evaluate(() => document.body.innerText);
  assert.match(text, /can’t run[^]*Open the live estimator/);
  assert.doesNotMatch(text, /38\.20|Loading/);
});

test("a copy that was cut short says that it can't run", async (t) => {
  const whole = readFileSync(join(DIST, "offline.html"));
  const page = await openFile(t, "cut.html", whole.subarray(0, whole.length / 2));
  await expectOnlyMessage(page, /can’t run/);
});

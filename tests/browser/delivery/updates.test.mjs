// The hosted site offline, and what happens to a visitor's copy when the rates change.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST } from "../support/paths.mjs";
import { folderWith, publishFlat } from "../support/publish.mjs";
import { expectTotal, useSite } from "../support/site.mjs";
import { ALBANY, answered, SWEET_HOME, typeUsage } from "./bills.mjs";
import { host, keeps, versionOf, visit } from "./visits.mjs";

const site = await useSite();
const FROM_CACHE = /not the live page/;
// A host that tells browsers to reuse everything for a day: the worst case for new rates.
const LONG_LIVED = { "cache-control": "max-age=86400" };

const notices = async (page) => (await page.locator(".notice:visible").allInnerTexts()).join("\n");

test("after one visit the site works offline, every tariff of it, and says that it is not live", async (t) => {
  const server = await host(t, DIST, { csp: true, base: "/bills/", brotli: true });
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(`${server.url}#${answered(ALBANY)}`);
  await keeps(page, DIST);
  assert.doesNotMatch(await notices(page), FROM_CACHE);

  server.down = true;
  await page.reload();
  await expectTotal(page, ALBANY.total);
  assert.match(await notices(page), FROM_CACHE);
  await visit(page, `${server.url}index.html?from=mail#${SWEET_HOME.state}`);
  await typeUsage(page, SWEET_HOME);

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save-copy")]);
  assert.match(readFileSync(await download.path(), "utf8"), /data-standalone/);
});

test("new rates show at the next visit, and are then the ones kept offline", async (t) => {
  const out = publishFlat("3.00");
  const server = await host(t, out, { csp: true, headers: LONG_LIVED });
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  const url = `${server.url}#usage=2`;
  await page.goto(url);
  await expectTotal(page, "$6.00");
  await keeps(page, out);

  publishFlat("4.00", { out });
  await visit(page, url);
  assert.equal(await page.getAttribute("html", "data-version"), versionOf(out));
  await expectTotal(page, "$8.00");
  await keeps(page, out);

  server.down = true;
  await visit(page, url);
  await expectTotal(page, "$8.00");
});

test("a half-uploaded version never replaces the whole one that is kept", async (t) => {
  const out = publishFlat("3.00");
  const server = await host(t, out);
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(`${server.url}#usage=2`);
  await keeps(page, out);

  // Everything of the new version has arrived but its page.
  const next = publishFlat("4.00");
  cpSync(next, out, { recursive: true, filter: (path) => !/index\.html|version\.txt/.test(path) });
  const outcome = await page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing;
    if (worker) await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    return worker?.state ?? "redundant";
  });
  assert.equal(outcome, "redundant");
  await keeps(page, out);

  server.down = true;
  await page.reload();
  await expectTotal(page, "$6.00");
});

test("without a service worker, a page that the browser reused gives way to new rates", async (t) => {
  const out = publishFlat("3.00");
  const server = await host(t, out, { headers: LONG_LIVED });
  const page = await site.newPage(t);
  await page.goto(`${server.url}#usage=2`);
  await expectTotal(page, "$6.00");

  publishFlat("4.00", { out });
  await visit(page, `${server.url}#usage=2`);
  await expectTotal(page, "$8.00");
});

test("a tab left open takes new rates when it is looked at again, and keeps its answers", async (t) => {
  const out = publishFlat("3.00");
  const server = await host(t, out);
  const page = await site.newPage(t);
  await page.goto(server.url);
  await typeUsage(page, { usage: "2", total: "$6.00" });

  publishFlat("4.00", { out });
  await page.evaluate(() => void document.dispatchEvent(new Event("visibilitychange")));
  await expectTotal(page, "$8.00");
});

test("when a host keeps serving an old page, it is reloaded once and then says it may be old", async (t) => {
  const server = await host(t, publishFlat("3.00"), { pages: { "version.txt": "0123456789abcdef\n" } });
  const page = await site.newPage(t);
  await page.goto(`${server.url}#usage=2`);
  await page.locator(".notice:visible", { hasText: FROM_CACHE }).waitFor();
  assert.equal(server.requests.filter(({ url }) => url === "/").length, 2);
});

test("two sites on one origin keep their own rates offline", async (t) => {
  const root = folderWith();
  const towns = [
    { name: "east", price: "3.00", total: "$6.00" },
    { name: "west", price: "4.00", total: "$8.00" },
  ];
  const server = await host(t, root);
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  for (const { name, price } of towns) {
    const out = publishFlat(price, { out: join(root, name) });
    await page.goto(`${server.url}${name}/#usage=2`);
    await keeps(page, out);
  }
  server.down = true;
  for (const { name, total } of towns) {
    await page.goto(`${server.url}${name}/#usage=2`);
    await expectTotal(page, total);
  }
});

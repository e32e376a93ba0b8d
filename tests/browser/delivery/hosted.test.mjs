// The site on a plain static host: under a sub-path, and under its Content-Security-Policy.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { chromiumOptions } from "../support/browser.mjs";
import { DIST } from "../support/paths.mjs";
import { folderWith, publishTowns } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { ALBANY, answered, expectOnlyMessage, typeUsage } from "./bills.mjs";
import { holdEngine } from "./visits.mjs";

const site = await useSite(DIST, { base: "/public%20works/bills/" });

test("no request leaves the site's folder, and none holds an answer", async (t) => {
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  const requests = [];
  page.context().on("request", (request) => requests.push(request));
  site.server.requests.length = 0;

  await page.goto(`${site.server.url}#${ALBANY.state}`);
  await typeUsage(page, ALBANY);
  await page.fill("#field-usage", "73.519");
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.reload();
  await running(page);

  assert.ok(requests.some((request) => request.url().endsWith(".wasm")));
  for (const request of requests) {
    assert.ok(request.url().startsWith(site.server.url), request.url());
    assert.equal(request.method(), "GET");
  }
  assert.doesNotMatch(JSON.stringify(site.server.requests), /73\.519|usage|residential/);
  assert.deepEqual(
    site.server.requests.filter(({ status }) => status !== 200),
    [],
  );
  assert.deepEqual(await page.context().cookies(), []);
});

test("the policy allows neither eval nor unhashed inline code", async (t) => {
  const page = await site.newPage(t);
  const policy = (await page.goto(site.server.url)).headers()["content-security-policy"];
  assert.match(policy, /script-src 'self' 'wasm-unsafe-eval' 'sha256-/);
  assert.doesNotMatch(policy, /'unsafe-/);
});

test("the heading is painted, in the visitor's language and theme, before the wasm arrives", async (t) => {
  const page = await site.newPage(t, { locale: "es-MX" });
  const release = await holdEngine(page);
  await page.goto(`${site.server.url}#${answered(ALBANY)}&theme=dark`, { waitUntil: "domcontentloaded" });

  await expectOnlyMessage(page, /Cargando/);
  assert.equal(await page.innerText("h1:visible"), "Calcule su factura");
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
  release();
  await expectTotal(page, ALBANY.total);
});

test("without JavaScript the page says so", async (t) => {
  const page = await site.newPage(t, { javaScriptEnabled: false });
  await page.goto(site.server.url);
  assert.equal(await page.locator(".notice:visible").count(), 1);
  assert.match(await page.locator(".notice:visible").innerText(), /needs JavaScript/);
});

test("without WebAssembly the page says so", async (t) => {
  const page = await site.newPage(t);
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site.server.url);
  await expectOnlyMessage(page, /needs WebAssembly/);
});

test("when the wasm fails to load the page says so", async (t) => {
  const page = await site.newPage(t);
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto(site.server.url);
  await expectOnlyMessage(page, /could not be loaded/);
});

test("if the wasm crashes, no total stays up", async (t) => {
  const page = await site.open(t, answered(ALBANY));
  await expectTotal(page, ALBANY.total);
  await page.evaluate(() => dispatchEvent(new ErrorEvent("error", { error: new WebAssembly.RuntimeError() })));
  await expectOnlyMessage(page, /could not be loaded/);
});

test("a tariff that failed to load arrives when the connection returns", async (t) => {
  const page = await site.newPage(t);
  await page.route("**/tariffs/*", (route) => route.abort());
  await page.goto(`${site.server.url}#${answered(ALBANY)}`);
  await running(page);
  await page.unroute("**/tariffs/*");
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expectTotal(page, ALBANY.total);
});

test("the address catches up after more changes than a browser allows", async (t) => {
  const page = await site.open(t, ALBANY.state);
  await page.locator("#field-usage").evaluate(async (field) => {
    // Safari's limit. Chromium's own is turned off under automation.
    let changes = 0;
    const replaceState = history.replaceState.bind(history);
    history.replaceState = (...given) => {
      if (++changes > 100) throw new DOMException("too many changes", "SecurityError");
      replaceState(...given);
    };
    for (let usage = 400; usage >= 8; usage--) {
      field.value = usage;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await expectTotal(page, ALBANY.total);
  await page.waitForURL(/usage=8(&|$)/);
});

test("a large site loads a tariff that its page doesn't list, and only by a plain name", async (t) => {
  const server = await serve(publishTowns(40), { csp: true });
  t.after(server.close);
  const page = await site.newPage(t);
  // Towns are listed in alphabetical order, so this one is last.
  await page.goto(`${server.url}#tariff=town-9&usage=2`);
  await expectTotal(page, "$18.00");

  await page.goto("about:blank");
  await page.goto(`${server.url}#tariff=../../../secret`);
  await running(page);
  assert.doesNotMatch(JSON.stringify(server.requests), /secret/);
});

test("the site is installable", async (t) => {
  // Chromium installs nothing from the private profiles that the other tests use.
  const context = await chromium.launchPersistentContext(folderWith(), chromiumOptions());
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto(`${site.server.url}#${answered(ALBANY)}`);
  await page.evaluate(() => navigator.serviceWorker.ready);
  const devtools = await context.newCDPSession(page);
  assert.deepEqual((await devtools.send("Page.getInstallabilityErrors")).installabilityErrors, []);
  assert.equal((await devtools.send("Page.getAppManifest")).manifest.startUrl, site.server.url);
});

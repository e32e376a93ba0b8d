// The prerendered form: usable before the engine arrives, and handed over without a jolt.
import assert from "node:assert/strict";
import { test } from "node:test";
import { publishFlat } from "../support/publish.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { ALBANY, answered, expectOnlyMessage, SWEET_HOME } from "./bills.mjs";
import { holdEngine, host } from "./visits.mjs";

const site = await useSite();

/** Runs in the page: notes every layout shift, and every total and class that is ever on screen. */
function watch() {
  Object.assign(window, { shift: 0, shown: new Set() });
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (window.shift += value))).observe({
    type: "layout-shift",
  });
  new MutationObserver(() => {
    for (const node of document.querySelectorAll("#total, #field-class")) {
      if (node.checkVisibility() && node.value) window.shown.add(node.value.trim());
    }
  }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
}

async function openEarly(t, fragment = "", { url = site.server.url, ...options } = {}) {
  const page = await site.newPage(t, options);
  await page.addInitScript(watch);
  const release = await holdEngine(page);
  await page.goto(`${url}#${fragment}`);
  const start = async () => {
    release();
    await running(page);
  };
  return { page, start };
}

test("text, choices, focus and caret survive the engine's start", async (t) => {
  const { page, start } = await openEarly(t);
  await page.getByLabel("Outside the city").check();
  await page.locator("#field-usage").pressSequentially(".0");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Home");
  assert.equal(await page.locator("tapbill-app:defined").count(), 0);

  await start();
  await page.keyboard.press("8");
  assert.equal(await page.inputValue("#field-usage"), "8.0");
  await expectTotal(page, "$42.44");
  assert.ok(await page.getByLabel("Outside the city").isChecked());
});

test("a class picked early is billed, and a button pressed early takes effect", async (t) => {
  const { page, start } = await openEarly(t);
  await page.fill("#field-usage", "8");
  await page.selectOption("#field-class", "millersburg-residential");
  await page.getByRole("button", { name: "Español" }).click();
  await start();
  await expectTotal(page, "$37.58");
  assert.equal(await page.innerText("h1:visible"), "Calcule su factura");
});

const boxes = (page) =>
  page.locator(":is(h1, input, select, button, .card):visible").evaluateAll((nodes) =>
    nodes.map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return [node.id || node.localName, x, y, width, height].join(" ");
    }),
  );

for (const [locale, width, fragment, heading] of [
  ["en-US", 360, "", "Estimate your bill"],
  ["es-MX", 1280, `${ALBANY.state}&theme=dark`, "Calcule su factura"],
]) {
  test(`the form is in the visitor's language, and nothing moves (${locale}, ${width} pixels)`, async (t) => {
    const { page, start } = await openEarly(t, fragment, { locale, viewport: { width, height: 740 } });
    await page.locator("#field-usage").waitFor();
    assert.equal(await page.innerText("h1:visible"), heading);
    const before = await boxes(page);
    await start();
    assert.deepEqual(await boxes(page), before);
    assert.equal(await page.evaluate(() => window.shift), 0);
  });
}

for (const bill of [ALBANY, SWEET_HOME]) {
  test(`a link to ${bill.total} shows no other bill, and no empty form, on the way`, async (t) => {
    const { page, start } = await openEarly(t, answered(bill));
    await expectOnlyMessage(page, /Loading/);
    await start();
    await expectTotal(page, bill.total);
    assert.deepEqual(await page.evaluate(() => [...window.shown].sort()), [bill.total, "residential"]);
  });
}

test("a link to another class, or with a lock, doesn't show the default's form", async (t) => {
  for (const fragment of ["class=commercial", "lock=class", "view=rates", SWEET_HOME.state]) {
    await expectOnlyMessage((await openEarly(t, fragment)).page, /Loading/);
  }
});

test("the early form has the logo, which the page holds only once", async (t) => {
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><path d="M0 0h30v10H0z"/></svg>';
  const { url } = await host(t, publishFlat("3.00", { settings: 'logo = "logo.svg"', files: { "logo.svg": logo } }));
  const { page } = await openEarly(t, "lang=es", { url });
  await page.locator("tapbill-form .logo:visible").evaluate((picture) => picture.decode());
  assert.equal((await (await fetch(url)).text()).split(btoa(logo)).length, 2);
});

test("the form is styled and takes keys before any other file arrives", async (t) => {
  const page = await site.newPage(t);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/assets/**", (route) => released.then(() => route.continue()));
  await page.goto(`${site.server.url}#lang=es&theme=dark`, { waitUntil: "commit" });
  await page.locator("#field-usage").pressSequentially("8");
  assert.equal(await page.innerText("h1:visible"), "Calcule su factura");
  assert.equal(await page.getAttribute("html", "data-theme"), "dark");
  assert.equal(await page.locator(".notice:visible").count(), 0);
  release();
  await expectTotal(page, "$38.20");
});

test("a form whose script never arrives gives way to a message", async (t) => {
  const page = await site.newPage(t);
  await page.route("**/assets/app*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto(site.server.url);
  await expectOnlyMessage(page, /can’t run/);
});

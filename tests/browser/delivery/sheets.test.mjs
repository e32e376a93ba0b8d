// The rate sheets that need no script, and the way to them from an estimator that can't run.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DIST } from "../support/paths.mjs";
import { useSite } from "../support/site.mjs";
import { expectAccessibleOnAPhone, SMALL_PHONE } from "./access.mjs";
import { ALBANY, answered, SWEET_HOME, typeUsage } from "./bills.mjs";

const site = await useSite(DIST, { base: "/bills/" });

async function follow(page, name) {
  await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name }).click()]);
  return page.innerText("body");
}

test("without JavaScript, links lead to the default's rates, and on to every other's", async (t) => {
  const page = await site.newPage(t, { javaScriptEnabled: false });
  site.server.requests.length = 0;
  await page.goto(site.server.url);
  assert.match(await follow(page, "See the rates"), /Resolution 4862[^]*\$3\.51[^]*\$17\.06/);
  assert.equal(await page.title(), "Albany, Oregon · Water – Resolution 4862, from September 1, 2003");
  assert.equal(await page.locator("script, button, input, select").count(), 0);

  await follow(page, "All rate sheets");
  await follow(page, /^Resolution 24 for 2017/);
  assert.match(await follow(page, "Español"), /Sweet Home, Oregón[^]*Alcantarillado/);
  assert.equal(await page.getAttribute("html", "lang"), "es");
  assert.deepEqual(new Set(site.server.requests.map(({ status }) => status)), new Set([200]));
});

for (const [trouble, cause] of Object.entries({
  "without WebAssembly": (page) => page.addInitScript(() => delete window.WebAssembly),
  "when the engine fails to load": (page) => page.route("**/*.wasm", (route) => route.abort()),
})) {
  test(`${trouble}, the link is to the visit's own tariff and language`, async (t) => {
    const page = await site.newPage(t, { locale: "es-MX" });
    await cause(page);
    await page.goto(`${site.server.url}#${answered(SWEET_HOME)}`);
    assert.match(await follow(page, "Ver las tarifas"), /Resolución 24 de 2017/);
  });
}

test("a sheet leads back to the estimator, on its own tariff", async (t) => {
  const page = await site.newPage(t);
  await page.goto(`${site.server.url}rates/en/albany-water-4862.html`);
  await follow(page, "Estimate your bill");
  assert.match(page.url(), /#tariff=albany-water-4862/);
  await typeUsage(page, ALBANY);
});

for (const path of ["rates/en.html", "rates/es/sweet-home-sewer-2017-24.html"]) {
  test(`${path} is accessible and fits a small phone`, async (t) => {
    const page = await site.newPage(t, SMALL_PHONE);
    await page.goto(site.server.url + path);
    await expectAccessibleOnAPhone(page);
  });
}

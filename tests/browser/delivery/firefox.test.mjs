// The main job and offline.html in a second engine.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchFirefox } from "../support/browser.mjs";
import { DIST } from "../support/paths.mjs";
import { serve } from "../support/server.mjs";
import { ALBANY, SWEET_HOME } from "./bills.mjs";
import { host } from "./visits.mjs";

const server = await serve(DIST, { csp: true, base: "/bills/" });
after(server.close);
const firefox = await launchFirefox();
after(() => firefox.close());

async function expectTotal(page, total) {
  await page.waitForSelector("#total::-p-text(.)");
  assert.equal(await page.$eval("#total", (output) => output.textContent.trim()), total);
}

const places = { "the hosted site": server.url, "offline.html": pathToFileURL(join(DIST, "offline.html")).href };

for (const [place, url] of Object.entries(places)) {
  for (const { state, usage, total } of [ALBANY, SWEET_HOME]) {
    test(`in Firefox, ${place} gives ${total} and keeps it through a reload`, async (t) => {
      const page = await firefox.newPage();
      t.after(() => page.close());
      await page.goto(`${url}#${state}`);
      await (await page.waitForSelector("tapbill-app #field-usage", { visible: true })).type(usage);
      await expectTotal(page, total);
      await page.reload();
      await expectTotal(page, total);
    });
  }
}

test("in Firefox, a figure begun before the engine arrives can be finished after", async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const slow = await host(t, DIST, { quirk: (_, path) => path.endsWith(".wasm") ? held : undefined });
  const page = await firefox.newPage();
  t.after(() => page.close());
  await page.goto(slow.url, { waitUntil: "domcontentloaded" });
  await (await page.waitForSelector("tapbill-form #field-usage", { visible: true })).type("8.");
  release();
  await page.waitForSelector("tapbill-app #field-usage", { visible: true });
  await page.keyboard.type("0");
  await expectTotal(page, ALBANY.total);
  assert.equal(await page.$eval("#field-usage", (field) => field.value), "8.0");
});

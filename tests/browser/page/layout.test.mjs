// Where things stand, on a phone and on a wide screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import { flatTariff, publish } from "../support/publish.mjs";
import { expectTotal, useSite } from "../support/site.mjs";
import { field, PHONE, WATER } from "./helpers.mjs";

const site = await useSite();
const LONG = "House, or apartment with its own meter, inside the limits of the city";
const town = `${flatTariff(2)}classes.home.label = "Shop"\nclasses.flat = { label = "${LONG}", charges.water.amount = 9 }\n`;
const oneService = await useSite(publish(["town.toml"], { files: { "town.toml": town } }));

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });

test("on a wide screen the answers use the width, with the form and the total still in view", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`, { viewport: { width: 1280, height: 720 } });
  for (const [view, last] of Object.entries({ why: "svg.chart", compare: "svg.chart", years: "svg.chart", save: "#year-total" })) {
    await page.locator(`#open-${view}`).click();
    const panel = page.locator(`#panel-${view}`);
    await panel.locator(last).scrollIntoViewIfNeeded();
    assert.ok((await panel.boundingBox()).width > 1280 / 2, view);
    assert.deepEqual([await isInView(field(page, "usage")), await isInView(page.locator("#total"))], [true, true], view);
  }
});

test("on a phone a long choice wraps rather than being cut off", async (t) => {
  const page = await oneService.open(t, "usage=1", PHONE);
  const before = await field(page, "class").boundingBox();
  await field(page, "class").selectOption({ label: LONG });
  await expectTotal(page, "$9.00");
  const after = await field(page, "class").boundingBox();
  assert.ok(after.height > before.height && after.width === before.width, JSON.stringify([before, after]));
  assert.ok(await field(page, "class").evaluate((menu) => menu.scrollWidth <= menu.clientWidth));
});

test("a site with one utility and one service asks for neither", async (t) => {
  const page = await oneService.open(t);
  assert.equal(await page.locator("[name=tariff]").count(), 0);
  assert.equal(await page.locator("tapbill-app .settled").innerText(), "Town of Example: Water");
});

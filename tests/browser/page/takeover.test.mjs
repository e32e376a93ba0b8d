// What a person does in the prerendered form, before the engine has arrived.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { button, field, fragmentOf } from "./helpers.mjs";

const site = await useSite();

/** Does `early` in a page whose engine is held back, then lets the engine start. */
async function before(t, early) {
  const page = await site.newPage(t);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/\.wasm/, (route) => released.then(() => route.continue()));
  await page.goto(site.server.url, { waitUntil: "commit" });
  await early(page);
  release();
  await running(page);
  return page;
}

test("a unit, a menu and a radio button are kept with the figure, and so is a selection in it", async (t) => {
  const page = await before(t, async (early) => {
    await early.getByLabel("Unit", { exact: true }).selectOption("cf");
    await field(early, "meter").selectOption("1");
    await early.getByLabel("Outside the city").check();
    await field(early, "usage").pressSequentially("800");
    await early.keyboard.press("Shift+ArrowLeft");
  });
  await expectTotal(page, "$47.88"); // 22.50 + 21.06 + 4.32
  await page.keyboard.type("5");
  assert.equal(await field(page, "usage").inputValue(), "805");
});

test("another kind of account is taken up, with the answers that it shares", async (t) => {
  const page = await before(t, async (early) => {
    await field(early, "class").selectOption("millersburg-residential");
    await field(early, "usage").fill("8");
  });
  await expectTotal(page, "$37.58");
});

test("another service is taken up, and a month's water isn't taken for its winter quarter", async (t) => {
  const page = await before(t, async (early) => {
    await field(early, "usage").fill("8");
    await field(early, "tariff").selectOption({ label: "Albany, Oregon: Sewer" });
  });
  await page.getByLabel("three winter months").waitFor();
  assert.equal(await fragmentOf(page), "tariff=albany-sewer-3969&class=residential");
});

test("a button that was pressed does its work", async (t) => {
  const page = await before(t, (early) => button(early, "Use meter readings").click());
  await page.locator('[name="usage.previous"]:focus').waitFor();
});

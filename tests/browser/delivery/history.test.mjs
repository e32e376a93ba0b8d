// A browser stores every address that a page gives itself, so the address must not follow each key.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { ALBANY } from "./bills.mjs";

const site = await useSite();

/** Opens the form with time standing still, so that no pause in typing ends unless the test says so. */
async function openForm(t, options) {
  const page = await site.open(t, ALBANY.state, options);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const addresses = [];
  page.on("framenavigated", (frame) => addresses.push(new URL(frame.url()).hash));
  return { page, addresses };
}

const hashOf = (page) => page.evaluate(() => location.hash);

test("a typed figure enters the address once, after a pause", async (t) => {
  const { page, addresses } = await openForm(t);
  await page.focus("#field-usage");
  for (const key of "73.519") {
    await page.keyboard.press(key);
    await page.clock.runFor(500);
  }
  assert.equal(await hashOf(page), `#${ALBANY.state}`);
  await page.clock.runFor(500);
  await page.waitForURL(/usage=/);
  assert.deepEqual(addresses, [`#${ALBANY.state}&usage=73.519`]);
});

test("it enters at once when the person leaves the field, or reaches for the address bar", async (t) => {
  const { page } = await openForm(t);
  for (const [usage, key] of Object.entries({ 1: "Tab", 2: "Control", 3: "Enter" })) {
    await page.fill("#field-usage", usage);
    await page.keyboard.press(key);
    assert.equal(await hashOf(page), `#${ALBANY.state}&usage=${usage}`);
  }
});

test("a reload in the middle of typing keeps the last key, and stores nothing", async (t) => {
  const { page } = await openForm(t);
  await page.fill("#field-usage", ALBANY.usage);
  assert.equal(await hashOf(page), `#${ALBANY.state}`);
  await page.reload();
  await expectTotal(page, ALBANY.total);
  assert.equal(await hashOf(page), `#${ALBANY.state}&usage=8`);
  assert.equal(await page.evaluate(() => sessionStorage.length + localStorage.length), 0);
});

test("a link copied in the middle of typing has the last key", async (t) => {
  const { page } = await openForm(t, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.fill("#field-usage", ALBANY.usage);
  await page.getByRole("button", { name: "Copy link" }).dispatchEvent("click");
  await page.getByText("Link copied").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), `${site.server.url}#${ALBANY.state}&usage=8`);
});

// A bill of several services: St. Albert's for 16 cubic metres, from one file and from a file for each service.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, cells, expectText, openAt, publishRecipes } from "./helpers.mjs";

const site = await useSite(publishRecipes("sections", "whole-bill", "services/water"));
const IN_2022 = "2022-06-15T12:00:00";
const SUBTOTALS = [
  ["Water subtotal", "$41.35"],
  ["Wastewater subtotal", "$47.04"],
  ["Stormwater subtotal", "$18.00"],
  ["Solid waste subtotal", "$32.62"],
];

test("lines stand under their sections' headings, with subtotals, on screen and on one sheet of paper", async (t) => {
  const page = await openAt(site, t, IN_2022, "tariff=sections&usage=16");
  await expectTotal(page, "$139.01");
  assert.deepEqual(await cells(page.locator(".lines tbody").nth(2).locator("tr")), [
    ["Stormwater"],
    ["Flat rate", "$16.18"],
    ["Capital contribution", "$1.82"],
    ["Stormwater subtotal", "$18.00"],
  ]);
  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await cells(page.locator(".lines .subtotal:visible")), SUBTOTALS);
  const pdf = (await page.pdf({ format: "Letter" })).toString("latin1");
  assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1);
});

test("the CSV names each line's section, and has the subtotals", async (t) => {
  const page = await openAt(site, t, IN_2022, "tariff=sections&usage=16");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const rows = (await readFile(await download.path(), "utf8")).split("\r\n");
  assert.match(rows[0], /"Source","Section"$/);
  assert.match(rows[1], /^"Flat rate",,"",,11\.14,.*,"Water"$/);
  assert.equal(rows[4], '"Water subtotal",,,,41.35,,,"Water"');
  assert.ok(rows.includes('"Total",,,,139.01,,,""'));
});

test("a comparison and the rate sheet have the same sections", async (t) => {
  const page = await openAt(site, t, IN_2022, "tariff=sections&usage=16&view=compare");
  await expectText(page.locator("#difference"), "$5.23 more a month");
  const [water] = await cells(page.locator(".comparison .subtotal"));
  assert.deepEqual(water, ["Water subtotal", "$41.35", "$43.35", "+$2.00 +4.8%"]); // 11.98 + 29.60 + 1.77
  await page.locator("#open-rates").click();
  await page.locator(".schedule").waitFor();
  assert.deepEqual(await page.locator(".entries h3").allInnerTexts(), ["Water", "Wastewater", "Stormwater", "Solid waste"]);
});

test("a combined bill is the default, asks once, dates each service, and lets one be left off", async (t) => {
  const page = await openAt(site, t, IN_2022, "");
  await page.getByLabel("Water used").fill("16");
  await expectTotal(page, "$139.01");
  assert.deepEqual(await cells(page.locator(".lines .subtotal")), SUBTOTALS);
  await expectText(page.locator(".lines .section", { hasText: "Stormwater" }), /Utility rates.*1 January 2022/);
  await page.getByRole("group", { name: "Does the city collect your waste?" }).getByLabel("No").check();
  await expectTotal(page, "$106.39");
  assert.deepEqual(await cells(page.locator(".lines .subtotal")), SUBTOTALS.slice(0, 3));
});

test("a service is never added to a combined bill that already has it", async (t) => {
  const page = await openAt(site, t, IN_2022, "tariff=water&usage=16&view=together&with=whole-bill");
  await expectText(page.locator("#combined"), "already includes");
});

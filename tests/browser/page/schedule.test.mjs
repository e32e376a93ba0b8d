// Today's rates and those to come. The totals for 4,500 gallons are the county's own, and Lake Elmo's are the city's.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, cells, expectNoTotal, expectText, field, fragmentOf, openAt, publishRecipes } from "./helpers.mjs";

const site = await useSite(publishRecipes("schedule", "planned-rise", "across-a-change"));
const JUNE = "2026-06-15T12:00:00";
const idOf = (page, label) => field(page, "tariff.earlier").locator("option", { hasText: label }).getAttribute("value");

test("an open tab changes over at the device's midnight, and a link to an id stays put", async (t) => {
  // Seven in the evening there is already the next day in UTC.
  const eve = ["2026-12-31T19:00:00-08:00", "", { timezoneId: "America/Los_Angeles" }];
  const page = await openAt(site, t, ...eve);
  await field(page, "usage").fill("4,500");
  await expectTotal(page, "$71.13");
  await button(page, "Use coming or past rates").click();
  const pinned = await openAt(site, t, ...eve.with(1, `tariff=${await idOf(page, "2026")}&usage=4500`));
  await expectTotal(pinned, "$71.13");

  await Promise.all([page, pinned].map((each) => each.clock.fastForward("05:01:00")));
  await expectTotal(page, "$74.62");
  await expectText(page.locator(".total"), "Rates from January 1, 2027");
  await expectText(pinned.locator(".total"), "since replaced");
  await expectTotal(pinned, "$71.13");
});

test("coming rates are called coming", async (t) => {
  const page = await openAt(site, t, JUNE, "usage=4500");
  await button(page, "Use coming or past rates").click();
  await field(page, "tariff.earlier").selectOption(await idOf(page, "coming on January 1, 2030"));
  await expectTotal(page, "$85.58");
  await expectText(page.locator(".total"), "Rates coming on January 1, 2030");
  assert.doesNotMatch(await page.locator("tapbill-app main").innerText(), /took effect|earlier/i);
});

test("proposed rates never become today's, and are labelled wherever they appear", async (t) => {
  const page = await openAt(site, t, JUNE, "tariff=planned-rise&usage=20&view=compare");
  await expectTotal(page, "$105.64");
  await expectText(page.locator("#difference"), "The proposed rates would cost you $21.13 more a quarter (20%)");
  await expectText(page.locator(".comparison thead"), "Proposed");
  await page.locator("#open-years").click();
  await expectText(page.locator(".years tr", { hasText: "$126.77" }), "proposed for January 1, 2025");
  await button(page, "Use the proposed rates").click();
  await field(page, "tariff.earlier").selectOption(await idOf(page, "proposed"));
  await expectTotal(page, "$126.77");
  await expectText(page.locator(".total"), "Rates proposed for January 1, 2025");
  await expectText(page.locator("#total-caveat"), "These are proposed rates");
  await page.locator("#open-rates").click();
  await expectText(page.locator(".rates .notice"), "These are proposed rates");
});

test("year by year: the bill under every step, with each change in money and percent", async (t) => {
  const page = await openAt(site, t, JUNE, "usage=4500");
  await button(page, "year by year").click();
  await expectText(page.locator("#outlook"), "$85.58 a month: $14.45 more than today (20.3%)");
  assert.deepEqual(await cells(page.locator(".years tbody tr")), [
    ["From January 1, 2025", "$68.04", "–"],
    ["From January 1, 2026 Today’s rates", "$71.13", "+$3.09 +4.5%"],
    ["Coming on January 1, 2027", "$74.62", "+$3.49 +4.9%"],
    ["Coming on January 1, 2028", "$78.02", "+$3.40 +4.6%"],
    ["Coming on January 1, 2029", "$81.84", "+$3.82 +4.9%"],
    ["Coming on January 1, 2030", "$85.58", "+$3.74 +4.6%"],
  ]);
  const heights = await page.locator("svg.chart .column").evaluateAll((all) => all.map((column) => column.height.baseVal.value));
  assert.equal(heights.length, 6);
  assert.ok(Math.abs(heights[0] / heights[5] - 68.04 / 85.58) < 0.005, String(heights));
});

test("comparing starts from today against the next change", async (t) => {
  const page = await openAt(site, t, JUNE, "usage=4500&view=compare");
  await expectText(page.locator("#difference"), "from $71.13 a month to $74.62 a month");
});

test("the rate sheet has the years as columns", async (t) => {
  const page = await openAt(site, t, JUNE, "view=rates");
  await page.locator(".schedule").waitFor();
  const rows = await cells(page.locator(".schedule tr"));
  assert.deepEqual(rows[0].slice(1), [2025, 2026, 2027, 2028, 2029, 2030].map((year) => `From January 1, ${year}`));
  assert.deepEqual(rows.at(-1), ["Sewer", "$32.29", "$34.23", "$36.28", "$38.46", "$40.77", "$43.21"]);
});

test("the year view bills each period under its own rates", async (t) => {
  const page = await openAt(site, t, "2024-02-01T12:00:00", "tariff=across-a-change&usage=10&view=save");
  await expectText(page.locator("#year-total"), "$804.30"); // 2 × (70.06 + 129.60) + 2 × (75.59 + 126.90)
  await expectText(page.locator(".year tr", { hasText: "July to" }), /July 1, 2024.*\$202\.49/s);
});

test("a bill's two dates split it by days, and dates that are wanting leave no total", async (t) => {
  const page = await openAt(site, t, JUNE, "tariff=across-a-change&usage=15");
  await expectTotal(page, "$303.74"); // 113.39 + 190.35
  await button(page, "Give your bill’s dates").click();
  await page.getByLabel("First day").fill("2024-05-12");
  await expectText(page.locator(".total"), "Fill in “Last day”");
  await expectNoTotal(page);
  await page.getByLabel("Last day").fill("2024-08-07");
  await expectTotal(page, "$301.29");
  const lines = await cells(page.locator(".lines tbody tr"));
  assert.deepEqual(lines.map((line) => line[1]), ["$60.40", "$48.22", "$111.72", "$80.95"]);
  await expectTotal(await openAt(site, t, JUNE, await fragmentOf(page)), "$301.29");

  await page.getByLabel("First day").fill("2023-05-12");
  await expectText(page.locator('[id="error-on.from"]'), "May 12, 2023");
  await expectNoTotal(page);
  await page.getByLabel("First day").fill("2024-09-01");
  await page.locator('[id="error-on.to"]').waitFor();
  await expectNoTotal(page);
  await button(page, "Leave the dates out").click();
  await expectTotal(page, "$303.74");
});

test("rates that don't say how a bill across a change is worked out don't ask, and don't guess", async (t) => {
  const page = await openAt(site, t, JUNE, "usage=4500");
  await expectTotal(page, "$71.13");
  assert.equal(await button(page, "Give your bill’s dates").count(), 0);
  await page.goto(`${site.server.url}#usage=4500&on.from=2025-12-15&on.to=2026-01-14`);
  await expectText(page.locator('[id="error-on.to"]'), "January 1, 2026");
  await expectNoTotal(page);
});

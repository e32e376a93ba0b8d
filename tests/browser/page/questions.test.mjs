// The questions that people come with.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, cells, expectText, field, SEWER, WATER } from "./helpers.mjs";

const site = await useSite();

async function ask(t, fragment, question) {
  const page = await site.open(t, fragment);
  await button(page, question).click();
  return page;
}

async function expectVerdict(page, billed, verdict) {
  await field(page, "billed").fill(billed);
  await expectText(page.locator("#verdict"), verdict);
}

test("is it right: the difference, and the use that explains it or that none does", async (t) => {
  const page = await ask(t, `${WATER}&usage=8`, "Is my bill right?");
  await expectVerdict(page, "$38.20", "matches this estimate to the cent");
  await expectVerdict(page, "45.97", /\$7\.77 more.*were 12 ccf, not 8 ccf/s);
  await expectVerdict(page, "10", /\$28\.20 less.*No use explains it.*\$15\.35/s);

  await page.goto(`${site.server.url}#${SEWER}&month=1&usage=6&view=check`);
  await expectVerdict(page, "40.87", /least that these rates charge, for any use up to 3 ccf/);

  await page.goto(`${site.server.url}#${SEWER}&month=7&winter_average=5&view=check`);
  await expectVerdict(page, "70.21", /after winter doesn’t change it.*were 6 ccf, not 5 ccf/s);

  await page.goto(`${site.server.url}#tariff=sweet-home-sewer-2017-24&class=residential-unmetered&units=1&view=check`);
  await expectVerdict(page, "80", /\$9\.79 more.*doesn’t depend on how much water/s);
});

test("why so high: fixed against use, the blocks, the next unit, and the chart", async (t) => {
  const page = await ask(t, `${WATER}&usage=8`, "Why is it so high?");
  const panel = page.locator("#panel-why");
  await expectText(panel, /\$15\.35 even with no water.*\$22\.85/s); // 17.06 less 1.71
  await expectText(panel, /6 ccf of 6 ccf.*\$3\.51 per ccf.*2 ccf.*\$2\.16 per ccf/s);
  await expectText(page.locator("#next-unit"), "The next 1 ccf would add $1.94"); // 44.60 less 4.46
  await button(page, "Show the chart as a table").click();
  await panel.locator("table").waitFor();
  assert.deepEqual(await cells(panel.locator("tbody tr")), [
    ["0 ccf", "$15.35"],
    ["5 ccf", "$31.15"],
    ["8 ccf (you)", "$38.20"],
    ["10 ccf", "$42.08"],
    ["15 ccf", "$51.80"],
    ["20 ccf", "$61.52"],
  ]);
  const dotOnLine = await page.locator("svg.chart").evaluate((chart) => {
    const dot = chart.querySelector("circle");
    return chart.querySelector("polyline").isPointInStroke(new DOMPoint(dot.cx.baseVal.value, dot.cy.baseVal.value));
  });
  assert.ok(dotOnLine);
});

test("new rates: line by line, in dollars and percent, with both curves", async (t) => {
  const page = await ask(t, `${WATER}&usage=8`, "What do new rates cost me?");
  await expectText(page.locator("#difference"), "$8.37 more a month (28.1%)");
  const rows = await cells(page.locator(".comparison tbody tr, .comparison tfoot tr"));
  assert.deepEqual(rows[0], ["Base charge", "$13.33", "$17.06", "+$3.73 +28%"]);
  assert.deepEqual(rows.at(-1), ["Total", "$29.83", "$38.20", "+$8.37 +28.1%"]);
  assert.equal(await page.locator("svg.chart polyline").count(), 2);
  await field(page, "compare").selectOption("albany-water-2841");
  await expectText(page.locator("#difference"), "$23.06 more a month (152.3%)"); // from 15.14
});

test("new rates ask only for what the first tariff didn't", async (t) => {
  const page = await ask(t, "tariff=albany-water-2841&class=hydrant-meter&usage=10&compare=albany-water-4862", "What do new rates");
  await field(page, "compare.months").fill("2");
  await field(page, "compare.relocations").fill("1");
  await expectText(page.locator("#difference"), "$195.28 more"); // 212.58 from 17.30
  assert.equal(await field(page, "compare.usage").count(), 0);
});

test("saving: the slider tries another use and leaves the bill alone", async (t) => {
  const page = await ask(t, `${WATER}&usage=8`, "What would I save?");
  await page.getByRole("slider").fill("5");
  await expectText(page.locator("#saving"), /At 5 ccf the bill would be \$31\.15\. You would save \$7\.05.*saves \$84\.60/s);
  await page.getByRole("slider").press("ArrowRight");
  await expectText(page.locator("#saving"), "At 5.5 ccf the bill would be $32.73"); // 17.06 + 19.31, less 3.64
  await expectTotal(page, "$38.20");
});

test("the year: a winter leak costs all summer, and summer use costs nothing", async (t) => {
  const page = await ask(t, `${SEWER}&month=1&usage=6`, "What would I save?");
  const year = page.locator("#year-total");
  await expectText(year, "$842.52"); // 12 × 70.21
  await expectText(page.locator("#leak"), /November to April adds \$58\.68.*another \$58\.68/); // 6 × 9.78
  await field(page, "year.jan").fill("12");
  await expectText(year, "$959.88"); // 128.89 + 5 × 70.21 + 6 × 79.99
  await field(page, "year.jul").fill("30");
  await expectText(page.locator(".year tfoot"), /102 ccf.*\$959\.88/s);
  await expectText(page.locator(".year tr", { hasText: "July" }), /\$79\.99.*on 7 ccf in winter/s);
  await field(page, "year.jul").fill("");
  await page.locator("#year-total").filter({ hasNotText: "$" }).waitFor({ state: "attached" });
});

test("water and sewer: shared answers are asked once, and unlike periods aren't simply added", async (t) => {
  const page = await ask(t, `${WATER}&usage=8`, "Water and sewer together");
  await page.getByLabel("Water used in three winter months").fill("20");
  await expectText(page.locator("#combined"), /average \$55\.19 a month, or \$662\.32 a year.*different lengths of time/s);
  assert.deepEqual(await cells(page.locator(".services tbody tr")), [
    ["Water Resolution 4862 (from September 1, 2003)", "$38.20 a month"],
    ["Sewer Resolution 3969 (from July 1, 1998)", "$50.98 a quarter"],
  ]);
  await page.getByLabel("Outside the city").check();
  await expectText(page.locator("#combined"), "$67.93 a month, or $815.16 a year"); // 12 × 42.44 + 4 × 76.47
});

test("a home that isn't asked its location for water is not taken to be inside the city for sewer", async (t) => {
  const page = await ask(t, "tariff=albany-water-4862&class=millersburg-residential&usage=8", "Water and sewer together");
  await page.getByLabel("Water used in three winter months").fill("20");
  await expectText(page.locator("main"), "Fill in “Location”");
  assert.equal(await page.getByLabel("Inside the city").isChecked(), false);
  await page.getByLabel("Outside the city").check();
  await expectText(page.locator(".services"), "$76.47 a quarter");
});

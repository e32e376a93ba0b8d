// The ways of saying how much water was used, and what happens to bad input.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, expectNoTotal, expectText, field, fragmentOf, SEWER, WATER } from "./helpers.mjs";

const site = await useSite();
const reading = (page) => page.locator("#reading-usage");

test("figures are read as people type them, and the page says how", async (t) => {
  const page = await site.open(t, WATER);
  for (const [typed, total, read] of [
    ["1,200", "$2,355.44", "Read as 1200 ccf"],
    [" 6 ", "$34.31", "Read as 6 ccf, the same as 4,488 gal"],
    [".5", "$16.94", "Read as 0.5 ccf"],
    ["6.", "$34.31", "Read as 6 ccf"],
    ["4,500 gal", "$34.33", "Read as 4500 gal, the same as 6.02 ccf"],
    ["1.200", "$19.14", "Read as 1.2 ccf"],
  ]) {
    await field(page, "usage").fill(typed);
    await expectTotal(page, total);
    await expectText(reading(page), read);
  }
  await field(page, "usage").fill("0.6");
  await page.getByLabel("Unit", { exact: true }).selectOption({ label: "thousand gallons" });
  await expectTotal(page, "$17.89"); // 600 gal is 0.802 ccf: 17.06 + 2.82, less 1.99
});

test("in Spanish a US bill keeps its own marks, and the link means the same in English", async (t) => {
  const page = await site.open(t, WATER, { locale: "es-MX" });
  assert.equal(await page.locator("html").getAttribute("lang"), "es");
  await page.getByLabel("Consumo de agua").fill("1,200");
  await expectTotal(page, "$2,355.44");
  await page.getByLabel("Consumo de agua").fill("1.5");
  await expectTotal(page, "$20.10"); // 17.06 + 5.27, less 2.23
  await expectText(reading(page), "Se leyó como 1.5 ccf");
  await expectText(page.locator(".bill"), /Cargo base.*1 de septiembre de 2003/s);
  assert.match(await fragmentOf(page), /usage=1\.5$/);
  await button(page, "English").click();
  await expectTotal(page, "$20.10");
  assert.equal(await field(page, "usage").inputValue(), "1.5");
});

test("a half-typed number clears the total quietly, and gets its message on leaving", async (t) => {
  const page = await site.newPage(t);
  await page.clock.install();
  await page.goto(`${site.server.url}#${WATER}&usage=1`);
  await expectTotal(page, "$18.51");
  await page.clock.pauseAt(Date.now() + 600_000);
  await field(page, "usage").press("End");
  await page.keyboard.type(",5");
  await expectNoTotal(page);
  assert.equal(await page.locator(".error, [aria-invalid]").count(), 0);
  await page.keyboard.press("Tab");
  await expectText(page.locator("#error-usage"), "Did you mean 1.5?");
});

test("bad input names the field and what it accepts, and leaves no total", async (t) => {
  const page = await site.open(t, WATER);
  for (const [typed, message] of [
    ["-3", /negative.*from 0 to 100,000 ccf/],
    ["999999999999", /more than these rates cover.*from 0 to 100,000 ccf/],
    ["abc", /“abc” can’t be read as a number.*Enter a volume/],
    ["1e9", /“1e9” can’t be read as a number/],
    ["5 galons", /not a unit of volume\. Did you mean 5 gal/],
    ["", /needed for the bill.*Enter a volume/],
    ["<b>8</b>", /“<b>8<\/b>”/],
  ]) {
    await field(page, "usage").fill("8");
    await expectTotal(page, "$38.20");
    await field(page, "usage").fill(typed);
    await field(page, "usage").blur();
    await expectNoTotal(page);
    await expectText(page.locator("#error-usage"), message);
    await expectText(page.locator("#error-usage"), /^Water used: /);
    assert.equal(await field(page, "usage").getAttribute("aria-invalid"), "true");
    assert.match(await field(page, "usage").getAttribute("aria-describedby"), /error-usage/);
  }
});

test("a bad link says what is wrong with it, and leaves no total", async (t) => {
  const page = await site.open(t);
  for (const [fragment, message] of [
    ["tariff=albany-water-4826&usage=8", /no rates called “albany-water-4826”\. Did you mean albany-water-4862\?/],
    ["class=residental&usage=8", /“residental”\. Did you mean residential\?/],
    ["usage=8&metre=1", /“metre”\. Did you mean meter\?/],
    ["usage=8&meter=3", /Meter size: .*no figure for 3\. Choose 3\/4 or less, 1, 1-1\/4, 1-1\/2 or 2/],
    ["usage=8&location=outsde", /Location: .*Did you mean outside\?/],
    ["usage=8&usage.unit=acre", /“acre” is not a unit/],
    ["usage=8&fees=tamperin", /Did you mean tampering\?/],
    ["usage=8&meter=%E0%A4%A", /damaged at “meter=%E0%A4%A”/],
    ["usage=8&usage=9", /damaged at “usage=9”/],
    ["usage=8&on=yesterday", /Date of the bill: “yesterday” can’t be read as a date/],
    [`${SEWER}&usage=6`, /Fill in “Month of the bill”/],
    [`${SEWER}&usage=6&month=13`, /Month of the bill: 13 .*from 1 to 12/],
  ]) {
    await page.goto(`${site.server.url}#usage=8`);
    await expectTotal(page, "$38.20");
    await page.goto(`${site.server.url}#${fragment}`);
    await expectText(page.locator("tapbill-app main"), message);
    await expectNoTotal(page);
  }
  await page.goto(`${site.server.url}#usage=8&metre=1`);
  await button(page, "Use “meter”").click();
  await expectTotal(page, "$43.09"); // 22.50 + 21.06 + 4.32, less 4.79
});

test("a cleared field that has a default is not taken as zero", async (t) => {
  const page = await site.open(t, "tariff=albany-sewer-2548&class=millersburg&flow=1000&previous_flow=2400&residential_average=24");
  await expectTotal(page, "$1,094.58");
  await field(page, "previous_demand").fill("");
  await expectNoTotal(page);
});

test("two readings give the use, and a lower second one is asked about", async (t) => {
  const page = await site.open(t, WATER);
  await button(page, "Use meter readings").click();
  await page.locator('[name="usage.previous"]:focus').waitFor();
  await page.keyboard.type("9990");
  await page.keyboard.press("Tab");
  await page.keyboard.type("9998");
  await expectTotal(page, "$38.20");
  await field(page, "usage.previous").fill("9998");
  await field(page, "usage.current").fill("0004");
  await expectNoTotal(page);
  await button(page, "Yes: use 6 ccf").click();
  await expectTotal(page, "$34.31");
});

test("600 ccf for a house is billed, and one tap makes it cubic feet", async (t) => {
  const page = await site.open(t, WATER);
  await field(page, "usage").fill("600");
  await expectTotal(page, "$1,189.04");
  await button(page, "600 cubic feet").click();
  await expectTotal(page, "$34.31");
  assert.equal(await page.locator(".ask-back").count(), 0);
});

test("the people at home give a guess that shows its assumption", async (t) => {
  const page = await site.open(t, WATER);
  await button(page, "No bill?").click();
  await page.getByLabel("People at home").fill("3");
  await expectTotal(page, "$36.64"); // 3 × 60 × 30 gal is 7.2 ccf: 40.71, less 4.07
  await expectText(reading(page), "A rough guess, at 60 gal a person a day: 7.2 ccf");
});

test("a winter average is worked out from its months, and waits for all of them", async (t) => {
  const page = await site.open(t, `${SEWER}&month=7`);
  await button(page, "Work it out from each month").click();
  for (const [month, used] of Object.entries({ November: 4, December: 5, January: 6, February: 5, March: 4, April: 6 })) {
    await expectNoTotal(page);
    await page.getByLabel(month, { exact: true }).fill(String(used));
  }
  await expectTotal(page, "$60.43"); // 40.87 + 2 × 9.78
});

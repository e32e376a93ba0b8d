// What a figure means is honoured or questioned, and what isn't an answer never costs the total.
import assert from "node:assert/strict";
import { test } from "node:test";
import { flatTariff, publish } from "../support/publish.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { button, expectNoTotal, expectText, field, fragmentOf, SEWER, WATER } from "./helpers.mjs";

const site = await useSite();
const priced = (more) => flatTariff(2.5).replace("period =", `${more}\nperiod =`);
const files = {
  "chile.toml": priced('country = "CL"\nunit = "kl"'),
  "hundreds.toml": priced('unit = "cgal"'),
  "thousands.toml": priced('unit = "mcf"'),
  "peak.toml": flatTariff(2.5).replaceAll("usage", "pk_use"),
};
const others = await useSite(publish(Object.keys(files), { files }));
const unitMenu = (page) => page.getByLabel("Unit", { exact: true });

test("number marks are the tariff's country's, whatever the language", async (t) => {
  const page = await site.open(t, `${WATER}&usage.unit=gal&lang=es`);
  await field(page, "usage").fill("45,000");
  await expectTotal(page, "$139.60"); // 60.16 ccf: 17.06 + 21.06 + 116.99, less 15.51

  const chile = await others.open(t, "tariff=chile");
  await field(chile, "usage").fill("1.200,5");
  await expectTotal(chile, "$3.001,25");
  assert.match(await fragmentOf(chile), /usage=1,200\.5$/);
});

test("a decimal comma is put right with one tap, without leaving the field first", async (t) => {
  const page = await site.open(t, WATER);
  await field(page, "usage").pressSequentially("6,5");
  await expectNoTotal(page);
  await button(page, "Use 6.5").click();
  await expectTotal(page, "$35.28"); // 17.06 + 21.06 + 1.08, less 3.92
  await page.locator("#field-usage:focus").waitFor();
  assert.equal(await field(page, "usage").inputValue(), "6.5");

  await button(page, "Is my bill right?").click();
  await field(page, "billed").fill("35,28");
  await button(page, "Use 35.28").click();
  await expectText(page.locator("#verdict"), "matches");
});

test("a multiplier stands beside the readings, and goes with them", async (t) => {
  const page = await site.open(t, `${WATER}&usage.previous=100&usage.current=104`);
  await expectTotal(page, "$27.99"); // 17.06 + 14.04, less 3.11
  await page.getByLabel("Multiplier").fill("2");
  await expectTotal(page, "$38.20");
  await button(page, "Type one figure").click();
  await field(page, "usage").fill("8");
  await expectTotal(page, "$38.20");

  await page.goto(`${site.server.url}#${WATER}&usage=4&usage.multiplier=2`);
  await expectText(page.locator("#error-usage"), "only to two meter readings");
  await expectNoTotal(page);
  await button(page, "Leave it out").click();
  await expectTotal(page, "$27.99");
});

test("the unit menu names hundreds of gallons, Mcf and kilolitres", async (t) => {
  const page = await others.open(t);
  for (const [tariff, name] of Object.entries({ hundreds: "hundred gallons", thousands: "Mcf (1,000 cubic feet)", chile: "kilolitres" })) {
    await page.goto(`${others.server.url}#tariff=${tariff}`);
    await unitMenu(page).locator("option:checked", { hasText: name }).waitFor({ state: "attached" });
  }
});

test("a hauler's menu starts in gallons, and a bare number in a link still means ccf", async (t) => {
  const hauler = "tariff=albany-sewer-3969&class=waste-hauler";
  const page = await site.open(t, hauler);
  assert.equal(await field(page, "septic.unit").inputValue(), "gal");
  await field(page, "holding_tank").fill("0");
  await field(page, "septic").fill("1,000");
  await expectTotal(page, "$82.00");
  assert.match(await fragmentOf(page), /septic\.unit=gal/);

  await page.goto(`${site.server.url}#${hauler}&holding_tank=0&septic=1000`);
  await expectTotal(page, "$61,336.00");
  await field(page, "septic").fill("");
  await field(page, "septic").fill("1");
  assert.equal(await field(page, "septic.unit").inputValue(), "ccf");
});

test("a one-off fee is named by the total, and left out of the other views", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8&fees=returned-check&view=why`);
  await expectTotal(page, "$58.20");
  await expectText(page.locator("#total-caveat"), /\$20\.00 of this is charged only once.*\$38\.20 a month/);
  await expectText(page.locator(".total"), "$20.00 of this is one-off");
  assert.equal(await page.locator("#total-period").innerText(), "on this bill");
  await expectText(page.locator("#panel-why"), /left out here.*\$15\.35 even with no water.*\$22\.85/s);
  await page.locator("#open-compare").click();
  await expectText(page.locator("#difference"), "from $29.83 a month to $38.20 a month");
  await page.locator("#open-save").click();
  await expectText(page.locator("#saving"), "the bill is $38.20");
  await page.locator("#open-check").click();
  await field(page, "billed").fill("58.20");
  await expectText(page.locator("#verdict"), "matches");
});

test("a figure that looks like the dial's becomes the later of two readings", async (t) => {
  const page = await site.open(t, WATER);
  await expectText(page.locator("tapbill-app .lead"), "how much water you used");
  await field(page, "usage").fill("4821");
  await button(page, "It’s my meter’s reading").click();
  await page.locator('[name="usage.previous"]:focus').waitFor();
  await page.keyboard.type("4813");
  await expectTotal(page, "$38.20");
});

test("tracking keys never cost the total, and other unknown names still do", async (t) => {
  const page = await site.open(t);
  for (const added of ["?utm_source=mail&utm_medium=email", "&fbclid=IwAR0", "&gclid=1&mc_cid=2&mc_eid=3", "%3Futm_id%3D7"]) {
    await page.goto("about:blank");
    await page.goto(`${site.server.url}#${WATER}&usage=8${added}`);
    await running(page);
    await expectTotal(page, "$38.20");
    assert.equal(await fragmentOf(page), `${WATER}&usage=8`);
  }
  await page.goto(`${site.server.url}#${WATER}&usage=8?utm_source=mail&metre=1`);
  await expectText(page.getByRole("alert"), "“metre”");
  await expectNoTotal(page);

  await expectTotal(await others.open(t, "tariff=peak&pk_use=4&pk_campaign=spring"), "$10.00");
});

test("a day under a resolution that isn't on record gets no bill, for either service", async (t) => {
  const page = await site.open(t, "tariff=albany-water&on=1990-01-01&usage=8");
  await expectText(page.getByRole("alert"), /no bill for January 1, 1990.*Resolution 2922/);
  await expectNoTotal(page);

  await page.goto(`${site.server.url}#tariff=albany-sewer-2548&on=1990-01-01&usage=8&view=together`);
  await expectText(page.locator("#panel-together"), /no bill for January 1, 1990.*Resolution 2922/);
  assert.equal(await page.locator("#combined").count(), 0);
});

test("rates that have been replaced say so by the total, unless their day was asked for", async (t) => {
  const page = await site.open(t, "tariff=albany-water&usage=8");
  await expectTotal(page, "$38.20");
  await expectText(page.locator(".total"), "since replaced");
  await expectText(page.locator("#total-caveat"), "replaced by Resolution 5053");
  for (const [fragment, total] of [["tariff=albany-water&on=2003-08-31&usage=8", "$29.83"], [`${SEWER}&on=2018-01-15&month=1&usage=6`, "$70.21"]]) {
    await page.goto(`${site.server.url}#${fragment}`);
    await expectTotal(page, total);
    assert.equal(await page.locator("#total-caveat").innerText(), "");
  }
});

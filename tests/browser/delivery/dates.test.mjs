// A site that is published once changes over by itself on each start date.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { flatTariff, folderWith, publish } from "../support/publish.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { typeUsage } from "./bills.mjs";
import { holdEngine, host, keeps, visit } from "./visits.mjs";

/** One year's rates of a town, from July 1. */
function step(town, year, price, more = "") {
  const header = `series = "${town}-water"\nfrom = ${year}-07-01${more}`;
  return [`${town}-${year}.toml`, flatTariff(price, `Town of ${town}`).replace(/from = .*/, header)];
}

function publishSteps(steps, settings) {
  return publish(
    steps.map(([name]) => name),
    { files: Object.fromEntries(steps), settings },
  );
}

const STEPS = [step("elm", 2093, 9, "\nproposed = true"), step("elm", 2020, 3), step("elm", 2091, 4), step("elm", 2092, 5)];
const folder = publishSteps(STEPS);
const site = await useSite(folder);
// Far from Greenwich, where the device's date is not the date in UTC.
const PACIFIC = { timezoneId: "America/Los_Angeles" };
const [EVE, MORNING] = ["2091-06-30T23:30-07:00", "2091-07-01T00:30-07:00"];

async function expectOn(page, time, url, total) {
  await page.clock.setFixedTime(time);
  await visit(page, url);
  await expectTotal(page, total);
}

test("the default follows the device's date, fetches only that tariff first, and is never a proposal", async (t) => {
  for (const [time, total, id] of [
    [EVE, "$6.00", "elm-2020"],
    [MORNING, "$8.00", "elm-2091"],
    ["2099-01-01T12:00Z", "$10.00", "elm-2092"],
  ]) {
    const page = await site.newPage(t, PACIFIC);
    await page.route("**/tariffs/*", (route) => (route.request().url().includes(id) ? route.continue() : route.abort()));
    const release = await holdEngine(page);
    page.waitForRequest(`**/tariffs/${id}.*`).then(release);
    await expectOn(page, time, `${site.server.url}#usage=2`, total);
  }
});

test("a tariff's id stays put, in a link and as the default", async (t) => {
  const page = await site.newPage(t, PACIFIC);
  await expectOn(page, MORNING, `${site.server.url}#tariff=elm-2020&usage=2`, "$6.00");
  const fixed = await host(t, publishSteps(STEPS, 'default_tariff = "elm-2020"'));
  await expectOn(page, MORNING, `${fixed.url}#usage=2`, "$6.00");
});

test("what is typed into a form drawn for earlier rates is billed under the day's", async (t) => {
  const page = await site.newPage(t, PACIFIC);
  await page.clock.setFixedTime(MORNING);
  const release = await holdEngine(page);
  await page.goto(site.server.url);
  await page.fill("#field-usage", "2");
  release();
  await expectTotal(page, "$8.00");
});

test("a saved copy changes over", async (t) => {
  const live = await site.newPage(t, PACIFIC);
  await live.clock.setFixedTime(EVE);
  await live.goto(site.server.url);
  await typeUsage(live, { usage: "2", total: "$6.00" });
  const [download] = await Promise.all([live.waitForEvent("download"), live.click("#save-copy")]);
  const path = join(folderWith(), "copy.html");
  await download.saveAs(path);

  const copy = await site.newPage(t, { ...PACIFIC, offline: true });
  await expectOn(copy, EVE, pathToFileURL(path).href, "$6.00");
  await expectOn(copy, MORNING, pathToFileURL(path).href, "$8.00");
});

test("offline, a long series and one that the page doesn't list both change over", async (t) => {
  const long = Array.from({ length: 30 }, (_, at) => step("elm", 2090 + at, at + 3));
  const large = publishSteps([...long, step("oak", 2020, 6), step("oak", 2091, 7)]);
  const server = await host(t, large);
  const page = await site.newPage(t, { ...PACIFIC, serviceWorkers: "allow" });
  await expectOn(page, EVE, `${server.url}#tariff=oak-water&usage=2`, "$12.00");
  await keeps(page, large, "oak-2091");

  server.down = true;
  await expectOn(page, MORNING, `${server.url}#tariff=oak-water&usage=2`, "$14.00");
  await expectOn(page, MORNING, `${server.url}#usage=2`, "$8.00");
  await expectOn(page, "2119-07-02T12:00Z", `${server.url}#usage=2`, "$64.00");
});

test("the snippet page can name a series, or one of its tariffs", async (t) => {
  const page = await site.newPage(t, PACIFIC);
  await page.clock.setFixedTime(MORNING);
  await page.goto(`${site.server.url}embed.html`);
  for (const [label, name, total] of [
    ["The rates in force each day", "elm-water", "$8.00"],
    ["Proposed: Resolution 1, from July 1, 2093", "elm-2093", "$18.00"],
  ]) {
    await page.selectOption("#tariff", { label });
    assert.ok((await page.inputValue("#snippet")).includes(`#tariff=${name}"`));
    await running(page.frameLocator("#preview iframe"));
    await typeUsage(page.frameLocator("#preview iframe"), { usage: "2", total });
  }
});

test("a plain sheet has the years as columns, and labels coming and proposed rates in words that stay true", async (t) => {
  const page = await site.newPage(t, { javaScriptEnabled: false });
  await page.goto(`${site.server.url}rates/en/elm-2091.html`);
  const text = await page.innerText("main");
  assert.match(text, /from July 1, 2091/i);
  assert.doesNotMatch(text, /took effect|will |coming|today|current/i);
  assert.match(await page.locator("tr", { hasText: "$4.00" }).innerText(), /\$3\.00[^]*\$4\.00[^]*\$5\.00/);

  await page.goto(`${site.server.url}rates/en/elm-2093.html`);
  assert.match(await page.title(), /Proposed/);
  assert.match(await page.innerText("main .card >> nth=0"), /proposed/i);
});

const WHOLE_BILL = `format = 1
service = "Utility bill"
services = { water = "elm-water", sewer = "elm-sewer" }
classes.home.services = { water = "home", sewer = "home" }
`;

test("a combined bill can be the default, changes with either service, and has sections on its sheet", async (t) => {
  const [, water] = step("elm", 2020, 3);
  const sewer = (year, price) => step("elm", year, price)[1].replace("elm-water", "elm-sewer").replace('"Water"', '"Sewer"');
  const files = { "water.toml": water, "sewer-1.toml": sewer(2020, 1), "sewer-2.toml": sewer(2091, 2), "bill.toml": WHOLE_BILL };
  const server = await host(t, publish(Object.keys(files), { files, settings: 'default_tariff = "bill"' }));
  const page = await site.newPage(t, PACIFIC);
  await expectOn(page, EVE, `${server.url}#usage=2`, "$8.00");
  await expectOn(page, MORNING, `${server.url}#usage=2`, "$10.00");

  const plain = await site.newPage(t, { javaScriptEnabled: false });
  await plain.goto(server.url);
  await plain.getByRole("link", { name: "See the rates" }).click();
  await plain.getByRole("heading", { level: 3, name: "Sewer" }).waitFor();
  assert.match(await plain.innerText("main"), /Water[^]*\$3\.00[^]*Sewer[^]*\$1\.00/);
});

// Takes the pictures of the tutorial and the README again, from dist/: node --test docs/tutorial/pictures.mjs
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { RIVERBEND, card, enter, enterRiverbend, form, openPart, press, typeBill } from "../../tests/browser/editor/clerk.mjs";
import { choose, mapTown, openImpact, rateAll } from "../../tests/browser/editor/customers.mjs";
import { download, goTo, newContext, openEditor } from "../../tests/browser/editor/helpers.mjs";
import { DIST, ROOT } from "../../tests/browser/support/paths.mjs";
import { serve } from "../../tests/browser/support/server.mjs";
import { RATES, csv } from "../../tests/browser/support/town.mjs";

const viewport = { width: 1200, height: 760 };

/** `top` is brought to the top of the window first. */
async function take(page, name, top) {
  await page.evaluate(() => document.activeElement.blur());
  await (top ? top.evaluate((element) => element.scrollIntoView()) : page.evaluate(() => scrollTo(0, 0)));
  await page.screenshot({ path: join(ROOT, "docs", `${name}.png`) });
}

test("the tutorial", async (t) => {
  const page = await openEditor(t, { viewport });
  await page.getByRole("link", { name: "Answer a few questions" }).click();
  await enter(form(page), RIVERBEND);
  await take(page, "tutorial/questions");
  await page.goBack();
  await enterRiverbend(page);
  await typeBill(page, "Bill 1: House", { "Water used": "12,500", "Total on the bill": "65.60" });
  await take(page, "tutorial/bill", card(page, "Bill 1: House"));
  const outside = { "Water used": "30000", "Meter size": "1 inch", Location: "Outside the city", "Total on the bill": "200" };
  await typeBill(page, "Bill 2: Business", outside);
  await goTo(page, "The rates");
  await openPart(page, "House");
  await take(page, "tutorial/rates", card(page, "Water"));
  await goTo(page, "Publish");
  await page.frameLocator("iframe").locator("#field-usage").fill("12,500");
  await take(page, "tutorial/publish");
  await goTo(page, "Next year's rates");
  await enter(form(page), { "First day of the new rates": "2027-07-01", "Document that sets them": "Resolution 27-3", Rise: "4" });
  await press(form(page), "Add next year’s rates");
  await take(page, "tutorial/next-year");
});

test("a customer file and the report", async (t) => {
  const page = await openImpact(t, { name: "rates.toml", buffer: RATES }, { viewport });
  await choose(page, "march.csv", csv());
  await mapTown(page, "march.csv");
  await take(page, "impact-file", page.getByRole("heading", { name: "Columns" }));
  await rateAll(page, "5,005");
  await page.goto(pathToFileURL(await download(page, "Download the report")).href);
  await page.setViewportSize({ width: 920, height: 700 });
  await take(page, "impact-report");
});

test("the resident's page", async (t) => {
  const server = await serve(DIST);
  t.after(server.close);
  const page = await (await (await newContext(t)).browser().newContext({ viewport })).newPage();
  await page.goto(`${server.url}#tariff=albany-water-4862&class=residential&usage=8`);
  await page.locator("tapbill-app table summary").nth(1).click();
  await take(page, "screenshot");
});

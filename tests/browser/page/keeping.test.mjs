// A link, a sheet of paper and a spreadsheet.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, expectText, WATER } from "./helpers.mjs";

const site = await useSite();

test("the copied link opens the same bill", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`, { permissions: ["clipboard-read", "clipboard-write"] });
  await button(page, "Copy link").click();
  await expectText(page.locator(".status"), "Link copied");
  const other = await site.newPage(t);
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expectTotal(other, "$38.20");
});

test("the CSV holds each line, the total and the date", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const rows = (await readFile(await download.path(), "utf8")).split("\r\n");
  assert.equal(rows[0], '\ufeff"Line","Quantity","Unit","Unit price","Amount","Working","Source"');
  assert.match(rows[3], /^"Water, over 6 ccf",2,"ccf",2\.16,4\.32,"2 ccf \(after the first 6 ccf\) × \$2\.16 = \$4\.32","Resolution 4862/);
  assert.match(rows[4], /^"In-city discount",,"",,-4\.24,/);
  assert.equal(rows[5], '"Total",,,,38.20,,');
  assert.ok(rows.some((row) => row.includes("September 1, 2003")));
});

test("even the longest bill prints on one page, with its answers and working", async (t) => {
  const longest = "tariff=albany-sewer-3969&class=industrial&flow=596137gal&bod=62096&ss=11151&flow_meter=gallons&location=outside";
  const page = await site.open(t, `${longest}&lang=es&view=why&theme=dark`);
  await expectTotal(page, "$42,739.95");
  await page.emulateMedia({ media: "print" });
  // Added after the page's own listener, so it sees what goes to the printer.
  await page.evaluate(() => addEventListener("beforeprint", () => (window.printed = document.body.innerText)));
  const pdf = (await page.pdf({ format: "Letter" })).toString("latin1");
  assert.equal(pdf.match(/\/Type \/Page\b/g).length, 1);
  assert.match(await page.evaluate(() => window.printed), /Sólidos suspendidos: 11,151 lb.*62,096 lb × \$0\.327/s);
  await page.locator(".lines details[open]").first().waitFor({ state: "detached" });
});

test("the Print button prints the working too", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  // A browser fires both events before print() returns, with no pause in which the app could render.
  await page.evaluate(() => {
    window.print = () => {
      dispatchEvent(new Event("beforeprint"));
      window.printed = document.body.innerText;
      dispatchEvent(new Event("afterprint"));
    };
  });
  await button(page, "Print").click();
  const printed = await page.waitForFunction(() => window.printed);
  assert.match(await printed.jsonValue(), /2 ccf \(after the first 6 ccf\) × \$2\.16/);
});

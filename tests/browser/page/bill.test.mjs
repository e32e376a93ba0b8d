// The main job: pick, type, and see the bill.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { button, cells, expectNoTotal, expectText, field, fragmentOf, PHONE, SEWER, WATER } from "./helpers.mjs";

const site = await useSite();

test("on a phone, one number and one tap give a total that stays in view", async (t) => {
  const page = await site.open(t, "", PHONE);
  const inView = () => page.locator("#total").evaluate((total) => {
    const { left, top, width, height } = total.getBoundingClientRect();
    return document.elementFromPoint(left + width / 2, top + height / 2) === total;
  });
  await expectNoTotal(page);
  await page.getByLabel("Water used").click();
  await page.keyboard.type("8");
  await expectTotal(page, "$38.20");
  assert.ok(await inView());
  await page.locator("#open-rates").scrollIntoViewIfNeeded();
  assert.ok(await inView());
  assert.deepEqual(await cells(page.locator(".lines tbody tr, .lines tfoot tr")), [
    ["Base charge", "$17.06"],
    ["Water, first 6 ccf", "$21.06"],
    ["Water, over 6 ccf", "$4.32"],
    ["In-city discount", "−$4.24"],
    ["Total", "$38.20"],
  ]);
  await expectText(page.locator(".about"), /took effect on September 1, 2003.*repealed on October 13, 2004.*water only/s);
});

test("Sweet Home's own example is $70.21, and the form asks only what the month needs", async (t) => {
  const page = await site.newPage(t);
  await page.clock.setFixedTime("2026-07-15T12:00:00");
  await page.goto(site.server.url);
  await page.getByLabel("Utility and service").selectOption({ label: "Sweet Home, Oregon: Sewer" });
  await field(page, "winter_average").waitFor();
  assert.equal(await field(page, "month").inputValue(), "7");
  assert.equal(await field(page, "usage").count(), 0);
  await page.getByLabel("Month of the bill").selectOption({ label: "January" });
  await field(page, "usage").pressSequentially("6");
  await expectTotal(page, "$70.21");
  assert.equal(await field(page, "winter_average").count(), 0);
  await page.locator("summary", { hasText: "Sewer use" }).click();
  await expectText(page.locator("details[open]"), /3 ccf \(after the first 3 ccf\) × \$9\.78 = \$29\.34.*Resolution 24 for 2017, Commodity Charge/s);
});

test("the bill follows each keystroke, and the field keeps its focus and caret", async (t) => {
  const page = await site.open(t, WATER);
  await field(page, "usage").click();
  await page.keyboard.type("2");
  await expectTotal(page, "$21.67"); // 17.06 + 7.02, less 2.41
  await page.keyboard.press("Home");
  await page.keyboard.type("1");
  await expectTotal(page, "$45.97"); // 17.06 + 21.06 + 12.96, less 5.11
  await page.keyboard.type("x");
  await expectNoTotal(page);
  await page.keyboard.press("Backspace");
  await expectTotal(page, "$45.97");
  assert.deepEqual(await page.evaluate(() => [document.activeElement.name, document.activeElement.selectionStart]), ["usage", 1]);
});

test("reload, back and forward keep the answers", async (t) => {
  const page = await site.open(t);
  await field(page, "usage").fill("8");
  await page.getByLabel("Outside the city").check();
  await expectTotal(page, "$42.44");
  assert.equal(await fragmentOf(page), `${WATER}&usage=8&location=outside`);
  await page.reload();
  await expectTotal(page, "$42.44");
  await field(page, "class").selectOption("millersburg-residential");
  await expectTotal(page, "$37.58"); // 12.11 + 14.94 + 3.06, and 24.8% of it, 7.47
  await page.goBack();
  await expectTotal(page, "$42.44");
  assert.equal(await field(page, "class").inputValue(), "residential");
  assert.ok(await page.getByLabel("Outside the city").isChecked());
  await page.goForward();
  await expectTotal(page, "$37.58");
  assert.equal(await field(page, "usage").inputValue(), "8");
});

test("a date picks the rates of its time, and says when the texts leave that open", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  await button(page, "Use earlier rates").click();
  await field(page, "on").fill("2003-08-31");
  await expectTotal(page, "$29.83");
  assert.equal(await page.locator(".bill .notice").count(), 0);
  await field(page, "on").fill("1989-06-01");
  await expectTotal(page, "$15.14");
  await expectText(page.locator(".bill .notice"), /June 1, 1989 is unknown/);
  await field(page, "tariff.earlier").selectOption("albany-water-2809");
  await expectTotal(page, "$13.76");

  await page.goto(`${site.server.url}#tariff=albany-sewer&on=1980-01-01&usage=8`);
  await expectText(page.getByRole("alert"), /January 1, 1980 is unknown/);
  await expectNoTotal(page);
  await button(page, "Use the newest rates").click();
  await expectTotal(page, "$46.06"); // 37.32 + 3.28 + 5.46
});

test("rates published ahead of their start say so", async (t) => {
  const page = await site.newPage(t);
  await page.clock.setFixedTime("2003-08-31T12:00:00");
  await page.goto(`${site.server.url}#${WATER}&usage=8`);
  await expectText(page.locator(".bill .notice"), "not in force yet. They start on September 1, 2003");
});

test("a fee is added after the discount, and one at cost asks for the cost", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  await button(page, "Add a fee").click();
  await page.getByLabel("Returned check").check();
  await expectTotal(page, "$58.20");
  await page.getByLabel("Main extension, at cost").check();
  await expectNoTotal(page);
  await field(page, "main_extension_cost").fill("1,000");
  await expectTotal(page, "$1,208.20");
});

test("the awkward bills say what they must", async (t) => {
  const page = await site.open(t, "tariff=albany-sewer-3969&class=laundry&usage=80&residential_average=24");
  await expectTotal(page, "$141.78");
  await expectText(page.locator(".about"), /doubtful.*\$127\.38/s); // 72 × 0.35 for 72 × 0.55

  await page.goto(`${site.server.url}#tariff=albany-water-4862&class=hydrant-meter&usage=10&months=2&relocations=1`);
  await expectTotal(page, "$212.58");
  await expectText(page.locator(".lines tfoot"), /Refundable deposit \(not in the total\).*\$75\.00/s);

  await page.goto(`${site.server.url}#tariff=albany-water-4862&class=north-albany`);
  await expectText(page.locator(".bill"), "sets its own rates");
  await expectNoTotal(page);

  await page.goto(`${site.server.url}#tariff=sweet-home-sewer-2017-24&class=commercial&usage=10`);
  await page.getByLabel("Or enter it in mg/L").pressSequentially("450");
  await expectTotal(page, "$143.17");
  assert.ok(await page.getByRole("radio", { name: "Medium" }).isChecked());
  await page.getByRole("radio", { name: "Low" }).check();
  await expectTotal(page, "$126.17");
});

test("the rate sheet has every class, and leads back to the bill", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  await button(page, "All rates and fees").click();
  await page.locator(".rates").waitFor();
  assert.equal(await page.locator('.rates h2[id^="class-"]').count(), 8);
  const rows = await cells(page.locator(".lookup tr"));
  assert.ok(rows.some((row) => row.join("|") === "10 inch or more|$447.50|9,200 cu ft|$894.98"), JSON.stringify(rows));
  for (const words of ["First 600 cu ft: $3.51 per ccf", "Returned check", "ORS 82.300", "franchise fee"]) {
    await expectText(page.locator(".rates"), words);
  }
  await button(page, "Back to your bill").click();
  await expectTotal(page, "$38.20");
});

test("what a host locks has no control", async (t) => {
  const page = await site.open(t, `${SEWER}&month=1&usage=6&lang=es&theme=dark&lock=tariff,class,lang,theme`);
  await running(page);
  await expectTotal(page, "$70.21");
  assert.equal(await page.locator("[name=tariff], [name=class], [name=theme], .languages").count(), 0);
});

// How the forms behave under a clerk's hands: half-typed figures, slips, the keyboard, and screen readers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/paths.mjs";
import { RIVERBEND, card, enter, field, form, openPart, paste, press, start, typeBill } from "./clerk.mjs";
import { goTo, openEditor, openFiles, savedCopy } from "./helpers.mjs";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TUTORIAL = join(ROOT, "docs/tutorial/rates/water-2025.toml");
const RATES = readFileSync(TUTORIAL, "utf8");

async function openTutorial(t, options) {
  const page = await openEditor(t, options);
  await openFiles(page, TUTORIAL);
  return page;
}

const saved = async (page) => readFileSync(join(await savedCopy(page), "rates/water-2025.toml"), "utf8");
const isFocused = (control) => control.and(control.page().locator(":focus")).waitFor();

test("retyping a figure key by key keeps its unit and changes only that figure", async (t) => {
  const page = await openTutorial(t);
  const end = field(form(page), "End of block 1");
  await end.fill("");
  await end.pressSequentially("12,000");
  await form(page).getByText("Over 12,000 gallons").waitFor();
  const size = field(form(page), "Meter size, row 3");
  await size.fill("");
  await size.pressSequentially("1-1/4");
  assert.equal(await saved(page), RATES.replace('"10,000 gal"', '"12000 gal"').replace('"1-1/2" =', '"1-1/4" ='));
});

test("a slip stays in its box with a message, and the file keeps the last good figure", async (t) => {
  const page = await openTutorial(t);
  const price = field(form(page), "Price in block 1");
  await price.fill("");
  await price.pressSequentially("4,25");
  await price.press("Tab");
  await form(page).getByText("Write decimals with a point").waitFor();
  assert.equal(await price.inputValue(), "4,25");
  assert.equal(await price.getAttribute("aria-invalid"), "true");
  assert.equal(await saved(page), RATES);
});

test("undo takes back a run of typing, and a pasted table", async (t) => {
  const page = await openTutorial(t);
  await paste(field(form(page), "End of block 1"), "2,001 - 5,000 $1.00\n5,001 - 9,000 $2.00\nOver 9,000 $3.00");
  await form(page).getByText("5,000 to 9,000 gallons").waitFor();
  await field(form(page), "Percentage").pressSequentially("12");
  await press(page, "Undo");
  assert.equal(await field(form(page), "Percentage").inputValue(), "25");
  await press(page, "Undo");
  assert.equal(await saved(page), RATES);
});

test("a bill that differs shows the difference line by line, and the total is never filled in", async (t) => {
  const page = await openTutorial(t);
  await enter(form(page), { "Price in block 2": "5.06" });
  const bill = await typeBill(page, "Bill 3: House", { "Water used": "20,000" });
  assert.equal(await field(bill, "Total on the bill").inputValue(), "");
  assert.doesNotMatch(await bill.innerText(), /102\.20/);
  // 18.00 + 8 × 4.20 + 10 × 5.60.
  await enter(bill, { "Total on the bill": "107.60" });
  await bill.getByText("The rates come to $5.40 less than this bill.").waitFor();
  await bill.getByRole("table").getByRole("textbox").last().fill("56.00");
  await bill.getByRole("row").last().getByText("$5.40 less").waitFor();
});

test("the focus follows what is added and removed, and a refusal says what is in the way", async (t) => {
  const page = await openTutorial(t);
  await form(page).getByRole("button", { name: "Add a row" }).press("Enter");
  await isFocused(field(form(page), "Meter size, row 4"));
  await form(page).getByRole("button", { name: "Remove: row 4" }).press("Enter");
  await card(page, "Base charge").locator(":focus").waitFor();
  await enter(form(page), { "New charge’s name": "Meter rent" });
  await field(form(page), "New charge’s name").press("Enter");
  await isFocused(field(card(page, "Meter rent"), "Amount"));
  await card(page, "Meter rent").getByRole("button", { name: "Move up" }).press("Enter");
  await isFocused(card(page, "Meter rent").getByRole("button", { name: "Move up" }));
  await openPart(page, "Questions");
  await press(form(page), "Remove: Location");
  await form(page).getByRole("alert").getByText("“Outside-city surcharge” in House").waitFor();
});

test("the first questions say which answer is missing", async (t) => {
  const page = await openEditor(t);
  await page.getByRole("link", { name: "Answer a few questions" }).click();
  await enter(form(page), { ...RIVERBEND, "Bills show use in": "Choose…" });
  await press(form(page), "Go on to the figures");
  await form(page).getByText("Choose the unit.").waitFor();
  await isFocused(field(form(page), "Bills show use in"));
});

for (const [width, colorScheme] of [[1024, "light"], [360, "dark"]]) {
  test(`every form passes axe and fits ${width} pixels: ${colorScheme}`, async (t) => {
    const options = { viewport: { width, height: 800 }, colorScheme };
    const check = async (page, name) => {
      const closed = form(page).getByRole("button", { expanded: false });
      while (await closed.count()) await closed.first().click();
      if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
      const faults = await page.evaluate(async () => {
        const { violations } = await window.axe.run("main", { preload: false, rules: { "target-size": { enabled: true } } });
        return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      });
      assert.deepEqual(faults, [], name);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth), `${name} is too wide`);
    };
    const fresh = await openEditor(t, options);
    await fresh.getByRole("link", { name: "Answer a few questions" }).click();
    await field(form(fresh), "Service").waitFor();
    await check(fresh, "the first questions");
    await fresh.goBack();
    await start(fresh, RIVERBEND);
    await check(fresh, "rates with figures to fill in");

    const page = await openTutorial(t, options);
    await enter(form(page), { "Price in block 2": "5.06" });
    await openPart(page, "Later years");
    await enter(form(page), { "First day of a later year": "2026-07-01" });
    await press(form(page), "Add the year");
    await openPart(page, "Translations");
    await press(form(page), "Add the language");
    const parts = ["Business", "Add a kind of account", "Questions", "Fees", "Notes", "Named figures", "Later years", "Translations"];
    for (const part of parts) {
      await openPart(page, part);
      await check(page, part);
    }
    for (const task of ["The utility", "Real bills", "Next year's rates"]) {
      await goTo(page, task);
      await check(page, task);
    }
  });
}

// Opening files, and saving them again.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { BIN, ROOT } from "../support/paths.mjs";
import { flatTariff } from "../support/publish.mjs";
import { assertSameFiles, filesIn, flat, RIVERBEND, zipOf } from "./files.mjs";
import { downloadSite, expectTotal, goTo, openEditor, openFiles, pickFiles, preview, rewrite, savedCopy } from "./helpers.mjs";

const SAMPLES = join(ROOT, "crates/tapbill-read/tests/owrs/samples");
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, bytes]) => [folder + name, bytes]));
const picked = (files) => Object.entries(files).map(([name, buffer]) => ({ name: basename(name), buffer }));
const savedRates = async (page) => filesIn(join(await savedCopy(page), "rates"));

/** Shows each file in each form, which must change nothing. */
async function lookAtAll(page, count) {
  const menu = page.getByLabel("Working on");
  assert.equal(await menu.locator("option").count(), count);
  for (const task of ["The utility", "The rates", "Real bills"]) {
    await goTo(page, task);
    // In the page, since a round trip for each file would take most of the test's time.
    const faulty = await menu.evaluate(async (select) => {
      const faulty = [];
      for (const { value } of [...select.options]) {
        select.value = value;
        select.dispatchEvent(new Event("change", { bubbles: true }));
        await new Promise((resolve) => setTimeout(resolve));
        if (/Needs a fix|out of date/.test(document.body.textContent)) faulty.push(value);
      }
      return faulty;
    });
    assert.deepEqual(faulty, []);
  }
}

test("every built-in tariff opens in the forms and is saved unchanged", async (t) => {
  const files = picked(filesIn(join(ROOT, "tariffs"))).filter(({ name }) => name.endsWith(".toml"));
  const page = await openEditor(t);
  await openFiles(page, files);
  await lookAtAll(page, files.length);
  assertSameFiles(await savedRates(page), Object.fromEntries(files.map(({ name, buffer }) => [name, buffer])));
});

test("so is every file of the cookbook", async (t) => {
  const files = filesIn(join(ROOT, "docs/cookbook"));
  const page = await openEditor(t);
  await openFiles(page, zipOf(under("rates/", files)));
  await lookAtAll(page, Object.keys(files).length);
  assertSameFiles(await savedRates(page), files);
});

test("so is an OWRS file, and converting it gives what `tapbill import` does", async (t) => {
  const files = Object.fromEntries(Object.entries(filesIn(SAMPLES)).filter(([name]) => name.endsWith(".owrs")));
  const page = await openEditor(t);
  await openFiles(page, picked(files));
  assertSameFiles(await savedRates(page), files);

  const imported = {};
  for (const name of Object.keys(files)) {
    await page.getByLabel("Working on").selectOption(`rates/${name}`);
    await page.getByRole("button", { name: "Convert these rates" }).click();
    const toml = execFileSync(BIN, ["import", name], { cwd: SAMPLES, stdio: "pipe" });
    imported[name.replace(".owrs", ".toml")] = toml;
  }
  await lookAtAll(page, Object.keys(files).length);
  assertSameFiles(await savedRates(page), imported);
});

test("a file keeps its encoding and line ends, and an edit changes only its own bytes", async (t) => {
  const text = (price) => flatTariff(price, "Ville d'Été").replaceAll("\n", "\r\n");
  const encodings = [
    (price) => Buffer.from(`\ufeff${text(price)}`),
    (price) => Buffer.from(`\ufeff${text(price)}`, "utf16le"),
    (price) => Buffer.from(text(price), "latin1"),
  ];
  const page = await openEditor(t);
  for (const encode of encodings) {
    // Notepad adds the ending.
    await openFiles(page, { name: "water.toml.txt", buffer: encode("2.00") });
    assertSameFiles(await savedRates(page), { "water.toml": encode("2.00") });
    await rewrite(page, "2.00", "2.50");
    assert.match(await page.getByLabel("The file's text").inputValue(), /Ville d'Été/);
    assertSameFiles(await savedRates(page), { "water.toml": encode("2.50") });
    await goTo(page, "Add or remove rates");
  }
});

test("a dropped file opens, and so does a zip that was packed again inside a folder", async (t) => {
  const page = await openEditor(t);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "water.toml"));
    return transfer;
  }, flatTariff(3));
  await page.locator("body").dispatchEvent("drop", { dataTransfer });
  await preview(page).getByRole("textbox").fill("2");
  await expectTotal(page, "$6.00");

  const files = { "site.toml": 'name = "Kept"\n', "rates/sewer.toml": flatTariff(4) };
  await goTo(page, "Add or remove rates");
  await openFiles(page, zipOf({ ...under("2025/", files), "__MACOSX/2025/rates/._sewer.toml": "\0", "2025/rates/../x.toml": "" }));
  assertSameFiles(filesIn(await savedCopy(page)), files);
});

test("a wrong, damaged or oversized file or zip gets a message, and leaves the work alone", async (t) => {
  const whole = zipOf({ "rates/sewer.toml": flatTariff(4) }).buffer;
  const flipped = whole.map((byte, at) => (at === 60 ? ~byte : byte));
  const cases = [
    [{ name: "rates.pdf", buffer: "%PDF-1.7\n\0\0" }, /“rates.pdf” is not a rate file/],
    [{ name: "Cargo.toml", buffer: '[package]\nname = "x"\n' }, /is not a rate file/],
    [zipOf({ "xl/workbook.xml": "<x/>" }, "rates.xlsx"), /is not a rate file.*paste/],
    [{ name: "water.toml", buffer: "" }, /is empty/],
    [{ name: "water.toml", buffer: flatTariff(9).slice(0, -8) }, /is damaged at line 8/],
    [{ name: "water.toml", buffer: flatTariff(9).padEnd(2_000_001, "#") }, /larger than the limit of 2 MB/],
    [[flat(9), { name: "photo.png", buffer: "\x89PNG\0" }], /“photo.png” is not a rate file/],
    [{ name: "site.zip", buffer: whole.slice(0, -30) }, /“site.zip” is damaged/],
    [{ name: "other.zip", buffer: flipped }, /“other.zip” is damaged/],
    [zipOf({ "notes.txt": "Hello" }), /holds no rate files/],
    [zipOf({ "rates/water.toml": Buffer.alloc(30_000_000, "#") }), /“rates\/water.toml”, which is larger than the limit/],
  ];
  const page = await openEditor(t);
  await openFiles(page, flat(3));
  await goTo(page, "Add or remove rates");
  for (const [files, message] of cases) {
    await pickFiles(page, files);
    await page.getByRole("alert").getByText(message).waitFor();
  }
  assertSameFiles(await savedRates(page), { "water.toml": flatTariff(3) });
});

test("the text view marks an error, and the preview says that it is out of date until that is mended", async (t) => {
  const page = await openEditor(t);
  await openFiles(page, RIVERBEND);
  await preview(page).getByLabel("Water used").fill("12,500");
  await expectTotal(page, "$65.60");

  await rewrite(page, "percent = 25", "percnt = 25");
  await preview(page).getByText("out of date").waitFor();
  await page.locator("mark").getByText("percnt").waitFor();
  const text = readFileSync(RIVERBEND, "utf8");
  const at = text.indexOf("percent = 25");
  await page.getByRole("button", { name: `Go to line ${text.slice(0, at).split("\n").length}` }).first().click();
  await page.keyboard.press("Delete");
  assert.equal((await page.getByLabel("The file's text").inputValue()).slice(at, at + 5), "ercnt");

  await rewrite(page, "ercnt", "percent");
  await rewrite(page, "price = 5.60", "price = 6.00");
  // 18.00 + 8 × 4.20 + 2.5 × 6.00. The file's real bills now differ, but it still gives bills.
  await expectTotal(page, "$66.60");
  assert.equal(await preview(page).getByText("out of date").count(), 0);
});

test("an example opens with the files that it builds on, and publishes", async (t) => {
  const page = await openEditor(t);
  await page.getByRole("link", { name: "Start from an example" }).click();
  await page.getByRole("button", { name: "Several services, one bill" }).click();
  await preview(page).getByRole("textbox").first().fill("16");
  // The total of the city's sample bill, which the recipe records.
  await expectTotal(page, "$139.01");
  assert.equal(Object.keys(filesIn(join(await downloadSite(page), "rates"))).length, 5);
});

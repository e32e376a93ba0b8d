// A customer file in the editor: seeing and correcting how it is read, rating it, and checking the billing system.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import XLSX from "xlsx";
import { MAPPING, RATES, csv } from "../support/town.mjs";
import { assertAccessible } from "./axe.mjs";
import { enter, form } from "./clerk.mjs";
import { choose, openImpact, pick, rateAll, readAs, settled } from "./customers.mjs";
import { flat } from "./files.mjs";
import { download, goTo, pickFiles, rewrite, savedCopy } from "./helpers.mjs";

const TOWN = { name: "rates.toml", buffer: RATES };
const firstRows = (page) => page.getByRole("group", { name: "The first rows" });
const shows = (scope, words) => scope.getByText(words).first().waitFor();
const status = (page, task) => page.getByRole("navigation", { name: "Tasks" }).getByRole("listitem").filter({ hasText: task });

async function assertNoOption(page) {
  await settled(page);
  assert.doesNotMatch(await form(page).innerText(), /--[a-z]|`/);
}

test("each doubt about a file is settled with a menu, and no message names an option", async (t) => {
  const page = await openImpact(t, TOWN);
  await choose(page, "export.csv", "Acct;Cons;Factor;Locaton\n007;4,500;10;outside\n008;12,000;1;inside\n");
  await shows(form(page), "No column is known yet");
  await assertNoOption(page);
  await readAs(page, "Cons", "Water used");
  await shows(form(page), "No column says what kind of account");
  await assertNoOption(page);
  await pick(page, "Kind of account, if blank", "House");
  await shows(form(page), "Is the column “Locaton” meant to be “Location”?");
  await assertNoOption(page);
  await readAs(page, "Locaton", "Location");
  await shows(form(page), "looks like a multiplier");
  await assertNoOption(page);
  await readAs(page, "Factor", "Ignore");
  await shows(firstRows(page), "may have a decimal mark or a thousands mark");
  await assertNoOption(page);
  await page.getByText("Header, numbers and dates").click();
  await pick(page, "Numbers", "1,234.5");
  // (18.00 + 18.90 + 27.68) × 1.25, and 18.00 + 33.60 + 22.60 + 73.80.
  await shows(firstRows(page), "$80.73");
  await shows(firstRows(page), "$148.00");
  await shows(firstRows(page), "in gal");
  await pick(page, "Unit of water", "hundreds of gallons");
  // 18.00 + 33.60 + 1,192 × 5.65 + 1,200 × 6.15.
  await shows(firstRows(page), "$14,166.40");
  await page.getByRole("button", { name: "Undo" }).click();
  await shows(firstRows(page), "$148.00");
});

test("rows that fail are counted beside every figure, grouped and downloaded, and no row is stored", async (t) => {
  const page = await openImpact(t, [TOWN, { name: "ours.toml", buffer: MAPPING }]);
  await choose(page, "town.csv", csv());
  await shows(form(page), "1 code has no meaning yet");
  await rateAll(page, "5,005");
  const figures = await form(page).getByRole("definition").allInnerTexts();
  assert.equal(figures.length, 5);
  figures.forEach((figure) => assert.match(figure, /5 rows left out/));
  await shows(form(page), /3 rows: The kind of account/);
  await shows(form(page), /2 rows: “Water used” is missing/);
  const failed = readFileSync(await download(page, "Download the rows that failed"), "utf8").trim().split("\n");
  assert.deepEqual(failed.slice(1).map((line) => line.slice(0, 7)), ["0000001", "0000002", "0000003", "0000004", "0000005"]);
  assert.doesNotMatch(failed.join(), /--[a-z]/);

  await shows(form(page), "4,986 of 5,000 bills match to the cent.");
  const differing = readFileSync(await download(page, "Download the bills that differ"), "utf8").trim().split("\n");
  assert.deepEqual([...new Set(differing.slice(1).map((line) => line.split(",").at(-1)))].sort(), ["-12.00", "0.01"]);
  assert.equal(differing.length, 15);

  const stored = await page.evaluate(async () => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, await indexedDB.databases()]));
  assert.match(stored, /CUST_TYPE/);
  assert.doesNotMatch(stored, /Resident|0001000/);
  assert.match(readFileSync(`${await savedCopy(page)}/customer-file.toml`, "utf8"), /CONS_GAL/);
  for (const [width, colorScheme] of [[1024, "light"], [360, "dark"]]) {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    await assertAccessible(page, `${width} pixels`);
  }
});

test("the task of real bills counts a file that matches, until the rates change", async (t) => {
  const page = await openImpact(t, flat("2.50"));
  await shows(form(page), "A report needs new rates");
  await shows(status(page, "Real bills"), "Not started");
  await choose(page, "bills.csv", "account,usage,charged\n1,4,10.00\n2,10,$25.00\n");
  await readAs(page, "charged", "Amount billed");
  await rateAll(page, "2");
  await shows(status(page, "Real bills"), "Done");
  await goTo(page, "Real bills");
  await shows(form(page), "2 of 2 bills match to the cent");
  await goTo(page, "Publish");
  assert.equal(await page.getByLabel("Yes, publish without").count(), 0);
  await rewrite(page, "2.50", "2.60");
  await shows(status(page, "Real bills"), "Not started");
  await goTo(page, "Rate impact");
  await rateAll(page, "2");
  await shows(form(page), "0 of 2 bills match to the cent.");
  await shows(status(page, "Real bills"), "In progress");
});

test("a dropped workbook's registers are summed, and its bills come back as a workbook", async (t) => {
  const page = await openImpact(t, flat("2.50"));
  const book = XLSX.utils.book_new();
  const sheet = (rows) => XLSX.utils.aoa_to_sheet([["Account", "Usage"], ...rows]);
  XLSX.utils.book_append_sheet(book, sheet([["009", 1]]), "May");
  XLSX.utils.book_append_sheet(book, sheet([["007", 4], ["<b>8</b>", 1], ["007", 6]]), "June");
  const bytes = [...XLSX.write(book, { bookType: "xlsx", type: "buffer" })];
  const dataTransfer = await page.evaluateHandle((content) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([new Uint8Array(content)], "reads.xlsx"));
    return dragged;
  }, bytes);
  await form(page).dispatchEvent("drop", { dataTransfer });
  await shows(form(page), "Several sheets could hold the customers");
  await pick(page, "Sheet", "June");
  await readAs(page, "Account", "Account: add up its rows");
  await shows(firstRows(page), "4 + 6");
  await shows(firstRows(page), "<b>8</b>");
  await rateAll(page, "2");
  const bills = XLSX.readFile(await download(page, "Download every bill")).Sheets.Bills;
  assert.deepEqual([bills.A2, bills.C2].map(({ t: type, v }) => [type, v]), [["s", "007"], ["n", 25]]);
});

test("a long file shows its progress while the page still answers, and can be cancelled", async (t) => {
  const page = await openImpact(t, TOWN);
  await choose(page, "long.csv", `class,usage\n${Array.from({ length: 700_000 }, (_, row) => `home,${row}.5`).join("\n")}`);
  await settled(page);
  await page.getByRole("button", { name: "Rate all the rows" }).click();
  await page.waitForFunction(() => document.querySelector("progress")?.value > 0);
  await page.getByRole("button", { name: "Cancel" }).click();
  await shows(form(page), "Cancelled.");
  assert.equal(await form(page).getByRole("definition").count(), 0);
  await choose(page, "short.csv", "class,usage\nhome,1000\n");
  await rateAll(page, "1");
  await shows(form(page).getByRole("definition"), "$28.35");
});

test("a file that can't be read gets a message, and leaves the work alone", async (t) => {
  const page = await openImpact(t, TOWN);
  const whole = XLSX.write({ SheetNames: ["A"], Sheets: { A: XLSX.utils.aoa_to_sheet([["usage"], [1]]) } }, { bookType: "xlsx", type: "buffer" });
  for (const [name, content, why] of [["cut.xlsx", whole.subarray(0, 900), /is damaged/], ["page.xls", "<html><table>", /is a web page/], ["none.csv", "", /is empty/]]) {
    await choose(page, name, content);
    await shows(form(page).getByRole("alert"), why);
  }
  await goTo(page, "Add or remove rates");
  await pickFiles(page, { name: "ours.toml", buffer: MAPPING });
  await page.getByRole("heading", { level: 1, name: "Rate impact" }).waitFor();
});

test("with no customer file the report follows its boxes, and passes axe on screen", async (t) => {
  const page = await openImpact(t, { name: "rates.toml", buffer: RATES.replace("City of Marsh Harbor", "<i>Marsh</i>") });
  const preview = page.frameLocator("iframe");
  // 18.00 + 25.20 + 36.90, then 16.50 + 25.20 + 41.40.
  await shows(preview, "uses 6,000 gal pays $80.10 a month now. From July 1, 2040 it would pay $83.10");
  await shows(preview, "<i>Marsh</i>");
  await enter(form(page), { "Volumes to show": "4, lots" });
  await form(page).locator('[aria-invalid="true"]').waitFor();
  await enter(form(page), { "Volumes to show": "", "Typical use": "4,000", "New rates": "Water and sewer · From July 1, 2041 (proposed)", "Minimum wage": "15" });
  await shows(preview, "uses 4,000 gal pays $59.40 a month now. From July 1, 2041 it would pay $63.10");
  const report = await page.context().newPage();
  await report.goto(pathToFileURL(await download(page, "Download the report")).href);
  for (const width of [360, 1280]) {
    await report.setViewportSize({ width, height: 700 });
    await assertAccessible(report, `the report at ${width} pixels`);
  }
});

// The tutorial's rates in Firefox, typed key by key. Its driver has no locators by label, so this file has its own.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { launchFirefox } from "../support/browser.mjs";
import { folderWith } from "../support/publish.mjs";
import { RIVERBEND } from "./clerk.mjs";
import { EDITOR_URL, unzip } from "./helpers.mjs";

/** Waits for the last label, button or link that starts with `words`, and returns it or its control. */
function find(page, kinds, words) {
  const last = (selector, start) => {
    const found = [...document.querySelectorAll(selector)].findLast((element) => element.textContent.trim().startsWith(start));
    return found?.control ?? found;
  };
  return page.waitForFunction(last, {}, kinds, words);
}

async function press(page, words) {
  const button = await find(page, "a, button", words);
  await button.focus();
  await page.keyboard.press("Enter");
}

async function enter(page, answers) {
  for (const [label, answer] of Object.entries(answers)) {
    const control = await find(page, "main label", label);
    const type = await control.evaluate((element) => element.type);
    if (answer === true) {
      await control.focus();
      await page.keyboard.press(" ");
    } else if (type === "select-one") {
      await control.select(await control.evaluate((menu, text) => [...menu.options].find((option) => option.text === text).value, answer));
    } else if (type === "date") {
      const [year, month, day] = answer.split("-");
      await control.type(month + day + year);
    } else {
      await control.evaluate((box) => (box.focus(), box.select()));
      await page.keyboard.type(answer);
    }
  }
}

/** The zip in `folder`, once Firefox has written all of it. Its driver reports no downloads. */
async function downloaded(folder) {
  for (let tries = 0; tries < 900; tries += 1) {
    const [name, ...parts] = readdirSync(folder);
    if (name?.endsWith(".zip") && parts.length === 0 && statSync(join(folder, name)).size > 0) return join(folder, name);
    await setTimeout(100);
  }
  throw new Error("Firefox downloaded no zip");
}

test("Riverbend is entered, proved and published in Firefox", async (t) => {
  const downloads = folderWith();
  const browser = await launchFirefox({ "browser.download.folderList": 2, "browser.download.dir": downloads });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.goto(EDITOR_URL);
  await press(page, "Answer a few questions");
  await enter(page, RIVERBEND);
  await press(page, "Go on to the figures");
  await enter(page, { "Meter size, row 1": "3/4 or less", "Amount, 3/4 or less": "18.00" });
  for (const [row, size, amount] of [[2, "1", "27.00"], [3, "1-1/2", "45.00"]]) {
    await press(page, "Add a row");
    await enter(page, { [`Meter size, row ${row}`]: size, [`Amount, ${size} (`]: amount });
  }
  await enter(page, { "End of block 1": "10,000", "Price in block 1": "4.20", "Price in block 2": "5.60" });
  await enter(page, { "New charge’s name": "Outside", "New charge’s kind": "A percentage added" });
  await press(page, "Add the charge");
  await enter(page, { Percentage: "25", "When it applies": "Location: Outside the city" });
  await press(page, "Add a kind of account");
  await find(page, "main label", "Start with");
  await enter(page, { "Kind of account": "Business", "Start with": "The same charges as Residential" });
  await press(page, "Add the kind of account");
  await find(page, "h2", "Business");
  // The last charge is the surcharge, so the water's menu is found inside its card.
  const water = await page.waitForSelector('[role="group"][aria-label="Usage charge"] select');
  await water.select(await water.evaluate((menu) => [...menu.options].find((option) => option.text === "One price for use").value));
  await enter(page, { "Price (": "4.75" });

  await press(page, "Real bills");
  const bills = [
    ["Bill 1: Residential", { "Water used": "12,500", "Meter size": "3/4 inch", "Total on the bill": "65.60" }, "$65.60"],
    ["Bill 2: Business", { "Water used": "30,000", "Meter size": "1 inch", Location: "Outside the city", "Total on the bill": "200" }, "$200.00"],
  ];
  for (const [title, answers, total] of bills) {
    await press(page, "Type in a real bill");
    await find(page, "button", title);
    await enter(page, answers);
    await find(page, "main span", `${total} · matches`);
  }

  await press(page, "Publish");
  await press(page, "Download the site");
  const zip = await downloaded(downloads);
  const resident = await browser.newPage();
  await resident.goto(`${pathToFileURL(join(unzip(zip), "site/offline.html"))}#usage=12500&meter=3/4`);
  const total = await resident.waitForFunction(() => document.querySelector("#total")?.textContent.match(/\$[\d.]+/)?.[0]);
  assert.equal(await total.jsonValue(), "$65.60");
});

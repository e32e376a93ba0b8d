// The look, and what is downloaded.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../support/browser.mjs";
import { BIN, ROOT } from "../support/paths.mjs";
import { flatTariff, folderWith } from "../support/publish.mjs";
import { assertSameFiles, filesIn, flat, RIVERBEND, zipOf } from "./files.mjs";
import { download, downloadSite, expectTotal, goTo, newContext, openEditor, openFiles, openTab, preview, readyToPublish, rewrite } from "./helpers.mjs";

const LOGO = join(ROOT, "web/icons/icon-192.png");
const siteFrame = (page) => page.getByTitle("Your site").contentFrame();

async function openSaved(page, path, fragment = "") {
  const tab = await page.context().newPage();
  await tab.goto(`${pathToFileURL(path)}#${fragment}`);
  return tab;
}

test("the zip holds the look as it was entered, and the very site that the command publishes", async (t) => {
  const page = await openEditor(t);
  await openFiles(page, RIVERBEND, join(ROOT, "docs/tutorial/rates/water-2026.toml"));
  await goTo(page, "The look");
  await page.getByLabel("Name of the site").pressSequentially("Riverbend Water");
  await page.getByLabel("Colour").fill("#7a1f5c");
  await page.getByLabel("Phone").fill("555-0100");
  await page.getByLabel("Español").uncheck();
  await page.getByLabel("Choose a picture").setInputFiles(LOGO);
  await siteFrame(page).locator("tapbill-app img.logo").waitFor();
  await siteFrame(page).locator("tapbill-app").getByText("Riverbend Water").first().waitFor();
  assert.equal(await siteFrame(page).locator("tapbill-app").getByText(/saved copy/i).count(), 0);

  const folder = await downloadSite(page);
  const settings = readFileSync(join(folder, "site.toml"), "utf8");
  for (const line of ['name = "Riverbend Water"', 'accent = "#7a1f5c"', 'phone = "555-0100"', 'languages = ["en"]']) {
    assert.ok(settings.includes(line), `${line} is not in ${settings}`);
  }
  assert.ok(readFileSync(join(folder, "logo.png")).equals(readFileSync(LOGO)));
  assert.match(readFileSync(join(folder, "read-me.txt"), "utf8"), /Upload everything inside the folder "site"/);

  execFileSync(BIN, ["publish", "rates", "--settings", "site.toml", "--out", "public"], { cwd: folder, stdio: "pipe" });
  // The command's own record of what it wrote in a folder is no part of the site.
  const published = Object.entries(filesIn(join(folder, "public"))).filter(([name]) => !name.startsWith(".tapbill/"));
  assertSameFiles(filesIn(join(folder, "site")), Object.fromEntries(published));
  assert.ok(!existsSync(join(folder, "site/editor.html")));
});

test("last year's zip is opened, raised by 4% and published", async (t) => {
  const lastYear = await openEditor(t);
  await openFiles(lastYear, RIVERBEND, join(ROOT, "docs/tutorial/site.toml"));
  await readyToPublish(lastYear);
  const zip = await download(lastYear, "Download the site");

  const page = await openEditor(t);
  await openFiles(page, zip);
  await goTo(page, "Next year's rates");
  await page.getByLabel("First day of the new rates").fill("2026-07-01");
  await page.getByLabel("Document that sets them").fill("Resolution 26-09");
  await page.getByLabel("Rise (%)").fill("4");
  await page.getByRole("button", { name: /Add next year.s rates/ }).click();
  const folder = await downloadSite(page);
  assert.ok(readFileSync(join(folder, "rates/water-2025.toml")).equals(readFileSync(RIVERBEND)));

  // 18.00, 4.20 and 5.60 become 18.72, 4.37 and 5.82; 18.72 + 8 × 4.37 + 2.5 × 5.82 = 68.23.
  for (const [day, total] of [["2026-06-30", "$65.60"], ["2026-07-01", "$68.23"]]) {
    const site = await openSaved(page, join(folder, "site/offline.html"), `on=${day}&class=home&usage=12500`);
    await expectTotal(site, total);
    await site.locator("tapbill-app").getByText("555-0100").waitFor();
  }
});

test("a class with no matched bill takes an explicit yes, and an error stops every download", async (t) => {
  const page = await openEditor(t);
  const downloads = [];
  page.on("download", (file) => downloads.push(file.suggestedFilename()));
  await openFiles(page, flat(3));
  await goTo(page, "Publish");
  await page.getByText(/offers Español .* isn't translated/).waitFor();
  await page.getByRole("button", { name: "Download the site" }).click();
  await page.getByText("First match a real bill").waitFor();
  await page.getByLabel("Yes, publish without").check();
  await download(page, "Download the site");

  await rewrite(page, "price = 3", "price = 3, prize = 1");
  await goTo(page, "Publish");
  await page.getByRole("alert").getByText("prize").waitFor();
  await page.getByRole("button", { name: "Download the single file" }).click();
  await page.getByText("There is an error to fix first").waitFor();
  assert.deepEqual(downloads, ["town-of-example-site.zip"]);
});

test("the single file, the snippet and the rate sheet each stand alone, even where workers are forbidden", async (t) => {
  const context = await newContext(t);
  await context.addInitScript(() => delete window.Worker);
  const page = await openTab(context);
  await openFiles(page, RIVERBEND);
  await goTo(page, "Publish");
  assert.equal(await page.getByLabel("Yes, publish without").count(), 0);

  await expectTotal(await openSaved(page, await download(page, "Download the single file"), "class=home&usage=12500"), "$65.60");
  const sheet = await openSaved(page, await download(page, "Download the rate sheet"));
  await sheet.getByText("$5.60").first().waitFor();
  assert.equal(await sheet.locator("script, link, img:not([src^='data:'])").count(), 0);

  await page.getByLabel("Address of the uploaded site").fill("example.gov");
  await page.keyboard.press("Tab");
  await page.getByText("Enter the whole address").waitFor();
  await page.getByLabel("Address of the uploaded site").fill("https://www.example.gov/bill");
  assert.match(await page.getByLabel("Code for your page").inputValue(), /<iframe src="https:\/\/www\.example\.gov\/bill\/"/);
});

test("text from a file stays text, in both previews too", async (t) => {
  const markup = `</script><img src=x class=planted>{file}`;
  const page = await openEditor(t);
  const tariff = `${flatTariff(3, markup)}classes.home.charges.fee = { label = "${markup}", amount = 1 }\n`;
  await openFiles(page, zipOf({ "rates/water.toml": tariff, "site.toml": `name = "${markup}"\n` }));
  await preview(page).getByText(markup).first().waitFor();
  for (const task of ["The utility", "Text view", "Publish", "The look"]) {
    await goTo(page, task);
    assert.equal(await page.locator(".planted").count(), 0);
  }
  await siteFrame(page).locator("tapbill-app").getByText(markup).first().waitFor();
  assert.equal(await siteFrame(page).locator(".planted").count(), 0);

  await page.getByLabel("Choose a picture").setInputFiles(RIVERBEND);
  await page.getByRole("alert").getByText("is not a PNG").waitFor();
  await page.reload();
  await page.getByRole("listitem").getByText(markup).waitFor();
  assert.equal(await page.locator(".planted").count(), 0);
});

test("`tapbill editor` writes the editor over an earlier one, and over nothing else", () => {
  const cwd = folderWith({ "notes.html": "Mine" });
  const run = (...words) => spawnSync(BIN, ["editor", ...words], { cwd }).status;
  assert.deepEqual([run(), run(), run("--out", "notes.html")], [0, 0, 2]);
  assertSameFiles(filesIn(cwd), { "editor.html": readFileSync(join(ROOT, "web/engine/editor.html")), "notes.html": "Mine" });
});

test("the page that `make run` serves links to a working editor", async (t) => {
  const server = spawn(BIN, ["serve", RIVERBEND, "--editor", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const browser = await launchChromium();
  t.after(() => Promise.all([server.kill(), browser.close()]));
  const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
  const page = await browser.newPage();
  await page.goto(line.match(/http:\S+/)[0]);
  await page.getByRole("link", { name: "Open the rate editor" }).click();
  await openFiles(page, RIVERBEND);
  await goTo(page, "The look");
  await siteFrame(page).locator("tapbill-app").getByLabel("Water used").first().waitFor();
});

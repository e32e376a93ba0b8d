// `tapbill publish`, `serve` and `phrases` as staff run them. They are here, not among the Rust
// tests, because they need the built page.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { BIN } from "../support/paths.mjs";
import { flatTariff, folderWith, publishFlat } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { expectTotal, useSite } from "../support/site.mjs";

const site = await useSite();
const WRONG_EXAMPLE = `${flatTariff("3.00")}examples = [{ inputs.usage = 2, total = 7.00 }]\n`;
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><path d="M0 0h30v10H0z"/></svg>';

const tapbill = (cwd, ...words) => spawnSync(BIN, words, { cwd, encoding: "utf8" });

async function openFolder(t, folder, fragment, options) {
  const server = await serve(folder, { csp: true });
  t.after(server.close);
  const page = await site.newPage(t, options);
  await page.goto(server.url + fragment);
  return page;
}

async function preview(t, cwd, ...words) {
  const server = spawn(BIN, ["serve", ...words, "--port", "0"], { cwd, stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => server.kill());
  for await (const line of createInterface(server.stdout)) {
    const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+\//) ?? [];
    if (url) return url;
  }
  assert.fail("`tapbill serve` ended without printing its address");
}

test("a published site has the utility's name, logo, colour and contact", async (t) => {
  const settings = 'name = "Example Water"\nlogo = "logo.svg"\naccent = "#7a1f5c"\ncontact.phone = "555-0100"';
  const folder = publishFlat("3.51", { settings, files: { "logo.svg": LOGO } });
  for (const name of ["", "offline.html"]) {
    const page = await openFolder(t, folder, `${name}#usage=2`);
    await expectTotal(page, "$7.02");
    assert.match(await page.innerText("tapbill-app"), /Example Water[^]*555-0100/);
    await page.locator("tapbill-app .logo").evaluate((logo) => logo.decode());
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--accent")), "#7a1f5c");
  }
});

test("a folder is published without its settings and language files, and a new language needs no build", async (t) => {
  const french = tapbill(".", "phrases")
    .stdout.replace('code = "en"', 'code = "fr"')
    .replace('"Estimate your bill"', '"Estimez votre facture"');
  const files = { "water.toml": flatTariff("3.00"), "fr.toml": french, "site.toml": 'language_files = ["fr.toml"]' };
  const cwd = folderWith(files);
  const { status, stderr } = tapbill(cwd, "publish", ".", "--settings", "site.toml", "--out", "public");
  assert.equal(status, 0, stderr);

  const page = await openFolder(t, join(cwd, "public"), "#usage=2", { locale: "fr-CA" });
  await expectTotal(page, "$6.00");
  assert.equal(await page.innerText("h1:visible"), "Estimez votre facture");
});

test("a tariff that fails its check is refused, and the live site is left as it was", () => {
  const out = publishFlat("3.00");
  const before = readFileSync(join(out, "index.html"));
  const scripted = flatTariff("3.00").replace("period", 'url = "javascript:alert(1)"\nperiod');
  const cwd = folderWith({ "wrong.toml": WRONG_EXAMPLE, "scripted.toml": scripted });

  const { status, stderr } = tapbill(cwd, "publish", "wrong.toml", "scripted.toml", "--out", out);
  assert.equal(status, 1);
  assert.match(stderr, /wrong\.toml:9[^]*scripted\.toml:6/);
  assert.deepEqual(readFileSync(join(out, "index.html")), before);
});

test("bad settings, a missing file and an empty folder are bad input, and nothing is written", () => {
  const cwd = folderWith({ "site.toml": 'acent = "#123"' });
  const refusals = [
    [["albany-water-4862", "--settings", "site.toml"], /site\.toml:1: .*did you mean `accent`/],
    [["missing.toml"], /missing\.toml/],
    [[folderWith()], /has no \.toml/],
  ];
  for (const [words, message] of refusals) {
    const { status, stderr } = tapbill(cwd, "publish", ...words, "--out", "public");
    assert.match(stderr, message);
    assert.equal(status, 2, stderr);
    assert.ok(!existsSync(join(cwd, "public")));
  }
});

test("the preview follows edits, shows their errors, and keeps the answers", async (t) => {
  const cwd = folderWith({ "water.toml": flatTariff("3.00") });
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(`${await preview(t, cwd, "water.toml")}#usage=2`);
  await expectTotal(page, "$6.00");
  await page.evaluate(() => navigator.serviceWorker.ready);

  writeFileSync(join(cwd, "water.toml"), `${flatTariff("3.00")}"<b>colour</b>" = 1`);
  await page.locator("pre", { hasText: /water\.toml:9[^]*<b>colour<\/b>/ }).waitFor();
  assert.equal(await page.locator("#total").count(), 0);

  writeFileSync(join(cwd, "water.toml"), flatTariff("4.00"));
  await expectTotal(page, "$8.00");
});

test("the preview starts on a broken tariff, and sees a change to the file that another extends", async (t) => {
  const cwd = folderWith({
    "base.toml": "format = ",
    "next.toml": 'format = 1\nextends = "base"\nsource = "Resolution 2"\nfrom = 2026-07-01',
  });
  const page = await site.newPage(t);
  await page.goto(`${await preview(t, cwd, "next.toml")}#usage=2`);
  await page.locator("pre", { hasText: "base.toml:1" }).waitFor();
  writeFileSync(join(cwd, "base.toml"), flatTariff("4.00"));
  await expectTotal(page, "$8.00");
});

test("the preview serves only the site, and only under this machine's own names", async (t) => {
  const cwd = folderWith({ "water.toml": flatTariff("3.00") });
  const { port } = new URL(await preview(t, cwd, "water.toml"));
  async function status(path, host = `127.0.0.1:${port}`) {
    const [response] = await once(get({ hostname: "127.0.0.1", port, path, headers: { host } }), "response");
    return response.resume().statusCode;
  }
  assert.equal(await status("/embed.js", `localhost:${port}`), 200);
  assert.equal(await status("/water.toml"), 404);
  assert.equal(await status("/../water.toml"), 404);
  assert.equal(await status("/", "example.test"), 403);

  const second = tapbill(cwd, "serve", "water.toml", "--port", port);
  assert.equal(second.status, 2);
  assert.match(second.stderr, new RegExp(`port ${port}`));
});

test("an OWRS file is published with readable labels, and without its broken class", async (t) => {
  const rates = [
    "metadata: {utility_name: Example Water, effective_date: 2025-07-01, bill_frequency: monthly}",
    "rate_structure:",
    "  RESIDENTIAL_SINGLE: {commodity_charge: 3.51*usage_ccf, bill: commodity_charge}",
    "  IRRIGATION: {bill: flat_rate*usage_ccf}",
  ];
  const folder = folderWith({ "water.owrs": rates.join("\n") });
  const { status, stderr } = tapbill(folder, "publish", "water.owrs", "--out", "site");
  assert.equal(status, 0, stderr);
  assert.match(stderr, /left out class IRRIGATION: water\.owrs:4: `flat_rate`/);
  const page = await openFolder(t, join(folder, "site"), "#usage_ccf=2&hhsize=3");
  await expectTotal(page, "$7.02");
  assert.match(await page.innerText("tapbill-app"), /Water used/);
  const spanish = await openFolder(t, join(folder, "site"), "#lang=es");
  await spanish.getByLabel("Agua consumida").first().waitFor();
});

// Markup in a tariff, a setting, the fragment or a message stays text. The site is served with no
// policy, so that the escaping alone is on trial.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { flatTariff, folderWith, publish } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";

const markup = (where) => `</script></title><!--"'><b class=injected>${where}</b>`;

const pages = {};
const host = await serve(folderWith(), { pages });
after(host.close);
const folder = publish(["water.toml"], {
  files: { "water.toml": flatTariff("3.00", markup("tariff")) },
  settings: `name = ${JSON.stringify(markup("name"))}
    embed_origins = ["${host.origin}"]
    contact.text = ${JSON.stringify(markup("contact"))}`,
});
const site = await useSite(folder, { csp: undefined });

async function expectText(page, ...places) {
  assert.equal(await page.locator(".injected").count(), 0);
  const text = await page.locator("body").textContent();
  for (const where of places) assert.ok(text.includes(markup(where)), where);
}

for (const [name, url] of [
  ["index.html", site.server.url],
  ["offline.html", pathToFileURL(join(folder, "offline.html"))],
]) {
  test(`a tariff, the settings and the fragment stay text in ${name}`, async (t) => {
    const page = await site.newPage(t);
    await page.goto(`${url}#usage=2`);
    await expectTotal(page, "$6.00");
    await expectText(page, "name", "contact", "tariff");
    await page.goto(`${url}#usage=${encodeURIComponent(markup("fragment"))}`);
    await page.waitForFunction(() => document.querySelector("#field-usage").value !== "2");
    assert.equal(await page.inputValue("#field-usage"), markup("fragment"));
    await expectText(page);
  });
}

test("they stay text on the snippet page", async (t) => {
  const page = await site.newPage(t);
  await page.goto(`${site.server.url}embed.html`);
  await expectText(page, "name", "tariff");
  assert.match(await page.inputValue("#snippet"), /^<iframe /);
});

test("an answer stays text in a saved copy", async (t) => {
  const live = await site.open(t);
  await live.fill("#field-usage", markup("answer"));
  const [download] = await Promise.all([live.waitForEvent("download"), live.click("#save-copy")]);
  const path = join(folderWith(), "copy.html");
  await download.saveAs(path);

  const copy = await site.newPage(t);
  await copy.goto(pathToFileURL(path).href);
  await running(copy);
  assert.equal(await copy.inputValue("#field-usage"), markup("answer"));
  await expectText(copy, "name", "tariff");
});

test("a message stays text, and can't smuggle in a second answer", async (t) => {
  pages["index.html"] = `<iframe src="${site.server.url}#usage=2" width="900" height="900"></iframe>`;
  const page = await site.newPage(t);
  await page.goto(host.url);
  const frame = page.frames()[1];
  await expectTotal(frame, "$6.00");

  const usage = `${markup("message")} &theme=dark#+%`;
  await page.evaluate((answers) => frames[0].postMessage({ tapbill: 1, type: "set", answers }, "*"), { usage });
  await frame.waitForFunction(() => document.querySelector("#field-usage").value !== "2");
  assert.equal(await frame.inputValue("#field-usage"), usage);
  assert.equal(await frame.getAttribute("html", "data-theme"), null);
  await expectText(frame);
});

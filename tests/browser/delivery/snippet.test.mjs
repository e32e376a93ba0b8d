// embed.html, the page that makes the code to paste.
import assert from "node:assert/strict";
import { test } from "node:test";
import { folderWith, publishFlat } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { running, useSite } from "../support/site.mjs";
import { expectAccessibleOnAPhone, SMALL_PHONE } from "./access.mjs";
import { ALBANY, typeUsage } from "./bills.mjs";

const site = await useSite(undefined, { base: "/bills/" });

async function openSnippetPage(t, options) {
  const page = await site.newPage(t, options);
  await page.goto(`${site.server.url}embed.html`);
  return page;
}

for (const sandbox of [false, true]) {
  test(`the ${sandbox ? "sandboxed" : "plain"} snippet works in its preview and pasted on another site`, async (t) => {
    const page = await openSnippetPage(t, { permissions: ["clipboard-read", "clipboard-write"] });
    await page.selectOption("#tariff", "albany-water-4862");
    await page.selectOption("#class", "residential");
    await page.selectOption("#theme", "dark");
    await page.check("[name=lock][value=class]");
    await page.setChecked("[name=sandbox]", sandbox);
    await typeUsage(page.frameLocator("#preview iframe"), ALBANY);

    await page.click("#copy");
    await page.getByText("Copied.").waitFor();
    const code = await page.evaluate(() => navigator.clipboard.readText());
    const address = `${site.server.url}${sandbox ? "offline.html" : ""}#${ALBANY.state}&theme=dark&lock=class`;
    assert.ok(code.includes(`src="${address.replaceAll("&", "&amp;")}" title="Estimate your bill"`), code);

    const host = await serve(folderWith({ "index.html": `<!doctype html>${code}` }));
    t.after(host.close);
    await page.goto(host.url);
    await typeUsage(page.frameLocator("iframe"), ALBANY);
    await page.locator("iframe[style*=height]").waitFor();
  });
}

test("the snippet can do without a script, and names the published address", async (t) => {
  const server = await serve(publishFlat("1", { settings: 'url = "https://example.gov/bills"' }));
  t.after(server.close);
  const page = await site.newPage(t);
  await page.goto(`${server.url}embed.html`);
  await page.uncheck("[name=resize]");
  assert.match(await page.inputValue("#snippet"), /^<iframe src="https:\/\/example\.gov\/bills\/" [^<]*><\/iframe>$/);
  assert.equal(await page.getAttribute("#preview iframe", "src"), server.url);
});

for (const [locale, colorScheme, heading] of [
  ["en-US", "light", /^Put the/],
  ["es-MX", "dark", /^Ponga la/],
]) {
  test(`the page is accessible and fits a small phone (${locale}, ${colorScheme})`, async (t) => {
    const page = await openSnippetPage(t, { locale, colorScheme, ...SMALL_PHONE });
    await running(page.frameLocator("#preview iframe"));
    assert.match(await page.innerText("h1"), heading);
    await expectAccessibleOnAPhone(page);
  });
}

// What most browser tests start from: Chromium, and the built site under its strict policy.
import assert from "node:assert/strict";
import { after } from "node:test";
import { launchChromium } from "./browser.mjs";
import { DIST } from "./paths.mjs";
import { serve } from "./server.mjs";

/**
 * Call once at the top of a test file: `const site = await useSite()`.
 *
 * `site.open(t, "tariff=…&usage=8", contextOptions)` gives a running page in a new profile, and
 * `site.newPage(t, contextOptions)` a blank one. When test `t` ends the profile is closed, and the
 * test fails if the page threw or broke the Content-Security-Policy.
 */
export async function useSite(folder = DIST, serverOptions = {}) {
  const server = await serve(folder, { csp: true, ...serverOptions });
  after(() => server.close());
  const browser = await launchChromium();
  after(() => browser.close());

  async function newPage(t, contextOptions = {}) {
    const context = await browser.newContext({ locale: "en-US", serviceWorkers: "block", ...contextOptions });
    const faults = [];
    context.on("weberror", (thrown) => faults.push(thrown.error().message));
    context.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && faults.push(line.text()));
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    return context.newPage();
  }

  async function open(t, fragment = "", contextOptions = {}) {
    const page = await newPage(t, contextOptions);
    await page.goto(server.url + (fragment && `#${fragment}`));
    await running(page);
    return page;
  }

  return { server, browser, newPage, open };
}

/** Waits until the app has replaced the shell. `page` may be a frame. */
export function running(page) {
  return page.locator("tapbill-app:defined").waitFor();
}

/** Waits until the total reads `expected`, and says what it read if it never does. */
export async function expectTotal(page, expected) {
  const total = page.locator("#total");
  const exactly = new RegExp(`^\\s*${expected.replace(/[$.]/g, "\\$&")}\\s*$`);
  try {
    await total.filter({ hasText: exactly }).waitFor();
  } catch {
    assert.fail(`the total should show ${expected}; the page has ${JSON.stringify(await total.allTextContents())}`);
  }
}

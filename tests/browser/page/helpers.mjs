// What the tests of the page share. Their expected figures are worked by hand from the resolutions.
import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../support/paths.mjs";
import { publish } from "../support/publish.mjs";
import { running } from "../support/site.mjs";

export const WATER = "tariff=albany-water-4862&class=residential";
export const SEWER = "tariff=sweet-home-sewer-2017-24&class=residential";
export const PHONE = { viewport: { width: 360, height: 640 } };

export const field = (page, name) => page.locator(`[id="field-${name}"]`);
export const button = (page, name) => page.getByRole("button", { name });
/** The page's state, which the address follows after a pause in the typing. */
export const fragmentOf = (page) => page.evaluate(() => document.documentElement.dataset.state);

/** Waits until the element's text holds or matches `expected`, and says what it read if it never does. */
export async function expectText(locator, expected) {
  try {
    await locator.filter({ hasText: expected }).first().waitFor({ timeout: 10_000 });
  } catch {
    assert.fail(`expected ${expected}; the page has ${JSON.stringify(await locator.allInnerTexts())}`);
  }
}

export async function expectNoTotal(page) {
  await page.waitForFunction(() => document.querySelector("#total").textContent === "");
  assert.equal(await page.locator("table.lines").count(), 0);
}

/** The cells of a table's rows, with white space folded. */
export function cells(rows) {
  return rows.evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, " ").trim())));
}

/** Publishes tariffs of the cookbook, by name, with the first as the site's default. */
export function publishRecipes(...names) {
  return publish(names.map((name) => join(ROOT, "docs/cookbook", `${name}.toml`)));
}

/** A running page whose device's clock starts at `time`, and can be moved with `page.clock`. */
export async function openAt(site, t, time, fragment, contextOptions) {
  const page = await site.newPage(t, contextOptions);
  await page.clock.install({ time });
  await page.goto(`${site.server.url}#${fragment}`);
  await running(page);
  return page;
}

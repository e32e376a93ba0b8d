// The check that every page beside the estimator must pass.
import assert from "node:assert/strict";
import axe from "axe-core";

export const SMALL_PHONE = { viewport: { width: 320, height: 640 } };

export async function expectAccessibleOnAPhone(page) {
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), SMALL_PHONE.viewport.width);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
}

// Two bills whose totals come from the resolutions, and the steps that these tests share.
import assert from "node:assert/strict";
import { expectTotal } from "../support/site.mjs";

export const ALBANY = { state: "tariff=albany-water-4862&class=residential", usage: "8", total: "$38.20" };
export const SWEET_HOME = {
  state: "tariff=sweet-home-sewer-2017-24&class=residential&month=1",
  usage: "6",
  total: "$70.21",
};

/** The fragment of a finished bill. */
export const answered = ({ state, usage }) => `${state}&usage=${usage}`;

/** Types a usage, key by key, and waits for its total. `page` may be a frame. */
export async function typeUsage(page, { usage, total }) {
  const field = page.locator("#field-usage");
  await field.clear();
  await field.pressSequentially(usage);
  await expectTotal(page, total);
}

/** Checks that the page shows just this one message, and neither a field nor a total. */
export async function expectOnlyMessage(page, message) {
  const notices = page.locator(".notice:visible");
  await notices.filter({ hasText: message }).waitFor();
  assert.equal(await notices.count(), 1);
  assert.equal(await page.locator("#total:visible, input:visible").count(), 0);
}

// WCAG 2.2 AA, as far as axe can tell it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

export async function assertAccessible(page, state) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  const found = await page.evaluate(async () => {
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
    // A frame holds the resident's page or the report, which have tests of their own.
    const { violations } = await window.axe.run({ runOnly, iframes: false, resultTypes: ["violations"] });
    const faults = violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 150)).join(" | ")}`);
    return document.documentElement.scrollWidth > innerWidth ? [...faults, "scrolls sideways"] : faults;
  });
  assert.deepEqual(found, [], state);
}

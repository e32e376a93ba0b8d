// WCAG 2.2 AA on every view, in both themes and languages.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { expectText, publishRecipes, SEWER, WATER } from "./helpers.mjs";

const site = await useSite();
const recipes = await useSite(publishRecipes("whole-bill", "schedule", "across-a-change"));
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const NARROW = { viewport: { width: 320, height: 640 } };

const VIEWS = {
  empty: WATER,
  bill: `${WATER}&usage=600&fees=activation`,
  errors: `${WATER}&usage=abc&metre=1&location=x`,
  damaged: `${WATER}&usage=%`,
  "no tariff": "tariff=nowhere",
  readings: `${WATER}&usage.previous=9998&usage.current=0004`,
  months: `${SEWER}&month=7&winter_average.nov=4`,
  strength: "tariff=sweet-home-sewer-2017-24&class=commercial&usage=10&strength=300",
  large: "tariff=albany-sewer-3969&class=millersburg&flow=95390466gal&view=compare&compare.previous_flow=900&compare.residential_average=24",
  check: `${WATER}&usage=8&view=check&billed=50`,
  why: `${WATER}&usage=8&view=why`,
  compare: `${WATER}&usage=8&view=compare`,
  save: `${SEWER}&month=1&usage=6&view=save&year.jan=12`,
  together: `${WATER}&usage=8&view=together&with.usage=20`,
  rates: `${WATER}&view=rates`,
  years: `${WATER}&usage=8&view=years`,
};

const RECIPE_VIEWS = {
  sections: "tariff=whole-bill&usage=16&view=compare",
  schedule: "tariff=schedule&view=rates",
  "two dates": "tariff=across-a-change&usage=6,5&on.from=2024-09-01&on.to=2024-08-07",
};

async function unfoldAll(page) {
  await page.evaluate(async () => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    for (const fold of document.querySelectorAll('.fold[aria-expanded="false"]')) fold.click();
    await new Promise(requestAnimationFrame);
  });
}

for (const language of ["en", "es"]) {
  for (const theme of ["light", "dark"]) {
    test(`every view passes axe and fits 320 pixels: ${language}, ${theme}`, async (t) => {
      const page = await site.newPage(t, { ...NARROW, colorScheme: theme });
      const at = ({ server }, views) => Object.entries(views).map(([name, fragment]) => [name, `${server.url}#${fragment}`]);
      for (const [name, address] of [...at(site, VIEWS), ...at(recipes, RECIPE_VIEWS)]) {
        await page.goto("about:blank");
        await page.goto(`${address}&lang=${language}`);
        await running(page);
        await page.waitForFunction(() => !/Loading the rates|Cargando las/.test(document.querySelector("tapbill-app").textContent));
        await unfoldAll(page);
        await page.evaluate(AXE);
        const found = await page.evaluate(async () => {
          const { violations } = await window.axe.run({ preload: false, rules: { "target-size": { enabled: true } } });
          return {
            violations: violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
            sideways: document.documentElement.scrollWidth > innerWidth,
            // A phrase that is missing shows as its key, and a value that is missing as its placeholder.
            keys: document.body.innerText.match(/\b[a-z]{3,}\.[a-z-]{3,}\b|[{}]/g),
          };
        });
        assert.deepEqual(found, { violations: [], sideways: false, keys: null }, name);
      }
    });
  }
}

test("the device's theme applies unless the fragment names one", async (t) => {
  const page = await site.open(t, WATER, { colorScheme: "dark" });
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  assert.equal(await scheme(), "dark");
  await page.getByLabel("Colors").selectOption("light");
  await page.locator('html[data-theme="light"]').waitFor();
  assert.equal(await scheme(), "light");
});

test("the keyboard alone reaches a bill and its questions, and the total never hides the focus", async (t) => {
  const page = await site.open(t, WATER, NARROW);
  async function tabTo(id) {
    for (let presses = 0; presses < 40; presses += 1) {
      await page.keyboard.press("Tab");
      const focus = await page.evaluate(() => {
        const { left, top, width, height } = document.activeElement.getBoundingClientRect();
        const covered = document.elementFromPoint(left + width / 2, top + height / 2)?.closest(".total");
        return { id: document.activeElement.id, covered: Boolean(covered), html: document.activeElement.outerHTML };
      });
      assert.ok(!focus.covered, focus.html);
      if (focus.id === id) return;
    }
    assert.fail(`Tab never reached #${id}`);
  }
  await tabTo("field-usage");
  await page.keyboard.type("8");
  await expectTotal(page, "$38.20");
  assert.equal(await page.locator("#total").getAttribute("aria-live"), "polite");
  await tabTo("open-check");
  await page.keyboard.press("Enter");
  await tabTo("field-billed");
  await page.keyboard.type("38.20");
  await expectText(page.locator("#verdict"), "matches");
});

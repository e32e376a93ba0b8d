// The page under a browser's translator, which swaps each text node for elements of its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectTotal, useSite } from "../support/site.mjs";
import { button, expectText, field, WATER } from "./helpers.mjs";

const site = await useSite();

/** Runs in the page. As Chrome does, it also translates whatever appears later. Here a translation is the same words. */
function translate() {
  const swap = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes.filter((each) => !each.parentElement.closest("font, script, style, [translate=no]"))) {
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      inner.textContent = node.data;
      outer.append(inner);
      node.replaceWith(outer);
    }
  };
  swap();
  new MutationObserver(swap).observe(document.body, { childList: true, subtree: true });
}

const STEPS = {
  "a new figure": (page) => field(page, "usage").fill("12"),
  "a bad figure": (page) => field(page, "usage").fill("abc"),
  "an unlikely figure": (page) => field(page, "usage").fill("600"),
  "another unit": (page) => button(page, "600 cubic feet").click(),
  "the chart's table": (page) => button(page, "Show the chart as a table").click(),
  "another choice": (page) => page.getByLabel("Outside the city").check(),
  "a comparison": (page) => page.locator("#open-compare").click(),
  "a figure under it": (page) => field(page, "usage").fill("1500"),
  "year by year": (page) => page.locator("#open-years").click(),
  "a figure under that": (page) => field(page, "usage").fill("900"),
  "the year": (page) => page.locator("#open-save").click(),
  "one month of it": (page) => field(page, "year.mar").fill("2000"),
  "another class": (page) => field(page, "class").selectOption("commercial"),
  "another language": (page) => button(page, "Español").click(),
  "the rate sheet": (page) => page.locator("#open-rates").click(),
};

/** All the page's words, once it has loaded what it needs and its chart has caught up. */
async function words(page) {
  await page.waitForFunction(() => !/Loading the rates|Cargando las/.test(document.querySelector("tapbill-app").textContent));
  return page.evaluate(async () => {
    for (let frames = 0; frames < 3; frames += 1) await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
    return document.querySelector("tapbill-app").textContent;
  });
}

test("after every kind of change, a translated page says what an untranslated one does", async (t) => {
  const [plain, translated] = await Promise.all([0, 1].map(() => site.open(t, `${WATER}&usage=8&view=why`)));
  await translated.evaluate(translate);
  for (const [name, step] of Object.entries(STEPS)) {
    await Promise.all([plain, translated].map(step));
    if (name === "another language") await Promise.all([plain, translated].map((page) => page.locator("html[lang=es]").waitFor()));
    assert.equal(await words(translated), await words(plain), name);
  }
});

test("the total follows each key, and nothing but the names of languages is kept from the translator", async (t) => {
  const page = await site.open(t, `${WATER}&usage=8`);
  await page.evaluate(translate);
  await expectText(page.locator("#total font"), "$38.20");
  await field(page, "usage").fill("12");
  await expectTotal(page, "$45.97");
  await expectText(page.locator("#total font"), "$45.97");
  assert.deepEqual(await page.locator("[translate=no], .notranslate").allTextContents(), ["English", "Español"]);
});

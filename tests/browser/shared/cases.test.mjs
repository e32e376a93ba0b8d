// The reference bills, through the fragment.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { useSite } from "../support/site.mjs";

const site = await useSite();

test("every reference bill is exact in the browser", async (t) => {
  const lines = readFileSync(join(process.env.TAPBILL_SHARED, "cases/resolution-bills.jsonl"), "utf8").trim().split("\n");
  assert.ok(lines.length > 0);
  const page = await site.open(t);
  const wrong = [];
  for (const line of lines) {
    const { inputs, total, ...which } = JSON.parse(line);
    const fragment = String(new URLSearchParams({ tariff: which.tariff, class: which.class, ...inputs }));
    const shown = await page.evaluate(async (fragment) => {
      const total = () => document.querySelector("#total").textContent;
      async function visit(state, billed) {
        location.hash = state;
        for (let waits = 0; waits < 2000 && Boolean(total()) !== billed; waits += 1) await new Promise((resolve) => setTimeout(resolve));
      }
      // Through a page with no bill, so that the last case's total can't be taken for this one's.
      await visit("usage=", false);
      await visit(fragment, true);
      return total();
    }, fragment);
    if (shown.replace(/[$,]/g, "") !== (total ?? "")) wrong.push(`${line} shows ${shown}`);
  }
  assert.deepEqual(wrong, []);
});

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
    const shown = await page.evaluate(async (fragment) => {
      location.hash = fragment;
      do await new Promise((resolve) => setTimeout(resolve));
      while (document.documentElement.dataset.state !== fragment || !document.querySelector(".bill"));
      return document.querySelector("#total").textContent;
    }, String(new URLSearchParams({ tariff: which.tariff, class: which.class, ...inputs })));
    if (shown.replace(/[$,]/g, "") !== (total ?? "")) wrong.push(`${line} shows ${shown}`);
  }
  assert.deepEqual(wrong, []);
});

// How long a key takes to become an updated bill.
import { setTimeout as sleep } from "node:timers/promises";

/** Runs in the page: times each key until everything in `selectors` has changed and been laid out. */
function timeKeys(selectors) {
  window.times = [];
  const timeOne = () => {
    const start = performance.now();
    const stale = new Set(selectors);
    const watcher = new MutationObserver((changes) => {
      for (const { target } of changes) {
        const changed = target instanceof Element ? target : target.parentElement;
        for (const selector of stale) if (changed?.closest(selector)) stale.delete(selector);
      }
      if (stale.size > 0) return;
      watcher.disconnect();
      document.body.getBoundingClientRect();
      window.times.push(performance.now() - start);
    });
    watcher.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  };
  addEventListener("keydown", timeOne, { capture: true });
}

/** Types `count` keys at a typist's pace, each of which changes the bill, and returns their milliseconds. */
export async function keystrokes(page, selectors, count) {
  await page.fill("#field-usage", "1");
  await page.evaluate(timeKeys, selectors);
  for (let key = 0; key < count; key++) {
    await page.keyboard.press(key % 2 ? "Backspace" : String((key / 2) % 10));
    await sleep(100);
  }
  const times = await page.evaluate(() => window.times);
  if (times.length !== count) throw new Error(`${times.length} of ${count} keys changed ${selectors.join(" and ")}`);
  return times;
}

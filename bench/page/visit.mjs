// One cold visit, measured from inside the page.

/** The bill that every measurement opens on. */
export const STATE = "tariff=albany-water-4862&class=residential&usage=8";
const TOTAL = "$38.20";

const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };

/** Runs in the page before its own scripts: notes layout shifts, and when the total is first painted. */
function observe(total) {
  window.shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (window.shift += value))).observe({
    type: "layout-shift",
  });
  window.billed = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!document.querySelector("#total")?.textContent.includes(total)) return;
      watcher.disconnect();
      const shown = performance.now();
      requestAnimationFrame(() => setTimeout(() => resolve({ shown, painted: performance.now() })));
    });
    watcher.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

/** Runs in the page. */
async function figures() {
  const late = new Promise((_, reject) => setTimeout(reject, 60_000, new Error("no bill appeared")));
  const { shown, painted } = await Promise.race([window.billed, late]);
  // Long enough for a late picture or a late shift to be counted.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const fetched = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
  const before = fetched.filter(({ startTime }) => startTime < shown);
  return {
    firstBill: painted,
    firstPaint: performance.getEntriesByName("first-contentful-paint")[0].startTime,
    wasmArrived: before.find(({ name }) => name.endsWith(".wasm"))?.responseEnd,
    shift: window.shift,
    files: before.map(({ name, encodedBodySize }) => ({ path: new URL(name).pathname, bytes: encodedBodySize })),
  };
}

/** Opens `url` on a phone's screen in a new profile. The caller closes `page`. */
export async function visit(browser, url, { slowNetwork = false, slowProcessor = false } = {}) {
  const page = await browser.newPage({ locale: "en-US", viewport: { width: 360, height: 740 }, isMobile: true });
  const devtools = await page.context().newCDPSession(page);
  if (slowProcessor) await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  if (slowNetwork) {
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", SLOW_NETWORK);
  }
  await page.addInitScript(observe, TOTAL);
  await page.goto(url);
  return { page, ...(await page.evaluate(figures)) };
}

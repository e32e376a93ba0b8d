// One cold visit, measured from inside the page.

/** The bill that every measurement opens on. */
const USAGE = "8";
export const STATE = `tariff=albany-water-4862&class=residential&usage=${USAGE}`;
const TOTAL = "$38.20";

const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 93_750 };

/** Runs in the page before its own scripts: notes layout shifts, and when the field and the total are first painted. */
function observe(total) {
  window.shift = 0;
  new PerformanceObserver((list) => list.getEntries().forEach(({ value }) => (window.shift += value))).observe({
    type: "layout-shift",
  });
  const painted = (selector, text) =>
    new Promise((resolve) => {
      const look = () => {
        const nodes = [...document.querySelectorAll(selector)];
        if (!nodes.some((node) => node.textContent.includes(text) && node.checkVisibility())) {
          return requestAnimationFrame(look);
        }
        // A timer set while a frame is being made runs once it has been painted.
        const shown = performance.now();
        setTimeout(() => resolve({ shown, painted: performance.now() }));
      };
      requestAnimationFrame(look);
    });
  window.form = painted("#field-usage", "");
  window.billed = painted("#total", total);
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
    form: (await window.form).painted,
    firstBill: painted,
    wasmArrived: before.findLast(({ name }) => name.includes(".wasm"))?.responseEnd,
    shift: window.shift,
    files: before.map(({ name, encodedBodySize }) => ({ path: new URL(name).pathname, bytes: encodedBodySize })),
  };
}

/** Types the usage as soon as the field is painted, and checks that the field took it. */
async function typeEarly(page) {
  await page.evaluate(() => window.form.then(() => document.querySelector("#field-usage").focus()));
  await page.keyboard.type(USAGE);
  if ((await page.evaluate(() => document.activeElement.value)) !== USAGE) throw new Error("the form took no keys");
}

/** Opens `url` on a phone's screen in a new profile, and types the usage if it has none. The caller closes `page`. */
export async function visit(browser, url, { slowNetwork = false, slowProcessor = false } = {}) {
  const page = await browser.newPage({ locale: "en-US", viewport: { width: 360, height: 740 }, isMobile: true });
  const devtools = await page.context().newCDPSession(page);
  if (slowProcessor) await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  if (slowNetwork) {
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", SLOW_NETWORK);
  }
  await page.addInitScript(observe, TOTAL);
  await page.goto(url, { waitUntil: "commit" });
  if (!url.includes("usage=")) await typeEarly(page);
  return { page, ...(await page.evaluate(figures)) };
}

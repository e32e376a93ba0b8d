// The main job, a frame and offline.html in the engine of every iPhone, with real keys and clicks.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, beforeEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { By, Key } from "selenium-webdriver";
import { ALBANY, SWEET_HOME } from "../delivery/bills.mjs";
import { DIST } from "../support/paths.mjs";
import { folderWith, publish } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { launchWebKit } from "./driver.mjs";

const webkit = await launchWebKit();
after(() => webkit.quit());
// An address that differs only in its fragment would not load the page anew.
beforeEach(() => webkit.get("about:blank"));

async function serveDuring(t, folder, options) {
  const server = await serve(folder, options);
  t.after(() => server.close());
  return server;
}

/** Repeats `check` until it passes, and otherwise fails as it last did. */
async function eventually(check) {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(100)) {
    try {
      return await check();
    } catch {
      // The page is still loading, or has just replaced the element.
    }
  }
  return check();
}

const inPage = (script, ...values) => webkit.executeScript(script, ...values);
const visibleText = () => inPage(() => document.body.innerText.replace(/\s+/g, " "));
const total = () => inPage(() => document.querySelector("output#total").innerText.trim());
const expectTotal = (expected) => eventually(async () => assert.equal(await total(), expected));
const press = (...keys) => webkit.actions().sendKeys(...keys).perform();

/** WebKit's driver doesn't scroll a host page to reach into a frame from another origin, so this does. */
async function click(locator) {
  const element = await webkit.findElement(locator);
  if (await inPage(() => parent !== window)) {
    const y = await inPage((target) => target.getBoundingClientRect().y, element);
    await webkit.switchTo().defaultContent();
    await inPage((top) => scrollTo(0, top - innerHeight / 2), y);
    await webkit.switchTo().frame(0);
  }
  await element.click();
}

/** Clicks the field and types. The keys go to whatever has the focus, as a person's do. */
async function typeUsage(text) {
  await eventually(() => click(By.id("field-usage")));
  await press(text);
}

/** Opens a line of the bill, whose working is out of sight until then. */
async function expectWorking(label, working) {
  assert.doesNotMatch(await visibleText(), working);
  await click(By.xpath(`//*[self::summary or self::button][contains(., "${label}")]`));
  await eventually(async () => assert.match(await visibleText(), working));
}

/** Sweet Home's own example: 6 ccf, of which the first 3 are in the base charge. */
async function doMainJob() {
  await typeUsage(SWEET_HOME.usage);
  await expectTotal(SWEET_HOME.total);
  await expectWorking("Sewer use", /3 ccf \(after the first 3 ccf\) × \$9\.78 = \$29\.34/);
}

test("in WebKit, the first page's total follows each key", async (t) => {
  await webkit.get((await serveDuring(t, DIST, { csp: true })).url);
  assert.match(await inPage(() => navigator.userAgent), /Version\/[\d.]+ Safari/);
  await typeUsage("2");
  await expectTotal("$21.67"); // 17.06 + 7.02, less 2.41
  await press(Key.ARROW_LEFT, "1");
  await expectTotal("$45.97"); // 17.06 + 21.06 + 12.96, less 5.11
  await press(Key.BACK_SPACE, Key.DELETE);
  await eventually(async () => assert.doesNotMatch(await total(), /\d/));
  await press(ALBANY.usage);
  await expectTotal(ALBANY.total);
});

const places = {
  "the hosted site": async (t) => (await serveDuring(t, DIST, { csp: true, base: "/bills/" })).url,
  "offline.html, alone in a folder,": () => {
    const folder = folderWith({ "saved.html": readFileSync(join(DIST, "offline.html")) });
    return pathToFileURL(join(folder, "saved.html")).href;
  },
};

for (const [place, urlOf] of Object.entries(places)) {
  test(`in WebKit, ${place} gives a bill and a line's working, and keeps it through a reload`, async (t) => {
    await webkit.get(`${await urlOf(t)}#${SWEET_HOME.state}`);
    await doMainJob();
    await eventually(async () => assert.match(await webkit.getCurrentUrl(), /usage=6/));
    await webkit.navigate().refresh();
    await expectTotal(SWEET_HOME.total);
  });
}

/** Opens a page at another origin than the site's. `bodyFor` is given the site's address. */
async function openHost(t, bodyFor) {
  const pages = {};
  const host = await serveDuring(t, folderWith(), { pages });
  const folder = publish(["sweet-home-sewer-2017-24"], { settings: `embed_origins = ["${host.origin}"]` });
  pages["index.html"] = `<!doctype html>${bodyFor((await serveDuring(t, folder, { csp: true })).url)}`;
  await webkit.get(host.url);
}

test("in WebKit, a frame gives a bill, fits its content, and talks with its host", async (t) => {
  await openHost(t, (site) => `
    <script src="${site}embed.js"></script>
    <iframe src="${site}#${SWEET_HOME.state}" width="700" height="150" data-tapbill></iframe>
    <script>
      frame = document.querySelector("iframe");
      frame.addEventListener("tapbill:bill", ({ detail }) => (window.bill = detail));
    </script>`);
  const expectTold = (amount) => eventually(async () => assert.equal(await inPage(() => window.bill?.total), amount));
  const expectFit = () =>
    eventually(async () => {
      const spare = await inPage(() => innerHeight - document.documentElement.getBoundingClientRect().height);
      assert.ok(Math.abs(spare) <= 1, `the frame is ${spare} pixels taller than its content`);
    });

  await webkit.switchTo().frame(0);
  await expectFit();
  await doMainJob();
  await expectFit();
  await webkit.switchTo().defaultContent();
  await expectTold("70.21");

  await inPage(() => window.tapbill.set(window.frame, { usage: "7" }));
  await expectTold("79.99"); // one more ccf, at 9.78
  await webkit.switchTo().frame(0);
  await expectTotal("$79.99");
});

test("in WebKit, offline.html runs in a sandboxed frame", async (t) => {
  await openHost(t, (site) => `<iframe src="${site}offline.html#${SWEET_HOME.state}" sandbox="allow-scripts" width="700" height="600"></iframe>`);
  await webkit.switchTo().frame(0);
  await doMainJob();
});

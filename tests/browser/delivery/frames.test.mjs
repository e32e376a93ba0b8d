// The estimator inside a page from another origin.
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { folderWith, publish } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { expectTotal, running, useSite } from "../support/site.mjs";
import { ALBANY, answered, SWEET_HOME, typeUsage } from "./bills.mjs";

const pages = {};
const [listed, stranger] = [await serve(folderWith(), { pages }), await serve(folderWith(), { pages })];
after(() => [listed, stranger].forEach((host) => host.close()));
const folder = publish(["albany-water-4862", "sweet-home-sewer-2017-24"], {
  settings: `embed_origins = ["${listed.origin}"]`,
});
const site = await useSite(folder, { base: "/bills/" });

const SCRIPT = `<script src="${site.server.url}embed.js"></script>`;
const frameTag = (path, attributes = "") =>
  `<iframe src="${site.server.url}${path}" width="700" height="600" ${attributes}></iframe>`;

/** Opens `body` at `host`. The page logs each message that it is sent in `window.heard`. */
async function openHost(t, host, body) {
  pages["index.html"] = `<!doctype html><script>
    heard = [];
    addEventListener("message", ({ data }) => heard.push(data));
  </script>${body}`;
  const page = await site.newPage(t);
  await page.goto(host.url);
  return { page, frame: page.frameLocator("iframe >> nth=0") };
}

/** Resolves once the first frame has handled everything posted before: messages keep their order. */
function roundTrip(page) {
  return page.evaluate(async () => {
    const answered = new Promise((resolve) =>
      addEventListener("message", ({ data }) => data.type === "ready" && resolve()),
    );
    frames[0].postMessage({ tapbill: 1, type: "hello" }, "*");
    await answered;
  });
}

/** Waits until the nth frame is as tall as its content, and returns that height. */
async function fittedHeight(page, nth) {
  const tag = page.locator("iframe").nth(nth);
  await running(tag.contentFrame());
  return tag
    .contentFrame()
    .locator("body")
    .evaluate(async (body) => {
      const content = () => body.parentElement.getBoundingClientRect().height;
      for (let tries = 0; tries < 300 && Math.abs(innerHeight - content()) > 1; tries++) {
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      if (Math.abs(innerHeight - content()) > 1) throw new Error(`a frame of ${innerHeight} holds ${content()}`);
      return innerHeight;
    });
}

test("a bare frame works, and using it adds nothing to the host's history", async (t) => {
  const { page, frame } = await openHost(t, stranger, frameTag(`#${ALBANY.state}`));
  const before = await page.evaluate(() => history.length);
  await typeUsage(frame, ALBANY);
  await frame.locator("[name=class]").selectOption("commercial");
  await roundTrip(page);
  assert.equal(await page.evaluate(() => history.length), before);
  assert.equal(page.url(), stranger.url);
});

for (const path of ["offline.html", ""]) {
  test(`a sandboxed frame of /${path} works with no storage and no CORS`, async (t) => {
    const { page, frame } = await openHost(t, stranger, frameTag(`${path}#${ALBANY.state}`, 'sandbox="allow-scripts"'));
    await typeUsage(frame, ALBANY);
    assert.equal(await frame.locator("body").evaluate(() => window.origin), "null");
    assert.equal(await frame.locator("#save-copy").count(), 0);
    assert.equal(await page.evaluate(() => history.length), 2);
  });
}

test("the host presets and locks the tariff, class, language and theme", async (t) => {
  const state = `${answered(SWEET_HOME)}&lang=es&theme=dark`;
  const { page, frame } = await openHost(
    t,
    stranger,
    frameTag(`#${state}&lock=tariff,class,lang,theme`) + frameTag(`#${state}`),
  );
  await expectTotal(frame, SWEET_HOME.total);
  assert.equal(await frame.locator("html").getAttribute("lang"), "es");
  assert.equal(await frame.locator("html").getAttribute("data-theme"), "dark");

  const unlocked = page.frameLocator("iframe >> nth=1");
  await running(unlocked);
  for (const control of ["[name=tariff]", "[name=class]", "button[lang]", "[name=theme]"]) {
    assert.notEqual(await unlocked.locator(control).count(), 0, control);
    assert.equal(await frame.locator(control).count(), 0, control);
  }
});

test("the script is under 2 KB, and each frame grows and shrinks with its own content", async (t) => {
  assert.ok(statSync(join(folder, "embed.js")).size < 2000);
  const sandboxed = frameTag(`offline.html#${SWEET_HOME.state}`, 'data-tapbill sandbox="allow-scripts"');
  const { page, frame } = await openHost(
    t,
    stranger,
    SCRIPT + frameTag(`#${ALBANY.state}`, "data-tapbill") + sandboxed,
  );
  await page.setViewportSize({ width: 1500, height: 900 });
  const [empty, other] = [await fittedHeight(page, 0), await fittedHeight(page, 1)];

  await frame.locator("body").evaluate(() => location.replace("#tariff=albany-water-4862&view=rates"));
  await frame.locator("#field-usage").waitFor({ state: "detached" });
  assert.ok((await fittedHeight(page, 0)) > empty);

  await frame.locator("body").evaluate((_, state) => location.replace(`#${state}`), ALBANY.state);
  await frame.locator("#field-usage").waitFor();
  assert.equal(await fittedHeight(page, 0), empty);
  assert.equal(await fittedHeight(page, 1), other);
});

test("the script also fits a frame that loaded before it", async (t) => {
  const { page, frame } = await openHost(t, stranger, frameTag(`#${answered(ALBANY)}`, "data-tapbill"));
  await expectTotal(frame, ALBANY.total);
  await page.addScriptTag({ url: `${site.server.url}embed.js` });
  assert.notEqual(await fittedHeight(page, 0), 600);
});

for (const [path, attributes] of [
  ["", ""],
  ["offline.html", 'sandbox="allow-scripts"'],
]) {
  test(`a listed host sets answers in /${path}, even before it loads, and is told each bill`, async (t) => {
    const listen = `<script>
      totals = [];
      document.addEventListener("tapbill:bill", ({ detail }) => totals.push(detail && detail.total));
      tapbill.set(document.querySelector("iframe"), { usage: "8" });
    </script>`;
    const body = SCRIPT + frameTag(`${path}#${ALBANY.state}`, `data-tapbill ${attributes}`) + SCRIPT + listen;
    const { page, frame } = await openHost(t, listed, body);
    await expectTotal(frame, ALBANY.total);
    assert.equal(await frame.locator("#field-usage").inputValue(), "8");

    await page.evaluate(() => window.tapbill.set(document.querySelector("iframe"), { usage: null }));
    await page.waitForFunction(() => window.totals.includes("38.20") && window.totals.at(-1) === null);
    assert.deepEqual(await page.evaluate(() => window.totals.filter(Boolean)), ["38.20"]);
  });
}

test("a host that isn't listed hears no figure and can set none", async (t) => {
  const { page, frame } = await openHost(t, stranger, frameTag(`#${ALBANY.state}`));
  await typeUsage(frame, ALBANY);
  await page.evaluate(() => frames[0].postMessage({ tapbill: 1, type: "set", answers: { usage: "50" } }, "*"));
  await roundTrip(page);
  await roundTrip(page);
  assert.equal(await frame.locator("#field-usage").inputValue(), "8");
  const types = await page.evaluate(() => window.heard.map(({ type }) => type));
  assert.deepEqual(new Set(types), new Set(["ready", "height"]));
});

test("the frame ignores other versions, malformed answers, and senders other than its parent", async (t) => {
  const { page, frame } = await openHost(t, listed, `${frameTag(`#${answered(ALBANY)}`)}<iframe></iframe>`);
  await expectTotal(frame, ALBANY.total);
  const set = { tapbill: 1, type: "set", answers: { usage: "50" } };
  const malformed = [
    null,
    "set",
    { ...set, tapbill: 2 },
    { ...set, answers: null },
    { ...set, answers: { usage: 50 } },
  ];
  await page.evaluate((messages) => messages.forEach((message) => frames[0].postMessage(message, "*")), malformed);
  // This sibling has the listed origin, but it isn't the host.
  await page.frames()[2].evaluate((message) => parent.frames[0].postMessage(message, "*"), set);
  await roundTrip(page);
  assert.equal(await frame.locator("#field-usage").inputValue(), "8");
});

test("the script ignores messages that aren't from its own frames", async (t) => {
  const { page } = await openHost(t, listed, `${SCRIPT + frameTag("", "data-tapbill")}<iframe></iframe>`);
  const height = await fittedHeight(page, 0);
  const forge = () => parent.postMessage({ tapbill: 1, type: "height", height: 7, forged: true }, "*");
  await page.frames()[2].evaluate(forge);
  // The right frame, but it has gone to another origin.
  await page.frames()[1].goto(`${stranger.url}missing`);
  await page.frames()[1].evaluate(forge);
  await page.waitForFunction(() => window.heard.filter(({ forged }) => forged).length === 2);
  const heights = await page.locator("iframe").evaluateAll((tags) => tags.map(({ style }) => style.height));
  assert.deepEqual(heights, [`${height}px`, ""]);
});

// Frames with a sandbox, or with no address: the page runs, and offers only what will work.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { folderWith, publishFlat } from "../support/publish.mjs";
import { serve } from "../support/server.mjs";
import { useSite } from "../support/site.mjs";
import { typeUsage } from "./bills.mjs";

const pages = {};
const folder = publishFlat("3.00", { settings: 'contact.url = "https://example.gov/billing"' });
const site = await useSite(folder, { csp: undefined, pages });
const elsewhere = await serve(folderWith(), { pages });
after(elsewhere.close);

const [LINK, PRINT, CSV, SAVE] = ["Copy link", "Print", "Download CSV", "Save for offline use"];
const SCRIPT = `<script src="${site.server.url}embed.js"></script>`;
const SRCDOC = `srcdoc="${readFileSync(join(folder, "offline.html"), "utf8").replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
const src = (path) => `src="${site.server.url}${path}"`;

async function billIn(t, attributes, { before = "", at = elsewhere } = {}) {
  pages["host.html"] = `<!doctype html>${before}<iframe ${attributes} width="900" height="900"></iframe>`;
  const page = await site.newPage(t);
  await page.goto(`${at.url}host.html`);
  const frame = page.frameLocator("iframe");
  await typeUsage(frame, { usage: "2", total: "$6.00" });
  return { page, frame };
}

async function offered(frame) {
  const shown = [];
  for (const name of [LINK, PRINT, CSV, SAVE]) {
    if (await frame.getByRole("button", { name, exact: true }).count()) shown.push(name);
  }
  return shown;
}

const CASES = [
  ["no sandbox", src(""), [LINK, PRINT, CSV, SAVE]],
  ["a bare sandbox", `${src("offline.html")} sandbox="allow-scripts"`, [LINK]],
  ["a sandbox that keeps its origin", `${src("")} sandbox="allow-scripts allow-same-origin"`, [LINK]],
  [
    "a sandbox on the site's own origin",
    `${src("")} sandbox="allow-scripts allow-same-origin allow-modals"`,
    [LINK, PRINT],
    { at: site.server },
  ],
  ["a sandbox whose address says more", `${src("?allow=modals")} sandbox="allow-scripts allow-modals"`, [LINK, PRINT]],
  ["srcdoc", SRCDOC, [PRINT, CSV, SAVE]],
  ["srcdoc in a sandbox", `${SRCDOC} sandbox="allow-scripts"`, []],
];

for (const [name, attributes, buttons, options] of CASES) {
  test(`with ${name}, the page bills and offers ${buttons.join(", ") || "no button"}`, async (t) => {
    const { frame } = await billIn(t, attributes, options);
    assert.deepEqual(await offered(frame), buttons);
    assert.equal((await frame.locator("a[target=_blank]:visible").count()) > 0, !attributes.includes(' sandbox="allow'));
  });
}

test("the script tells a frame what its sandbox allows, and those buttons work", async (t) => {
  const attributes = `${src("offline.html")} data-tapbill sandbox="allow-scripts allow-downloads"`;
  const { page, frame } = await billIn(t, attributes, { before: SCRIPT });
  assert.deepEqual(await offered(frame), [LINK, CSV, SAVE]);
  for (const [name, content] of [
    [CSV, /"Total",,,,6\.00/],
    [SAVE, /data-state="[^"]*usage=2/],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), frame.getByRole("button", { name }).click()]);
    assert.match(readFileSync(await download.path(), "utf8"), content);
  }
});

test("the script fits a srcdoc frame to its content", async (t) => {
  const { page } = await billIn(t, `${SRCDOC} data-tapbill`, { before: SCRIPT });
  await page.locator("iframe[style*=height]").waitFor();
});

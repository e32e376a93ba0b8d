// Hosts as cities have them: the site works on each, and then works offline.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { test } from "node:test";
import { folderWith, publishFlat } from "../support/publish.mjs";
import { MISSING } from "../support/server.mjs";
import { expectTotal, useSite } from "../support/site.mjs";
import { typeUsage } from "./bills.mjs";
import { host, keeps, visit } from "./visits.mjs";

const folder = publishFlat("3.00");
const site = await useSite(folder);

/** The endings of a site's files that IIS serves as installed. The older one also lacks .json and .svg. */
const OLD_IIS = ["", ".bin", ".css", ".gif", ".gz", ".html", ".jpg", ".js", ".png", ".txt"];
const IIS = [...OLD_IIS, ".json", ".svg"];
const servingOnly = (endings) => (reply, path) => (endings.includes(extname(path)) ? reply : MISSING);
const labelling = (ending, header) => (reply, path) =>
  path.endsWith(ending) ? { ...reply, sent: { ...reply.sent, ...header } } : reply;
const page200 = { status: 200, sent: { "content-type": "text/html" }, body: Buffer.from("<h1>Not here</h1>") };

const HOSTS = {
  "IIS as installed": { quirk: servingOnly(IIS) },
  "an older IIS": { quirk: servingOnly(OLD_IIS) },
  "a host that answers a page for the wasm": { quirk: (reply, path) => (path.endsWith(".wasm") ? page200 : reply) },
  "a host that sends .gz as an encoding": { quirk: labelling(".gz", { "content-encoding": "gzip" }) },
  "a host that sends the wasm as the wrong type": {
    brotli: true,
    quirk: labelling(".wasm", { "content-type": "application/octet-stream" }),
  },
  "a host that serves /bill without its slash": { bare: true },
  "a host that takes the slash off /bill/": {
    bare: true,
    quirk: (reply, path) => (path === "/bill/" ? { ...MISSING, status: 308, sent: { location: "/bill?from=mail" } } : reply),
  },
};

for (const [name, options] of Object.entries(HOSTS)) {
  test(`the site works on ${name}, and then offline`, async (t) => {
    const server = await host(t, folder, { base: "/bill/", csp: true, ...options });
    const page = await site.newPage(t, { serviceWorkers: "allow" });
    await page.goto(`${server.origin}/bill${options.bare ? "" : "/"}?from=mail#usage=2`, { waitUntil: "commit" });
    await expectTotal(page, "$6.00");
    assert.equal(page.url(), `${server.url}?from=mail#usage=2`);
    assert.notEqual(await page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--accent")), "");
    await keeps(page, folder);

    server.down = true;
    await page.reload();
    await expectTotal(page, "$6.00");
    await typeUsage(page, { usage: "3", total: "$9.00" });
  });
}

test("IIS serves the manifest that the page names", async (t) => {
  const server = await host(t, folder, HOSTS["IIS as installed"]);
  const page = await site.newPage(t);
  await page.goto(server.url);
  const manifest = await page.evaluate(async () => (await fetch(document.querySelector("[rel=manifest]").href)).json());
  assert.equal(manifest.name, "Town of Example");
});

test("the engine comes compressed from a host that compresses nothing, and only once from one that does", async (t) => {
  for (const brotli of [false, true]) {
    const server = await host(t, folder, { brotli });
    const page = await site.newPage(t);
    await page.goto(`${server.url}#usage=2`);
    await expectTotal(page, "$6.00");
    const engines = server.requests.map(({ url }) => url.match(/\.wasm.*/)?.[0]).filter(Boolean);
    assert.deepEqual(engines, brotli ? [".wasm"] : [".wasm", ".wasm.bin"]);
  }
});

test("a page with no ending that is not a folder stays where it is", async (t) => {
  const renamed = folderWith();
  cpSync(folder, renamed, { recursive: true });
  renameSync(join(renamed, "index.html"), join(renamed, "estimator"));
  const server = await host(t, renamed, { quirk: labelling("/estimator", { "content-type": "text/html" }) });
  const page = await site.newPage(t);
  await page.goto(`${server.url}estimator#usage=2`);
  await page.locator("#total:visible", { hasText: "$6.00" }).waitFor();
  assert.equal(page.url(), `${server.url}estimator#usage=2`);
});

test("the page works under a policy that allows nothing inline, as an earlier release's did", async (t) => {
  const csp = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:; base-uri 'none'";
  const server = await host(t, folder, { csp });
  const page = await site.browser.newPage();
  t.after(() => page.close());
  await page.goto(server.url);
  await typeUsage(page, { usage: "2", total: "$6.00" });
});

/** As an upload in text mode does. */
function turnLineEndsIntoCrlf(out) {
  for (const name of readdirSync(out, { recursive: true }).filter((name) => /\.(html|js|css|json|txt|svg)$/.test(name))) {
    const text = readFileSync(join(out, name), "utf8");
    writeFileSync(join(out, name), text.replace(/\r?\n/g, "\r\n"));
  }
  return out;
}

test("after line ends became CRLF, everything runs, and new rates are noticed and kept", async (t) => {
  const out = turnLineEndsIntoCrlf(publishFlat("3.00"));
  const server = await host(t, out, { csp: true });
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(`${server.url}offline.html#usage=2`);
  await expectTotal(page, "$6.00");
  await page.goto(`${server.url}#usage=2`);
  await keeps(page, out);

  turnLineEndsIntoCrlf(publishFlat("4.00", { out }));
  // Some tools also end every file with a line end.
  writeFileSync(join(out, "version.txt"), "\r\n", { flag: "a" });
  await page.evaluate(() => void document.dispatchEvent(new Event("visibilitychange")));
  await expectTotal(page, "$8.00");
  await keeps(page, out);
  server.down = true;
  await visit(page, `${server.url}#usage=2`);
  await expectTotal(page, "$8.00");
});

test("what an earlier release's worker kept gives way to this one's", async (t) => {
  // It answered for its own page and files only, from a cache with a name of this form.
  const pages = {
    "index.html": '<script>navigator.serviceWorker.register("sw.js")</script>',
    "sw.js": `oninstall = (event) => event.waitUntil(
        caches.open("tapbill " + registration.scope + " abd881ec7ee8fd19").then((cache) => cache.add("index.html")));
      onfetch = (event) => event.request.mode === "navigate" &&
        event.respondWith(fetch(event.request, { cache: "no-cache" }).catch(() => caches.match("index.html")));`,
  };
  const server = await host(t, folder, { pages });
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  await page.goto(server.url);
  await page.evaluate(() => navigator.serviceWorker.ready);

  for (const name of Object.keys(pages)) delete pages[name];
  await visit(page, `${server.url}#usage=2`);
  await keeps(page, folder);
  server.down = true;
  await page.reload();
  await expectTotal(page, "$6.00");
});

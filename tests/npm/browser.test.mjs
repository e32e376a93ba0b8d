// The installed package in Chromium, under a strict Content-Security-Policy.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { useSite } from "../browser/support/site.mjs";
import { inProject, project } from "./installed.mjs";

const PACKAGE = "./node_modules/tapbill-wasm";
const site = await useSite(project, { csp: "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" });

/**
 * What the module called `name` writes in its page.
 * @param {import("node:test").TestContext} t
 * @param {string} name
 */
async function shownBy(t, name) {
  inProject(`${name}.html`, `<!doctype html><script type="module" src="${name}.js"></script><output></output>`);
  const page = await site.newPage(t);
  await page.goto(`${site.server.url}${name}.html`);
  return page.locator("output:not(:empty)").textContent();
}

test("as a plain module it refuses to rate until it is loaded, and a failed load can be tried again", async (t) => {
  inProject("plain.js", `
    import { init, rate } from "${PACKAGE}/js/index.js";
    const bill = async () => rate("albany-water", "residential", { usage: "8" }).total;
    const codes = [await bill().catch((error) => error.code), await init("gone.wasm").catch((error) => error.code)];
    await Promise.all([init(), init()]);
    document.querySelector("output").textContent = [...codes, await bill()].join();`);
  assert.equal(await shownBy(t, "plain"), "not-loaded,not-loaded,38.20");
});

test("a bundler finds the browser's entry and the WebAssembly by name", async (t) => {
  const source = inProject("source.js", `
    import { init, total } from "tapbill-wasm";
    import wasm from "tapbill-wasm/tapbill.wasm";
    await init(wasm);
    document.querySelector("output").textContent = total("sweet-home-sewer", "residential", { usage: 6, month: 1 });`);
  buildSync({ entryPoints: [source], bundle: true, format: "esm", loader: { ".wasm": "file" }, outfile: join(project, "bundled.js") });
  assert.equal(await shownBy(t, "bundled"), "70.21");
});

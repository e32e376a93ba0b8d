// Hosts, and visits to them that leave a copy in the browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../support/server.mjs";

export const versionOf = (folder) => readFileSync(join(folder, "version.txt"), "utf8").trim();

/** Serves `folder` until test `t` ends. */
export async function host(t, folder, options) {
  const server = await serve(folder, options);
  t.after(server.close);
  return server;
}

/** A fresh navigation, as from a bookmark. A reload would make the browser revalidate. */
export async function visit(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
}

/** Waits until the page's worker is active, and holds `folder`'s version and no other, with a file named like `file`. */
export function keeps(page, folder, file = "index.html") {
  return page.evaluate(async ([version, file]) => {
    for (let tries = 0; tries < 600; tries++) {
      const registration = await navigator.serviceWorker.getRegistration(location.href);
      const own = (await caches.keys()).filter((name) => name.includes(`${registration?.scope} `));
      const settled = !registration?.installing && registration?.active?.state === "activated";
      if (settled && own.length === 1 && own[0].endsWith(version)) {
        const kept = await (await caches.open(own[0])).keys();
        if (kept.some(({ url }) => url.includes(file))) return;
      }
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error(`the caches are ${await caches.keys()}, not ${version} with ${file}`);
  }, [versionOf(folder), file]);
}

/** Keeps the engine from arriving until the result is called. */
export async function holdEngine(page) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => held.then(() => route.continue()));
  return release;
}

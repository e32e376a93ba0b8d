// Starts the machine's own browsers. A missing one is an error, never a skipped test.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

function findBrowser(variable, names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`No ${names[0]} on the PATH. Run \`make setup-test\`, or set ${variable}.`);
  return found;
}

/** Playwright's launch options for the installed Chromium, kept from calling its vendor. */
export function chromiumOptions({ args = [], ...options } = {}) {
  return {
    executablePath: findBrowser("TAPBILL_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", ...args],
    ...options,
  };
}

/** A Playwright browser. */
export function launchChromium(options) {
  return chromium.launch(chromiumOptions(options));
}

/** A Puppeteer browser: Playwright drives only its own patched Firefox. */
export async function launchFirefox(preferences = {}) {
  const { launch } = await import("puppeteer-core");
  return launch({
    browser: "firefox",
    executablePath: findBrowser("TAPBILL_FIREFOX", ["firefox-esr", "firefox"]),
    extraPrefsFirefox: { "network.dns.disabled": true, ...preferences },
    timeout: 120_000,
  });
}

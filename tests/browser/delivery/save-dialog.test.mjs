// Chromium's own "Save page as, complete", through its real dialog on a virtual screen.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { launch } from "puppeteer-core";
import { chromiumOptions } from "../support/browser.mjs";
import { folderWith } from "../support/publish.mjs";
import { expectTotal, useSite } from "../support/site.mjs";
import { ALBANY, answered, SWEET_HOME } from "./bills.mjs";

const site = await useSite();

/** Starts a screen of our own, and returns the environment that draws on it. */
async function virtualScreen(t) {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"]);
  t.after(() => screen.kill());
  const [number] = await once(screen.stdout, "data");
  return {
    ...process.env,
    DISPLAY: `:${String(number).trim()}`,
    WAYLAND_DISPLAY: "",
    LANGUAGE: "en_US",
    HOME: folderWith(),
    XDG_CONFIG_HOME: folderWith(),
  };
}

/** Returns the path of the saved page. */
async function savePageAs(env) {
  const xdotool = async (...words) =>
    (await promisify(execFile)("xdotool", words, { env, timeout: 60_000 })).stdout.trim().split("\n")[0];
  // There is no window manager, so focus is given by hand.
  async function focus(title) {
    const window = await xdotool("search", "--sync", "--onlyvisible", "--name", title);
    await xdotool("windowfocus", "--sync", window);
    return window;
  }

  await focus("Estimate your bill");
  await xdotool("key", "ctrl+s");
  // The name is left as the dialog offers it, since typing one races with the dialog's own completion.
  const dialog = await focus("Save File");
  for (let tries = 0; tries < 60; tries++) {
    // Alt+S is the Save button, which a dialog that is still loading ignores. Once it has closed, there is none to focus.
    await xdotool("windowfocus", dialog, "key", "alt+s").catch(() => {});
    await sleep(1000);
    const pages = [env.HOME, join(env.HOME, "Downloads")]
      .filter((folder) => existsSync(folder))
      .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
    const saved = pages.find((path) => path.endsWith(".html") && readFileSync(path, "utf8").includes("</html>"));
    if (saved) return saved;
  }
  assert.fail(`the dialog saved nothing in ${env.HOME}`);
}

test("a page saved whole by the browser is a working estimator", async (t) => {
  const env = await virtualScreen(t);
  // Playwright takes over file dialogs; Puppeteer leaves them to the person.
  const args = ["--lang=en-US", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
  const browser = await launch(chromiumOptions({ headless: false, env, args }));
  let path;
  try {
    const [live] = await browser.pages();
    await live.goto(`${site.server.url}#${ALBANY.state}`);
    await (await live.waitForSelector("tapbill-app #field-usage", { visible: true })).type(ALBANY.usage);
    // By now every tariff has been fetched.
    await live.evaluate(() => navigator.serviceWorker.ready);
    path = await savePageAs(env);
  } finally {
    await browser.close();
  }

  const copy = await site.newPage(t, { offline: true });
  await copy.goto(pathToFileURL(path).href);
  await expectTotal(copy, ALBANY.total);
  await copy.locator(`a[href^="${site.server.url}"]:visible`).first().waitFor();
  await copy.fill("#field-usage", "");
  assert.doesNotMatch(await copy.innerText("#total"), /\d/);

  await copy.evaluate((state) => (location.hash = state), answered(SWEET_HOME));
  await expectTotal(copy, SWEET_HOME.total);
});

// Chromium's own "Save page as, complete", through its real dialog on a virtual screen.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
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
  };
}

async function savePageAs(env, path) {
  const xdotool = async (...words) =>
    (await promisify(execFile)("xdotool", words, { env, timeout: 60_000 })).stdout.trim().split("\n")[0];
  // There is no window manager, so focus is given by hand.
  const focus = async (title) =>
    xdotool("windowfocus", "--sync", await xdotool("search", "--sync", "--onlyvisible", "--name", title));

  await focus("Estimate your bill");
  // Chromium abandons a save if the address changes meanwhile, so the page must catch up at Control, before the S.
  await xdotool("keydown", "ctrl", "sleep", "0.1", "key", "s", "keyup", "ctrl");
  await focus("Save File");
  await xdotool("key", "ctrl+a");
  await xdotool("type", "--delay", "40", path);
  // Alt+S is the Save button. The dialog ignores it while still completing the name, and Return cancels.
  for (let tries = 0; tries < 60; tries++) {
    await sleep(1000);
    if (existsSync(path) && readFileSync(path, "utf8").includes("</html>")) return;
    await xdotool("key", "alt+s");
  }
  assert.fail(`the dialog saved nothing at ${path}`);
}

test("a page saved whole by the browser is a working estimator", async (t) => {
  const env = await virtualScreen(t);
  // Playwright takes over file dialogs; Puppeteer leaves them to the person.
  const args = ["--lang=en-US", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
  const browser = await launch(chromiumOptions({ headless: false, env, args }));
  const path = join(folderWith(), "saved.html");
  try {
    const [live] = await browser.pages();
    // Real keys would otherwise go to the address bar.
    await live.bringToFront();
    await live.goto(`${site.server.url}#${ALBANY.state}`);
    await (await live.waitForSelector("tapbill-app #field-usage", { visible: true })).type(ALBANY.usage);
    // By now every tariff has been fetched.
    await live.evaluate(() => navigator.serviceWorker.ready);
    await savePageAs(env, path);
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

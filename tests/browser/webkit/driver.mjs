// Starts WebKit under WebDriver: Safari on macOS, WebKitGTK elsewhere. A missing one is an error.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { folderWith } from "../support/publish.mjs";

const SAFARI = process.platform === "darwin";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a program that ends with this process, and doesn't keep it alive. */
async function start(command, words, options) {
  const child = spawn(command, words, options);
  await once(child, "spawn").catch(() => {
    throw new Error(`No ${command} on the PATH. Run \`make setup-test\`.`);
  });
  process.on("exit", () => child.kill());
  child.unref();
  return child;
}

/** WebKitGTK has no headless mode. Returns an environment with a screen and a home of its own. */
async function virtualDesktop() {
  const words = ["-displayfd", "1", "-screen", "0", "1280x1000x24", "-nolisten", "tcp"];
  const screen = await start("Xvfb", words, { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(screen.stdout, "data", { signal: AbortSignal.timeout(60_000) });
  screen.stdout.unref();
  return { PATH: process.env.PATH, HOME: folderWith(), DISPLAY: `:${String(number).trim()}`, LANGUAGE: "en_US" };
}

/** A Selenium driver, which the caller quits. Safari allows only one at a time. */
export async function launchWebKit() {
  const port = await freePort();
  if (SAFARI) await start("safaridriver", ["--port", `${port}`], { stdio: "ignore" });
  else await start("WebKitWebDriver", [`--port=${port}`], { env: await virtualDesktop(), stdio: "ignore" });

  const url = `http://127.0.0.1:${port}`;
  await waitForServer(url, 60_000);
  // Told of no browser, WebKitGTK's driver starts its MiniBrowser.
  const capabilities = SAFARI ? { browserName: "safari" } : {};
  const driver = WebDriver.createSession(new Executor(new HttpClient(url)), { ...capabilities, timeouts: { pageLoad: 60_000 } });
  await driver.getSession();
  return driver;
}

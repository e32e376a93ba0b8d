// The command, installed the ways that the README gives, and run far from the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BIN, DIST, ROOT } from "../browser/support/paths.mjs";
import { flatTariff, folderWith } from "../browser/support/publish.mjs";
import { expectTotal, useSite } from "../browser/support/site.mjs";
import { installFromGit } from "./from-git.mjs";

const published = folderWith();
const site = await useSite(published, { csp: undefined });

/** Where the command runs: beside one tariff, with no PATH, so no Rust and no Node. */
const away = { cwd: folderWith({ "water.toml": flatTariff("3.51") }), env: {}, encoding: "utf8" };

function assertRatesAndChecks(tapbill) {
  const bill = spawnSync(tapbill, ["rate", "albany-water-4862", "residential", "usage=8", "--json"], away);
  assert.equal(JSON.parse(bill.stdout).total, "38.20");
  assert.equal(spawnSync(tapbill, ["check", "water.toml"], away).status, 0);
}

/** Returns the folder of the site. */
async function assertPublishes(t, tapbill, name) {
  const out = join(published, name);
  const { status, stderr } = spawnSync(tapbill, ["publish", "water.toml", "--out", out], away);
  assert.equal(status, 0, stderr);
  const page = await site.newPage(t);
  await page.goto(`${site.server.url}${name}/#usage=2`);
  await expectTotal(page, "$7.02");
  return out;
}

async function assertServes(t, tapbill) {
  const server = spawn(tapbill, ["serve", "water.toml", "--port", "0"], { ...away, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => server.kill());
  const [line] = await once(createInterface(server.stdout), "line", { signal: AbortSignal.timeout(60_000) });
  const page = await site.newPage(t);
  await page.goto(`${line.match(/http:\S+/)[0]}#usage=3`);
  await expectTotal(page, "$10.53");
}

async function assertIsEditor(t, path) {
  const page = await site.newPage(t);
  await page.goto(pathToFileURL(path).href);
  await page.getByRole("link", { name: "Answer a few questions" }).waitFor();
}

/** The names of the engine's files, which hold the hashes of their contents. */
const engineIn = (folder) => readdirSync(join(folder, "assets")).filter((name) => /\.(wasm|js)\b/.test(name));

test("from the archive, the command rates, checks and publishes a working site", async (t) => {
  const archive = execFileSync(join(ROOT, "scripts/package.sh"), [BIN, folderWith()], { encoding: "utf8" }).trim();
  const home = folderWith();
  execFileSync("tar", ["-xzf", archive, "-C", home, "tapbill", "editor.html"]);
  assert.ok(readFileSync(join(home, "editor.html")).equals(readFileSync(join(DIST, "editor.html"))));
  assertRatesAndChecks(join(home, "tapbill"));
  await assertPublishes(t, join(home, "tapbill"), "archive");
});

const WITHOUT_PREREQUISITES = { make: null, node: null, npm: null };

test("from a git URL without make and Node, nothing is installed and the message names them", () => {
  const { status, stderr, tapbill } = installFromGit({ commands: WITHOUT_PREREQUISITES });
  assert.notEqual(status, 0);
  assert.match(stderr, /missing\.\s+- make\s+- Node 20\.19 or later.*\s+- npm/);
  assert.match(stderr, /--no-default-features/);
  assert.ok(!existsSync(tapbill));
});

test("from a git URL with a Node that is too old, the message says so", () => {
  const { status, stderr } = installFromGit({ commands: { node: '[ "$1" = --version ] && echo v18.0.0' } });
  assert.notEqual(status, 0);
  assert.match(stderr, /Node v18\.0\.0 is too old/);
});

test("from a git URL, the command rates, checks, serves, and publishes the page that `make dist` builds", async (t) => {
  // Settings that are meant for the command, and must not change the page.
  const env = { NODE_ENV: "production", CARGO_PROFILE_RELEASE_STRIP: "symbols" };
  const { status, stderr, tapbill } = installFromGit({ env });
  assert.equal(status, 0, stderr);
  assertRatesAndChecks(tapbill);
  await assertServes(t, tapbill);
  assert.deepEqual(engineIn(await assertPublishes(t, tapbill, "git")), engineIn(DIST));
  const editor = join(folderWith(), "editor.html");
  assert.equal(spawnSync(tapbill, ["editor", "--out", editor], away).status, 0);
  await assertIsEditor(t, editor);
});

test("with --no-default-features Rust is enough, and `publish` says how to get the whole", () => {
  const { status, stderr, tapbill } = installFromGit({ commands: WITHOUT_PREREQUISITES, flags: ["--no-default-features"] });
  assert.equal(status, 0, stderr);
  assertRatesAndChecks(tapbill);

  const out = join(folderWith(), "public");
  const refusal = spawnSync(tapbill, ["publish", "water.toml", "--out", out], away);
  assert.equal(refusal.status, 2);
  assert.match(refusal.stderr, /make install/);
  assert.ok(!existsSync(out));
});

// The command, installed the two ways that the README gives, and run far from the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { BIN, ROOT } from "../browser/support/paths.mjs";
import { flatTariff, folderWith } from "../browser/support/publish.mjs";
import { expectTotal, useSite } from "../browser/support/site.mjs";

const published = folderWith();
const site = await useSite(published, { csp: undefined });

/** Runs the command in an empty environment: no PATH, so no Rust and no Node. */
function commandAt(binary) {
  const cwd = folderWith({ "water.toml": flatTariff("3.51") });
  return (...words) => spawnSync(binary, words, { cwd, env: {}, encoding: "utf8" });
}

function assertRatesAndChecks(tapbill) {
  const bill = tapbill("rate", "albany-water-4862", "residential", "usage=8", "--json");
  assert.equal(JSON.parse(bill.stdout).total, "38.20");
  assert.equal(tapbill("check", "water.toml").status, 0);
}

test("from the archive, the command rates, checks and publishes a working site", async (t) => {
  const archive = execFileSync(join(ROOT, "scripts/package.sh"), [BIN, folderWith()], { encoding: "utf8" }).trim();
  const home = folderWith();
  execFileSync("tar", ["-xzf", archive, "-C", home, "tapbill"]);
  const tapbill = commandAt(join(home, "tapbill"));
  assertRatesAndChecks(tapbill);

  const { status, stderr } = tapbill("publish", "water.toml", "--out", published);
  assert.equal(status, 0, stderr);
  await expectTotal(await site.open(t, "usage=2"), "$7.02");
});

test("from a git URL, the command rates and checks, and `publish` says how to get the whole", () => {
  const home = folderWith();
  const source = ["--git", pathToFileURL(ROOT).href, "--locked", "tapbill-cli"];
  // Dependencies are kept between runs. Our own crates are not: Cargo would reuse an older commit's.
  const kept = ["--quiet", "--target-dir", join(ROOT, "target/install-test")];
  // The user's own cargo, not the Debian one that set-up may add for wasm: that one can't clone.
  const PATH = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith("debian-rust"));
  const env = { ...process.env, PATH: PATH.join(delimiter) };
  execFileSync("cargo", ["clean", "--workspace", ...kept], { cwd: ROOT, env, stdio: "inherit" });
  execFileSync("cargo", ["install", ...source, "--root", home, "--debug", ...kept], { cwd: home, env, stdio: "inherit" });
  const tapbill = commandAt(join(home, "bin/tapbill"));
  assertRatesAndChecks(tapbill);

  const out = join(home, "public");
  const { status, stderr } = tapbill("publish", "water.toml", "--out", out);
  assert.equal(status, 2);
  assert.match(stderr, /make install/);
  assert.ok(!existsSync(out));
});

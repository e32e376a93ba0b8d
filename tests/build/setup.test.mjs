// Set-up on a made-up machine: releases come from loopback, and installers only note what they were asked.
import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../browser/support/paths.mjs";
import { folderWith } from "../browser/support/publish.mjs";
import { serve } from "../browser/support/server.mjs";
import { pathWith } from "./machine.mjs";

const BINDGEN = readFileSync(join(ROOT, "Cargo.toml"), "utf8").match(/^wasm-bindgen = "=(.*)"/m)[1];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

// Each checksum file is named and laid out as its project's releases have it.
const RELEASES = {
  trunk: {
    version: "0.21.14",
    path: "trunk-rs/trunk/releases/download/v0.21.14/trunk-x86_64-unknown-linux-gnu.tar.gz",
    suffix: ".sha256",
    checksumFile: (hash) => `${hash}\n`,
  },
  "wasm-bindgen": {
    version: BINDGEN,
    path: `wasm-bindgen/wasm-bindgen/releases/download/${BINDGEN}/wasm-bindgen-${BINDGEN}-x86_64-unknown-linux-musl.tar.gz`,
    suffix: ".sha256sum",
    checksumFile: (hash) => `${hash}  gh-release/wasm-bindgen.tar.gz\n`,
  },
};

const NOTED = 'echo "${0##*/} $*" >>"$HOME/calls"';
const LINUX = 'case $1 in -s) echo Linux ;; *) echo "Linux x86_64" ;; esac';
const MACOS = 'case $1 in -s) echo Darwin ;; *) echo "Darwin arm64" ;; esac';
const CONDA = `${NOTED}
while [ "$1" != --prefix ]; do shift; done
mkdir -p "$2/bin" && printf '#!/bin/sh\\necho trunk 0.21.14 from-conda\\n' >"$2/bin/trunk" && chmod +x "$2/bin/trunk"`;

/** A folder with the tool's release in it. `checksumOf` gives the hash to publish for the archive, if any. */
function release(tool, checksumOf = sha256) {
  const { version, path, suffix, checksumFile } = RELEASES[tool];
  const contents = folderWith({ [tool]: `#!/bin/sh\ntouch "$HOME/ran"\necho ${tool} ${version} from-release\n` });
  chmodSync(join(contents, tool), 0o755);
  const folder = folderWith();
  const archive = join(folder, path);
  mkdirSync(dirname(archive), { recursive: true });
  execFileSync("tar", ["-czf", archive, "-C", contents, tool]);
  const hash = checksumOf(readFileSync(archive));
  if (hash !== null) writeFileSync(archive + suffix, checksumFile(hash));
  return folder;
}

/** Runs set-up for a new user, on a machine that has all but `commands` and the tools named in `lacking`. */
async function setUp({ goal = "build", lacking = [], commands = {}, releases = folderWith(), env = {} }) {
  const home = folderWith();
  mkdirSync(join(home, ".cargo/bin"), { recursive: true });
  const checkout = folderWith();
  for (const name of ["scripts", "Cargo.toml", "package-lock.json"]) cpSync(join(ROOT, name), join(checkout, name), { recursive: true });
  cpSync(join(ROOT, "package-lock.json"), join(checkout, "node_modules/.installed-lock.json"));

  const tools = Object.entries(RELEASES).map(([tool, { version }]) => [tool, lacking.includes(tool) ? null : `echo ${tool} ${version}`]);
  const PATH = pathWith({
    ...Object.fromEntries(tools),
    ...Object.fromEntries(["apt-get", "npm", "rustup"].map((name) => [name, NOTED])),
    ...{ micromamba: null, mamba: null, conda: null },
    cargo: `[ "$2" = --version ] || ${NOTED}`,
    // Shims of version managers don't work for a new user.
    node: `exec "${process.execPath}" "$@"`,
    rustc: `echo "${folderWith({ "libstd-0.rlib": "" })}"`,
    sudo: `${NOTED}; "$@"`,
    uname: LINUX,
    ...commands,
  });
  const server = await serve(releases);
  const options = { env: { HOME: home, PATH, TAPBILL_RELEASES_URL: server.origin, ...env } };
  const { status, stderr } = await new Promise((resolve) => {
    execFile(join(checkout, "scripts/setup.sh"), [goal], options, (error, _, stderr) => resolve({ status: error?.code ?? 0, stderr }));
  });
  server.close();

  const calls = existsSync(join(home, "calls")) ? readFileSync(join(home, "calls"), "utf8") : "";
  const pathOf = (tool) => join(home, ".cache/tapbill/tools/bin", tool);
  const installed = (tool) => (existsSync(pathOf(tool)) ? execFileSync(pathOf(tool), { ...options, encoding: "utf8" }) : "");
  return { status, stderr, calls, home, installed };
}

for (const tool of Object.keys(RELEASES)) {
  test(`a release of ${tool} that has its published checksum is installed`, async () => {
    const { status, stderr, calls, installed, home } = await setUp({ lacking: [tool], releases: release(tool), commands: { conda: CONDA } });
    assert.equal(status, 0, stderr);
    assert.match(installed(tool), /from-release/);
    assert.equal(calls, "");
    assert.deepEqual(readdirSync(join(home, ".cargo/bin")), [tool]);
  });

  const doubts = {
    "another checksum": [() => sha256("something else"), /Refusing .*: its SHA-256 is \w{64}, but .* gives \w{64}/],
    "an empty checksum": [() => "", /Refusing .*: its SHA-256 is/],
    "no checksum": [() => null, /Refusing .*: its checksum can't be had/],
  };
  for (const [doubt, [checksumOf, message]] of Object.entries(doubts)) {
    test(`a release of ${tool} with ${doubt} is refused and never run`, async () => {
      const { stderr, calls, installed, home } = await setUp({ lacking: [tool], releases: release(tool, checksumOf) });
      assert.match(stderr, message);
      assert.ok(!existsSync(join(home, "ran")));
      assert.equal(installed(tool), "");
      assert.match(calls, new RegExp(`^cargo install ${tool}`));
    });
  }
}

for (const client of ["micromamba", "mamba", "conda"]) {
  test(`with no release to be had, ${client} takes Trunk from conda-forge alone`, async () => {
    const { status, stderr, calls, installed } = await setUp({ lacking: ["trunk"], commands: { [client]: CONDA } });
    assert.equal(status, 0, stderr);
    assert.match(installed("trunk"), /from-conda/);
    assert.match(calls, new RegExp(`^${client} create .* --override-channels --channel conda-forge trunk==0.21.14\n$`));
  });
}

test("Trunk is compiled when the conda client fails, and set-up fails when that does too", async () => {
  const failing = `${NOTED}; exit 1`;
  const { status, calls } = await setUp({ lacking: ["trunk"], commands: { conda: failing, cargo: failing } });
  assert.match(calls, /^conda create .*\ncargo install trunk --version 0.21.14 --locked /);
  assert.equal(status, 1);
});

test("unattended, it names what is missing and asks nothing of apt or sudo", async () => {
  const env = { TAPBILL_UNATTENDED: "1" };
  const machines = [
    [{ cc: null }, /install these .*: build-essential/],
    [{ node: null }, /install these .*: nodejs/],
    [{ node: '[ "$1" = --version ] && echo v18.0.0' }, /Node v18.0.0 is too old/],
    [{ rustc: "echo /nowhere", rustup: null }, /wasm32-unknown-unknown target is missing.*rustup/],
    [{ rustc: "echo /nowhere", rustup: "exit 1" }, /wasm32-unknown-unknown target is missing.*rustup/],
  ];
  for (const [commands, message] of machines) {
    const { status, stderr, calls } = await setUp({ commands, env });
    assert.match(stderr, message);
    assert.deepEqual({ status, calls }, { status: 1, calls: "" });
  }
});

test("unattended, it adds nothing to Cargo's own commands", async () => {
  const { installed, home } = await setUp({ lacking: ["trunk"], releases: release("trunk"), env: { TAPBILL_UNATTENDED: "1" } });
  assert.match(installed("trunk"), /from-release/);
  assert.deepEqual(readdirSync(join(home, ".cargo/bin")), []);
});

test("the tests need WebKit's driver and X11 on Linux, and no X11 on macOS", async () => {
  const commands = { chromium: "", firefox: "", safaridriver: "", WebKitWebDriver: null, Xvfb: null, xdotool: null };
  const linux = await setUp({ goal: "test", commands });
  assert.match(linux.calls, /apt-get install .* webkit2gtk-driver xvfb xdotool/);
  const { status, calls } = await setUp({ goal: "test", commands: { ...commands, uname: MACOS } });
  assert.deepEqual({ status, calls }, { status: 0, calls: "" });
});

test("`make test` runs every browser test on Linux, and on macOS all that need no X11", () => {
  const files = readdirSync(join(ROOT, "tests/browser"), { recursive: true })
    .filter((name) => name.endsWith(".test.mjs") && !/^(shared|webkit)\//.test(name))
    .map((name) => join("tests/browser", name));
  const runOn = (uname) => {
    const plan = execFileSync("make", ["--dry-run", "test"], { cwd: ROOT, env: { PATH: pathWith({ uname }) }, encoding: "utf8" });
    assert.match(plan, /node --test .*tests\/browser\/webkit/);
    return files.filter((file) => plan.split("\n").some((line) => line.includes("node --test") && line.includes(file)));
  };
  assert.deepEqual(runOn(LINUX), files);
  assert.deepEqual(runOn(MACOS), files.filter((file) => !/Xvfb|xdotool|virtualScreen/.test(readFileSync(join(ROOT, file), "utf8"))));
});

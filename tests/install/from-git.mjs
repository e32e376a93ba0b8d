// Runs `cargo install --git` on the checkout as it stands.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, rmSync, statSync } from "node:fs";
import { basename, delimiter, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../browser/support/paths.mjs";
import { folderWith } from "../browser/support/publish.mjs";
import { pathWith } from "../build/machine.mjs";

/** Commits what git doesn't ignore to a repository of its own. Its path is fixed, so that Cargo keeps one copy. */
function commitCheckout() {
  const repository = join(ROOT, "target/install-test.git");
  rmSync(repository, { recursive: true, force: true });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const git = (...words) => execFileSync("git", ["--git-dir", repository, ...author, ...words], { cwd: ROOT });
  git("init", "--quiet", "--bare");
  git("--work-tree", ROOT, "add", "--all");
  git("--work-tree", ROOT, "commit", "--quiet", "--no-verify", "--message", "The checkout");
  return pathToFileURL(repository).href;
}

/** A target folder with the dependencies that `make site` compiled, and nothing of tapbill's own. */
function targetWithDependencies() {
  const target = folderWith();
  const forPages = ["wasm", "editor"].flatMap((profile) => [profile, `wasm32-unknown-unknown/${profile}`]);
  const copies = { debug: "", ...Object.fromEntries(forPages.map((folder) => [folder, "tapbill-page"])) };
  for (const [profile, under] of Object.entries(copies)) {
    const from = join(ROOT, "target", profile);
    const isTestProgram = (path) => /^deps\/[^.]+$/.test(relative(from, path)) && statSync(path).isFile();
    const filter = (path) => !/tapbill|^incremental$|^examples$/.test(basename(path)) && !isTestProgram(path);
    cpSync(from, join(target, under, profile), { recursive: true, preserveTimestamps: true, filter });
  }
  return target;
}

const url = commitCheckout();
const target = targetWithDependencies();

/** `commands` are taken off the PATH or replaced, as `pathWith` does it. */
export function installFromGit({ commands = {}, flags = [], env = {} }) {
  const root = folderWith();
  // The user's own cargo, not the Debian one that set-up may add for wasm: that one can't clone.
  const usersPath = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith("debian-rust"));
  const PATH = pathWith(commands, usersPath.join(delimiter));
  const words = ["install", "--locked", "--git", url, "tapbill-cli", "--root", root, "--debug", ...flags];
  const options = { cwd: root, env: { ...process.env, PATH, CARGO_TARGET_DIR: target, ...env }, encoding: "utf8" };
  return { ...spawnSync("cargo", words, options), tapbill: join(root, "bin/tapbill") };
}

// Trunk's post-build hook: replaces its output with the site that `tapbill publish` makes of it,
// so that dist/ and a utility's own site come from the same code. Only dist/ also gets the rate editor.
import { spawnSync } from "node:child_process";
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EDITOR, editorPage } from "./editor.mjs";
import { writeEngine, writeToEngine } from "./engine.mjs";

const staging = process.env.TRUNK_STAGING_DIR;
const built = readdirSync(staging).map((name) => join(staging, name));
const page = join(staging, "index.html");
const optimise = process.env.TRUNK_PROFILE === "release";

await writeEngine({
  glue: built.find((path) => path.endsWith(".js")),
  wasm: built.find((path) => path.endsWith(".wasm")),
  optimise,
});
const editor = process.env.TAPBILL_NO_EDITOR ? null : editorPage({ debug: !optimise });
if (editor) writeToEngine(EDITOR, editor);
// `make engine` is run from inside the command's own build, and wants no more.
if (process.env.TAPBILL_ENGINE_ONLY) process.exit(0);

// `trunk serve` ends the body with the script that reloads the page after a rebuild.
const reloader = readFileSync(page, "utf8").match(/<script[^>]*>(?:(?!<script)[^])*__TRUNK_[^]*?<\/script>/)?.[0];
for (const path of built) rmSync(path, { recursive: true });

const publish = ["publish", "tariffs", "--settings", "web/site.toml", "--out", staging];
const { status } = spawnSync("cargo", ["run", "-p", "tapbill-cli", "--", ...publish], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
if (editor) writeFileSync(join(staging, EDITOR), editor);
if (reloader) appendFileSync(page, reloader);

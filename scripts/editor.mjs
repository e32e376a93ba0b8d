// Builds the rate editor as one file. Trunk's hook calls it; for a quick look while working on the editor:
//   node scripts/editor.mjs --debug [--no-cargo]
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { bundleFile, ENGINE, withGlue } from "./engine.mjs";

export const EDITOR = "editor.html";
const TARGET = process.env.CARGO_TARGET_DIR ?? "target";
const WASM = "wasm32-unknown-unknown";

/** @param {string} command @param {string[]} words */
const run = (command, words) => execFileSync(command, words, { stdio: "inherit" });

/**
 * Cargo is given this package alone: features unify, and the resident's wasm must gain none of the editor's.
 * @param {{debug: boolean, cargo: boolean}} options
 */
function compile({ debug, cargo }) {
  if (cargo) run("cargo", ["build", "-p", "tapbill-editor", "--target", WASM, "--profile", debug ? "dev" : "editor"]);
  const built = join(TARGET, WASM, debug ? "debug" : "editor", "tapbill_editor.wasm");
  const folder = join(TARGET, "wasm-bindgen", debug ? "editor-debug" : "editor");
  const [glue, wasm] = [join(folder, "tapbill_editor.js"), join(folder, "tapbill_editor_bg.wasm")];
  if (!existsSync(wasm) || statSync(wasm).mtimeMs < statSync(built).mtimeMs) {
    const lean = debug ? [] : ["--remove-name-section", "--remove-producers-section"];
    run("wasm-bindgen", [built, "--target", "no-modules", "--no-typescript", "--out-dir", folder, ...lean]);
  }
  return { glue: readFileSync(glue, "utf8"), wasm: readFileSync(wasm) };
}

/** Packing the editor's wasm takes seconds, so the last result for each file is kept. @param {string} name @param {Buffer} bytes */
function xz(name, bytes) {
  const folder = join(TARGET, "xz", name);
  const packed = join(folder, createHash("sha256").update(bytes).digest("hex"));
  if (!existsSync(packed)) {
    const options = { input: bytes, maxBuffer: Infinity, stdio: ["pipe", "pipe", "inherit"] };
    const output = execFileSync("cargo", ["run", "--quiet", "-p", "tapbill-xz"], options);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    // An interrupted run must not leave a file that looks finished.
    writeFileSync(`${packed}.part`, output);
    renameSync(`${packed}.part`, packed);
  }
  return readFileSync(packed);
}

/** @param {string | Buffer} script */
const policyHash = (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

/**
 * The whole page. It carries the engine in `web/engine/`, from which it makes sites.
 * @param {{debug: boolean, cargo?: boolean}} options
 */
export function editorPage({ debug, cargo = true }) {
  const { glue, wasm } = compile({ debug, cargo });
  const script = withGlue(glue, "web/editor/js/main.js");
  const engine = readdirSync(ENGINE).filter((name) => name !== EDITOR && !name.startsWith("."));
  const carried = [["editor.wasm", wasm], ...engine.sort().map((name) => [name, readFileSync(join(ENGINE, name))])];
  // xz is a third smaller than gzip, which keeps the page small enough for an email. A debug build is too large to wait for.
  const pack = (name, bytes) => (debug ? gzipSync(bytes, { level: 1 }) : xz(name, bytes));
  const element = ([name, bytes]) => `<script type="application/octet-stream" data-carries="${name}">${pack(name, bytes).toString("base64")}</script>`;
  const parts = {
    // The frame that previews a site is under this page's policy too.
    scripts: [script, Buffer.concat(["unpack.js", "app.js"].map((name) => readFileSync(join(ENGINE, name))))].map(policyHash).join(" "),
    icon: readFileSync("web/icons/icon.svg", "base64"),
    style: bundleFile("web/editor/styles/editor.css"),
    carried: carried.map(element).join("\n"),
    script,
  };
  return readFileSync("web/editor/index.html", "utf8").replace(/\{\{ (\w+) \}\}/g, (_, name) => parts[name]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const debug = process.argv.includes("--debug");
  const path = join(TARGET, debug ? "editor-debug.html" : EDITOR);
  writeFileSync(path, editorPage({ debug, cargo: !process.argv.includes("--no-cargo") }));
  console.log(`Wrote ${path}`);
}

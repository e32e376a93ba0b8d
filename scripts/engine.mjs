// Makes the engine: the parts of a site that are the same for every utility. The tapbill command
// embeds them, which is why publishing needs neither Rust nor Node.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";

export const ENGINE = "web/engine";
const SHRUNK = join(process.env.CARGO_TARGET_DIR ?? "target", "wasm-opt");
const BROWSERS = ["chrome100", "firefox113", "safari16.4"];

function bundle(options) {
  const settings = { bundle: true, minify: true, format: "iife", target: BROWSERS, write: false };
  return buildSync({ ...settings, ...options }).outputFiles[0].text;
}

export const bundleFile = (path) => bundle({ entryPoints: [path] });

/** One classic script, because a saved page can load neither modules nor anything it must fetch. */
export function withGlue(glue, path) {
  const code = `${glue}\n${bundleFile(path)}`;
  // The glue makes a URL of its own script, which it never uses and which throws in a `srcdoc` frame.
  const define = { "document.currentScript": "null" };
  return transformSync(code, { minify: true, define, format: "iife", target: BROWSERS }).code;
}

/** Shrinking is the slowest step, so its result is kept until its input changes. */
async function shrunk(wasm) {
  const inputs = [wasm, "scripts/shrink-wasm.mjs", "node_modules/binaryen/package.json"];
  const key = inputs.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
  const result = join(SHRUNK, `${key}.wasm`);
  if (!existsSync(result)) {
    console.log("Shrinking the wasm with wasm-opt");
    rmSync(SHRUNK, { recursive: true, force: true });
    mkdirSync(SHRUNK, { recursive: true });
    const { shrink } = await import("./shrink-wasm.mjs");
    // An interrupted run must not leave a file that looks finished.
    shrink(wasm, `${result}.part`);
    renameSync(`${result}.part`, result);
  }
  return result;
}

/** Writes the engine, given the paths of wasm-bindgen's two files. */
export async function writeEngine({ glue, wasm, optimise }) {
  const styles = '@import "./style.css"; @import "./shell.css";';
  const files = {
    "app.js": withGlue(readFileSync(glue, "utf8"), "web/js/boot.js"),
    "app.css": bundle({ stdin: { contents: styles, loader: "css", resolveDir: "web" } }),
    "head.js": bundleFile("web/js/head.js"),
    "form.js": bundleFile("web/js/form.js"),
    "unpack.js": bundleFile("web/js/unpack.js"),
    "embed.js": bundleFile("web/js/embed.js"),
    "snippet.js": bundleFile("web/js/snippet/main.js"),
    "snippet.css": bundleFile("web/snippet.css"),
    "sw.js": bundleFile("web/js/worker/sw.js"),
    "app.wasm": readFileSync(optimise ? await shrunk(wasm) : wasm),
  };
  for (const [name, content] of Object.entries(files)) writeToEngine(name, content);
}

/** Leaves an equal file alone, because Cargo rebuilds the command whenever one is touched. */
export function writeToEngine(name, content) {
  const path = join(ENGINE, name);
  if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileSync(path, content);
}

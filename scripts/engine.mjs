// Makes the engine: the parts of a site that are the same for every utility. The tapbill command
// embeds them, which is why publishing needs neither Rust nor Node.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";

const ENGINE = "web/engine";
const BROWSERS = ["chrome100", "firefox113", "safari16.4"];
const WASM_OPT = ["-Oz", "--converge", "--strip-debug", "--strip-producers", "--strip-target-features"];

function bundle(options) {
  const settings = { bundle: true, minify: true, format: "iife", target: BROWSERS, write: false };
  return buildSync({ ...settings, ...options }).outputFiles[0].text;
}

const bundleFile = (path) => bundle({ entryPoints: [path] });

/** One classic script, because a saved page can load neither modules nor anything it must fetch. */
function appScript(glue) {
  const code = `${glue}\n${bundleFile("web/js/boot.js")}`;
  return transformSync(code, { minify: true, format: "iife", target: BROWSERS }).code;
}

/** wasm-opt is the slowest step, so its result is kept until its input changes. */
function optimised(wasm) {
  const version = readFileSync("node_modules/binaryen/package.json");
  const key = createHash("sha256").update(readFileSync(wasm)).update(version).update(WASM_OPT.join()).digest("hex");
  const result = `target/wasm-opt/${key}.wasm`;
  if (!existsSync(result)) {
    console.log("Shrinking the wasm with wasm-opt");
    mkdirSync("target/wasm-opt", { recursive: true });
    execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", wasm, ...WASM_OPT, "-o", `${result}.part`], {
      stdio: "inherit",
    });
    renameSync(`${result}.part`, result);
  }
  return result;
}

/** Writes the engine, given the paths of wasm-bindgen's two files. */
export function writeEngine({ glue, wasm, optimise }) {
  const styles = '@import "./style.css"; @import "./shell.css";';
  const files = {
    "app.js": appScript(readFileSync(glue, "utf8")),
    "app.css": bundle({ stdin: { contents: styles, loader: "css", resolveDir: "web" } }),
    "embed.js": bundleFile("web/js/embed.js"),
    "snippet.js": bundleFile("web/js/snippet/main.js"),
    "snippet.css": bundleFile("web/snippet.css"),
    "sw.js": bundleFile("web/js/worker/sw.js"),
    "app.wasm": readFileSync(optimise ? optimised(wasm) : wasm),
  };
  for (const [name, content] of Object.entries(files)) {
    const path = join(ENGINE, name);
    // Cargo rebuilds the command whenever one of these is touched.
    if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileSync(path, content);
  }
}

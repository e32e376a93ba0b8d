// Makes the page's wasm as small as it can be once compressed, which is how it travels.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import binaryen from "binaryen";

// Stable Rust links these in although the page never needs what they compute. Each becomes a trap, which
// is how a panic ends anyway; the page then says that it failed.
const TRAPPED = [
  // The wording of panics.
  /^core::panicking::|^std::panicking::(panic_with_hook|panic_handler|begin_panic)|^core::(option|result)::(unwrap|expect)_failed/,
  /slice_error_fail|slice_index_fail|len_mismatch_fail|panic_already|panic_access_error|assert_failed/,
  /core::fmt::Debug(>::fmt| for)|^core::fmt::builders/,
  // Floats and exponents, which no published file holds.
  /^core::fmt::float::|Decimal::from_scientific/,
  // Yew's own listeners, raw HTML, portals and suspense, none of which web/src/markup.rs can build.
  /listeners::ListenerKind|listeners::Registry::|SubtreeData::(add_listener|handle|ensure_handled)/,
  /yew::dom_bundle::(braw|bportal|bsuspense)::/,
];

const WASM_OPT = [
  "-Oz",
  // Inlining and merging save bytes on disk, but break up the repeats that compression lives on.
  "--one-caller-inline-max-function-size=12",
  "--skip-pass=merge-similar-functions",
  "--reorder-functions-by-name",
  "--zero-filled-memory",
  "--strip-debug",
  "--strip-producers",
  "--strip-target-features",
  "--minify-imports-and-exports-and-modules",
];

function readableName(name) {
  return name.replace(/\\([0-9a-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/\[[0-9a-f]+\]/g, "");
}

function withTraps(wasm) {
  const module = binaryen.readBinary(wasm);
  for (let index = 0; index < module.getNumFunctions(); index += 1) {
    const func = module.getFunctionByIndex(index);
    const { name, body } = binaryen.getFunctionInfo(func);
    if (body && TRAPPED.some((pattern) => pattern.test(readableName(name)))) binaryen.Function.setBody(func, module.unreachable());
  }
  // wasm-opt orders functions by name.
  binaryen.setDebugInfo(true);
  return Buffer.from(module.emitBinary());
}

/** Blanks the source paths that only panics printed, which would also tell where the site was built. */
function withoutPaths(wasm) {
  const cargoHome = (process.env.CARGO_HOME ?? join(homedir(), ".cargo")).replace(/\W/g, "\\$&");
  const paths = new RegExp(`(?:${cargoHome}/|/rustc/|/rust/deps/|crates/tapbill-|web/src/)[\\w./+-]*\\.rs(?=\\0)`, "g");
  return Buffer.from(wasm.toString("latin1").replace(paths, (path) => "\0".repeat(path.length)), "latin1");
}

/** Writes the shrunk wasm to `output`, and returns wasm-bindgen's glue with its imports and exports renamed to match. */
export function shrink(wasm, glue, output) {
  writeFileSync(output, withoutPaths(withTraps(readFileSync(wasm))));
  const command = ["node_modules/binaryen/bin/wasm-opt", output, ...WASM_OPT, "-o", output];
  const listing = execFileSync(process.execPath, command, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  const { imports, exports } = JSON.parse(listing);
  const imported = new Map(imports.map(([, from, to]) => [from, to]));
  const exported = new Map(exports);
  return glue
    .replace(`"${imports[0][0]}":`, "a:")
    .replace(/\b__wb\w+(?=: function)/g, (name) => imported.get(name) ?? name)
    .replace(/\bwasm\.(\w+)/g, (whole, name) => (exported.has(name) ? `wasm.${exported.get(name)}` : whole));
}

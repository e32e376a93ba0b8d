// Makes the page's wasm smaller. It drops the wording of panics and nothing that can run: a panic still
// stops the page, which then says that it failed.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import binaryen from "binaryen";

// The functions that word a panic. Each becomes a trap, which is how a panic ends anyway.
// The parts of a name are joined by `::`, or by their lengths where it is still mangled.
const PANICS = [
  /core(::|\d+)panicking/,
  /core(::|\d+)(option|result)(::|\d+)(unwrap|expect)_failed/,
  /core(::|\d+)str(::|\d+)slice_error_fail/,
];

const WASM_OPT = [
  "-Oz",
  // Inlining and merging save bytes on disk, but break up the repeats that compression lives on.
  "--one-caller-inline-max-function-size=12",
  "--skip-pass=merge-similar-functions",
  // Like functions then lie together, which helps compression.
  "--reorder-functions-by-name",
  "--zero-filled-memory",
  "--strip-debug",
  "--strip-producers",
  "--strip-target-features",
];

/** @param {string} what */
function stoppedMatching(what) {
  return new Error(`scripts/shrink-wasm.mjs found no ${what} in the wasm. Has a new Rust changed how panics are compiled?`);
}

/** @param {string} name as binaryen escapes it, with a hash in brackets after each crate */
function readableName(name) {
  return name.replace(/\\([0-9a-f]{2})/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replace(/\[[0-9a-f]+\]/g, "");
}

/** @param {binaryen.ExpressionRef} body */
function neverReturns(body) {
  return binaryen.getExpressionType(body) === binaryen.unreachable && !binaryen.emitText(body).includes("(return");
}

/** @param {binaryen.Module} module */
function trapPanics(module) {
  const unmatched = new Set(PANICS);
  for (let index = 0; index < module.getNumFunctions(); index += 1) {
    const func = module.getFunctionByIndex(index);
    const { name, body } = binaryen.getFunctionInfo(func);
    const pattern = PANICS.find((known) => known.test(readableName(name)));
    // Whatever its name, a function that can return is more than a panic.
    if (pattern && body && neverReturns(body)) {
      binaryen.Function.setBody(func, module.unreachable());
      unmatched.delete(pattern);
    }
  }
  if (unmatched.size > 0) throw stoppedMatching(`panic named ${[...unmatched].join(" or ")}`);
}

/**
 * The bytes that the module's memory starts with.
 * @param {binaryen.Module} module
 */
function initialMemory(module) {
  const segments = Array.from({ length: module.getNumDataSegments() }, (_, index) =>
    module.getDataSegmentInfo(module.getDataSegmentByIndex(index)),
  );
  const memory = Buffer.alloc(Math.max(0, ...segments.map(({ offset, data }) => offset + data.byteLength)));
  for (const { offset, data } of segments) memory.set(new Uint8Array(data), offset);
  return memory;
}

/**
 * The source files that panics name, which would also tell where the site was built. Rust keeps each as a
 * pointer and a length, and unlike other text ends it with a zero.
 * @param {Buffer} memory
 */
function panicPaths(memory) {
  const paths = new Set();
  for (let at = 0; at + 8 <= memory.length; at += 4) {
    const start = memory.readUInt32LE(at);
    const end = start + memory.readUInt32LE(at + 4);
    if (memory[end] !== 0 || memory.toString("latin1", end - 3, end) !== ".rs") continue;
    const path = memory.toString("latin1", start, end);
    if (path && !path.includes("\0")) paths.add(path);
  }
  if (paths.size === 0) throw stoppedMatching("path of a source file");
  // One path may be the end of another.
  return [...paths].sort((a, b) => b.length - a.length);
}

/**
 * Writes a smaller copy of a wasm file that still has its function names.
 * @param {string} input
 * @param {string} output
 */
export function shrink(input, output) {
  const module = binaryen.readBinary(readFileSync(input));
  trapPanics(module);
  const paths = panicPaths(initialMemory(module));
  // Keeps the names, by which wasm-opt orders the functions.
  binaryen.setDebugInfo(true);
  let bytes = Buffer.from(module.emitBinary()).toString("latin1");
  for (const path of paths) bytes = bytes.replaceAll(`${path}\0`, "\0".repeat(path.length + 1));

  writeFileSync(output, bytes, "latin1");
  const wasmOpt = fileURLToPath(import.meta.resolve("binaryen/bin/wasm-opt"));
  execFileSync(process.execPath, [wasmOpt, output, ...WASM_OPT, "-o", output], { stdio: "inherit" });
}

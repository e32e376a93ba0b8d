// scripts/shrink-wasm.mjs, on a small Rust program and on modules written to miss its patterns.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import binaryen from "binaryen";
import { shrink } from "../../scripts/shrink-wasm.mjs";
import { folderWith } from "../browser/support/publish.mjs";

function shrunk(wasm) {
  const folder = folderWith();
  writeFileSync(join(folder, "in.wasm"), wasm);
  shrink(join(folder, "in.wasm"), join(folder, "out.wasm"));
  return readFileSync(join(folder, "out.wasm"));
}

const exportsOf = (wasm) => new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;

let original, small;
before(() => {
  const output = join(folderWith(), "program.wasm");
  const flags = ["--edition=2024", "--crate-type=cdylib", "--target=wasm32-unknown-unknown", "-Copt-level=z", "-Clto", "-Cstrip=debuginfo"];
  execFileSync("rustc", [...flags, join(import.meta.dirname, "program.rs"), "-o", output]);
  original = readFileSync(output);
  small = shrunk(original);
});

test("floats, Debug and text that names a source file are all still written", () => {
  const { memory, describe } = exportsOf(small);
  const start = describe(2.5);
  const bytes = Buffer.from(memory.buffer);
  assert.equal(bytes.toString("utf8", start, bytes.indexOf(0, start)), "2.5 2.5e0 Reading { value: Some(2.5) } src/main.rs");
});

test("each kind of panic still stops the program, and only when it should", () => {
  for (const [name, good, result, bad] of [["index", 1, 20, 3], ["unwrap", 200, 200, 300], ["slice", 2, 1, 1]]) {
    const call = exportsOf(small)[name];
    assert.equal(call(good), result);
    assert.throws(() => call(bad), WebAssembly.RuntimeError);
  }
});

test("the paths of source files are gone", () => {
  for (const path of [join(import.meta.dirname, "program.rs"), "/library/core/src/"]) {
    assert.ok(original.includes(path), path);
    assert.ok(!small.includes(path), path);
  }
});

const PANICS = ["core::panicking::panic", "core::option::unwrap_failed", "core::str::slice_error_fail"];
const LOCATION = String.raw`(data (i32.const 16) "\18\00\00\00\04\00\00\00a.rs\00")`;

function moduleWith(panics, rest) {
  binaryen.setDebugInfo(true);
  const functions = panics.map((name) => `(func $${name} unreachable)`).join(" ");
  return binaryen.parseText(`(module (memory 1) ${functions} ${rest})`).emitBinary();
}

test("it fails, naming the pattern, when any one kind of panic can't be found", () => {
  for (const [gone, named] of [[0, /named \S*panicking\S* in/], [1, /named \S*unwrap\S* in/], [2, /named \S*slice_error_fail\S* in/]]) {
    assert.throws(() => shrunk(moduleWith(PANICS.toSpliced(gone, 1), LOCATION)), named);
  }
});

test("it fails when no path can be found", () => {
  assert.throws(() => shrunk(moduleWith(PANICS, "")), /found no path of a source file/);
});

test("a function that can return is kept, whatever its name", () => {
  const returning = `
    (func $core::panicking::count (export "count") (result i32) (i32.const 7))
    (func $core::panicking::check (export "check") (param i32) (result i32)
      (if (local.get 0) (then (return (i32.const 8)))) unreachable)`;
  const { count, check } = exportsOf(shrunk(moduleWith(PANICS, returning + LOCATION)));
  assert.deepEqual([count(), check(1)], [7, 8]);
});

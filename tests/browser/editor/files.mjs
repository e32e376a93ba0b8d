// Files for the editor to open, and what comes out of it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import { ROOT } from "../support/paths.mjs";
import { flatTariff } from "../support/publish.mjs";

export const RIVERBEND = join(ROOT, "docs/tutorial/rates/water-2025.toml");

/** A rate file to pick, whose bill is `price` times the use. */
export const flat = (price, utility) => ({ name: "water.toml", buffer: flatTariff(price, utility) });

/** A zip to pick, of `files` (name → text or bytes). */
export function zipOf(files, name = "last-year.zip") {
  return { name, buffer: zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))) };
}

/** Every file in and under `folder`, by its path from there. */
export function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path)]));
}

/** Names the file that differs, where `deepEqual` would print megabytes. */
export function assertSameFiles(actual, expected) {
  assert.deepEqual(Object.keys(actual).sort(), Object.keys(expected).sort());
  for (const [name, bytes] of Object.entries(expected)) assert.ok(actual[name].equals(Buffer.from(bytes)), `${name} differs`);
}

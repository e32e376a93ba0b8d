// Sites made by the command, as a utility makes them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BIN } from "./paths.mjs";

const scratch = mkdtempSync(join(tmpdir(), "tapbill-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder holding `files` (name → text), removed when the process ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "folder-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A tariff whose bill is `price` times `usage`, and nothing else. */
export function flatTariff(price, utility = "Town of Example") {
  return `format = 1
utility = ${JSON.stringify(utility)}
service = "Water"
source = "Resolution 1"
from = 2025-07-01
period = "month"
inputs.usage.kind = "volume"
classes.home.charges.water = { per = "usage", price = ${price} }
`;
}

/** Publishes `tariffs` (built-in ids, or names in `files`) and returns the site's folder. */
export function publish(tariffs, { files = {}, settings = "", out = folderWith() } = {}) {
  const cwd = folderWith({ ...files, "site.toml": settings });
  execFileSync(BIN, ["publish", ...tariffs, "--settings", "site.toml", "--out", out], { cwd, stdio: "pipe" });
  return out;
}

/** Publishes one flat tariff, with the id `water`. */
export function publishFlat(price, options = {}) {
  return publish(["water.toml"], { ...options, files: { ...options.files, "water.toml": flatTariff(price) } });
}

/** Publishes `count` towns, whose price is their number, and the built-in tariffs in `also`. */
export function publishTowns(count, also = []) {
  const towns = Array.from({ length: count }, (_, at) => [`town-${at + 1}.toml`, flatTariff(at + 1, `Town ${at + 1}`)]);
  return publish([...also, ...towns.map(([name]) => name)], { files: Object.fromEntries(towns) });
}

// The package as a user gets it: its tarball, installed in an empty folder. `make npm-package` builds it.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../browser/support/paths.mjs";
import { folderWith } from "../browser/support/publish.mjs";

const [tarball] = readdirSync(join(ROOT, "target/npm"));

/** The folder that it is installed in. */
export const project = folderWith({ "package.json": '{ "private": true, "type": "module" }' });

const flags = ["--offline", "--no-audit", "--no-fund", "--silent"];
execFileSync("npm", ["install", join(ROOT, "target/npm", tarball), ...flags], { cwd: project });

/**
 * Writes a file in that folder and returns its path.
 * @param {string} name
 * @param {string} text
 */
export function inProject(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

/** The package, imported by its name from inside that folder. */
export const tapbill = await import(pathToFileURL(inProject("entry.js", 'export * from "tapbill-wasm";')).href);

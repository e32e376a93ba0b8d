// A PATH like this machine's, with some commands taken away and others replaced.
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { folderWith } from "../browser/support/publish.mjs";

/** `commands` maps a name to the shell script that stands in for it, or to null if it is to be missing. */
export function pathWith(commands, path = process.env.PATH) {
  const bin = folderWith();
  const taken = new Set(Object.keys(commands));
  for (const folder of path.split(delimiter).filter((folder) => existsSync(folder))) {
    for (const name of readdirSync(folder)) {
      if (!taken.has(name)) symlinkSync(join(folder, name), join(bin, name));
      taken.add(name);
    }
  }
  for (const [name, script] of Object.entries(commands)) {
    if (script !== null) writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  return bin;
}

// Where the things under test are. `make site` builds both.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const DIST = resolve(ROOT, process.env.TAPBILL_DIST ?? "dist");
export const BIN = resolve(ROOT, process.env.TAPBILL_BIN ?? "target/debug/tapbill");

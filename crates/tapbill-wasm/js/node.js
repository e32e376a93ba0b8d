// Node can read the WebAssembly at once, so there the package is ready when it is imported.
import { readFileSync } from "node:fs";
import { initNow } from "./start.js";

initNow(readFileSync(new URL("../pkg/bindings_bg.wasm", import.meta.url)));

export * from "./index.js";

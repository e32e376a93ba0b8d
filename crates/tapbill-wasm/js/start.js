// Loads the WebAssembly, once.
import load, { initSync } from "../pkg/bindings.js";
import { refusal } from "./error.js";

let ready = false;
/** @type {Promise<void> | undefined} */
let loading;

/** @type {typeof import("./index.js").init} */
export async function init(wasm) {
  if (ready) return;
  loading ??= load(wasm === undefined ? undefined : { module_or_path: wasm }).then(
    () => {
      ready = true;
    },
    (cause) => {
      loading = undefined;
      throw refusal("not-loaded", "init", `The WebAssembly could not be loaded: ${cause.message}`);
    },
  );
  await loading;
}

/** @param {BufferSource} bytes */
export function initNow(bytes) {
  initSync({ module: bytes });
  ready = true;
}

export function requireReady() {
  if (!ready) throw refusal("not-loaded", "init", "Call `await init()` first.");
}

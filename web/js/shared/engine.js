// The wasm is published twice: as it is, for hosts that compress it, and in gzip for all others.
import { unpacked } from "./gzip.js";

/**
 * Fetches the engine in whichever form costs less from this host.
 * @param {string} path of the plain wasm
 */
export async function fetchEngine(path) {
  const plain = await fetch(path);
  // Some hosts answer every address that they don't know with a page.
  const found = plain.ok && !plain.headers.get("content-type")?.includes("html");
  if (found && plain.headers.has("content-encoding")) return plain;
  plain.body?.cancel().catch(() => {});
  return engineResponse(await unpacked(await fetch(`${path}.gz`)));
}

/**
 * Wasm that is already on this device, labelled so that it compiles as it streams and so that
 * `fetchEngine` takes it as it is.
 * @param {BodyInit} wasm
 */
export function engineResponse(wasm) {
  return new Response(wasm, { headers: { "content-type": "application/wasm", "content-encoding": "identity" } });
}

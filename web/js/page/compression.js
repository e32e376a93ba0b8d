// The site compresses its own files, for hosts that don't. Each is known by its first byte, because
// some hosts label a .gz so that the browser has already undone it.
import { config } from "./situation.js";

const [GZIP, XZ] = [0x1f, 0xfd];

/**
 * The content of a file that may be in gzip or xz.
 * @param {Response} response
 */
export async function unpacked(response) {
  if (!response.ok || !response.body) throw new Error(`${response.url}: ${response.status}`);
  const [start, whole] = response.body.tee();
  const reader = start.getReader();
  const first = (await reader.read()).value?.[0];
  reader.cancel().catch(() => {});
  if (first === XZ) return (await xzDecoder())(whole);
  return first === GZIP ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}

/**
 * As `unpacked`, once it has all arrived.
 * @param {Response} response
 */
export async function unpackedBytes(response) {
  return new Uint8Array(await new Response(await unpacked(response)).arrayBuffer());
}

/** offline.html has it already. */
async function xzDecoder() {
  if (!window.tapbillUnpack) {
    const script = Object.assign(document.createElement("script"), { src: config.unpack });
    await new Promise((settled) => {
      script.onload = script.onerror = settled;
      document.head.append(script);
    });
    // A page saved from here carries the wasm unpacked.
    script.remove();
  }
  if (!window.tapbillUnpack) throw new Error(`${config.unpack} didn't load`);
  return window.tapbillUnpack;
}

// The files that editor.html carries, each as base64 of xz, or in a debug build of gzip.
import { XzReadableStream } from "xz-decompress";

const GZIP = 0x1f;

/** @param {Element} element */
async function unpack(element) {
  const text = atob(element.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at += 1) packed[at] = text.charCodeAt(at);
  const whole = new Blob([packed]).stream();
  const stream = packed[0] === GZIP ? whole.pipeThrough(new DecompressionStream("gzip")) : new XzReadableStream(whole);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** The editor's own wasm, and the engine from which it makes sites. */
export async function readCarried() {
  /** @type {Engine} */
  const files = new Map();
  for (const element of document.querySelectorAll("[data-carries]")) {
    files.set(element.getAttribute("data-carries") ?? "", await unpack(element));
  }
  const wasm = files.get("editor.wasm");
  if (!wasm) throw new Error("this copy of the editor has no wasm");
  files.delete("editor.wasm");
  return { wasm, engine: files };
}

// Files that travel inside the document, as base64 in inert script elements. offline.html is
// published with them. The hosted page adds what it fetches, because "Save page as" keeps the
// document and drops everything that was fetched.
import { unpackedBytes } from "./compression.js";

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** offline.html holds all its data under this name, as lines of `PATH JSON`, to compress as one. */
const PACK = "data";

/** Each carried file by name: "wasm", or a path of `Host.get`. */
export async function readCarried() {
  /** @type {Map<string, Bytes>} */
  const files = new Map();
  for (const script of document.querySelectorAll("script[data-carries]")) {
    const bytes = await unpackedBytes(new Response(fromBase64(script.textContent)));
    const name = script.getAttribute("data-carries") ?? "";
    if (name === PACK) unpack(bytes, files);
    else files.set(name, bytes);
  }
  return files;
}

/**
 * @param {string} name
 * @param {Bytes} bytes
 */
export function carry(name, bytes) {
  const script = document.createElement("script");
  script.type = "application/octet-stream";
  script.dataset.carries = name;
  script.textContent = toBase64(bytes);
  document.body.append(script);
}

/**
 * @param {Bytes} pack
 * @param {Map<string, Bytes>} files
 */
function unpack(pack, files) {
  const [SPACE, NEWLINE] = [32, 10];
  for (let start = 0, end; (end = pack.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    const gap = pack.indexOf(SPACE, start);
    files.set(String.fromCharCode(...pack.subarray(start, gap)), pack.subarray(gap + 1, end));
  }
}

/** @param {string} text */
function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** @param {Bytes & { toBase64?: () => string }} bytes */
function toBase64(bytes) {
  if (bytes.toBase64) return bytes.toBase64();
  // A call takes only so many arguments.
  const CHUNK = 8192;
  let binary = "";
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

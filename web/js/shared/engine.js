// The wasm is published twice: as it is, for hosts that compress it, and in xz for all others.

/**
 * Fetches the engine in whichever form costs less from this host.
 * @param {string} path of the plain wasm
 */
export async function fetchEngine(path) {
  const plain = await fetch(path);
  if (isFile(plain) && plain.headers.has("content-encoding")) return plain;
  plain.body?.cancel().catch(() => {});
  const packed = await fetch(`${path}.bin`);
  if (!isFile(packed)) throw new Error(`${packed.url} is missing`);
  return packed;
}

/**
 * Some hosts answer every address that they don't know with a page.
 * @param {Response} response
 */
function isFile(response) {
  return response.ok && !response.headers.get("content-type")?.includes("html");
}

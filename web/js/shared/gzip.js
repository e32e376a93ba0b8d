/** The first byte of gzip, which neither wasm nor JSON starts with. */
const GZIP = 0x1f;

/**
 * The content of a gzip file. Some hosts label such a file so that the browser has already undone it.
 * @param {Response} response
 */
export async function unpacked(response) {
  if (!response.ok || !response.body) throw new Error(`${response.url}: ${response.status}`);
  const [start, whole] = response.body.tee();
  const reader = start.getReader();
  const { value } = await reader.read();
  reader.cancel().catch(() => {});
  return value?.[0] === GZIP ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}

/**
 * As `unpacked`, once it has all arrived.
 * @param {Response} response
 */
export async function unpackedBytes(response) {
  return new Uint8Array(await new Response(await unpacked(response)).arrayBuffer());
}

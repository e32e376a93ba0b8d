// Where the wasm and the data come from: the document itself, or the site.
import { fetchEngine } from "../shared/engine.js";
import { carry, readCarried } from "./carried.js";
import { unpacked, unpackedBytes } from "./compression.js";
import { parsed } from "./shell.js";
import { config, hosted } from "./situation.js";
import { urlOf } from "./store.js";

/**
 * @typedef {object} Source
 * @property {() => Promise<Response | BufferSource>} wasm
 * @property {(path: string) => Promise<BufferSource>} data
 */

/**
 * @param {Promise<void>} started settles once the app is on screen, which carrying must not delay
 * @returns {Source}
 */
export function openSource(started) {
  return hosted ? siteSource(started) : documentSource();
}

/** @returns {Source} */
function documentSource() {
  const files = parsed.then(readCarried);
  /** @param {string} name */
  async function read(name) {
    const bytes = (await files).get(name);
    if (!bytes) throw new Error(`this copy has no ${name}`);
    return bytes;
  }
  return { wasm: () => read("wasm"), data: read };
}

/**
 * @param {Promise<void>} started
 * @returns {Source}
 */
function siteSource(started) {
  return {
    async wasm() {
      const wasm = await unpacked(await (window.tapbillEngine ?? fetchEngine(config.wasm)));
      // With this type it compiles as it arrives, whatever the host called it.
      const response = new Response(wasm, { headers: { "content-type": "application/wasm" } });
      Promise.all([response.clone().arrayBuffer(), started]).then(
        ([bytes]) => carry("wasm", new Uint8Array(bytes)),
        // Whoever reads the response meets the same failure, and reports it.
        () => {},
      );
      return response;
    },
    async data(path) {
      const bytes = await unpackedBytes(await fetch(urlOf(path)));
      started.then(() => carry(path, bytes));
      return bytes;
    },
  };
}

// Where the wasm and the data come from: the document itself, or the site.
import { carry, readCarried } from "./carried.js";
import { parsed } from "./shell.js";
import { config, saved, standalone } from "./situation.js";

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
  return saved || standalone ? documentSource() : siteSource(started);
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
  /**
   * @param {string} name
   * @param {string} url
   */
  async function fetchAndCarry(name, url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    Promise.all([response.clone().arrayBuffer(), started]).then(
      ([bytes]) => carry(name, new Uint8Array(bytes)),
      // Whoever reads the response meets the same failure, and reports it.
      () => {},
    );
    return response;
  }
  return {
    wasm: () => fetchAndCarry("wasm", config.wasm),
    data: async (path) => (await fetchAndCarry(path, `${config.data}${path}.json`)).arrayBuffer(),
  };
}

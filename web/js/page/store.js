// Tariffs, languages and the catalog, loaded once each and handed to the app without waiting.
import { config } from "./situation.js";

const { tariffs, languages, moreTariffs } = config.site;

/** What the page is sure to have, as paths for `get`. */
export const listedPaths = [
  ...tariffs.map(({ id }) => `tariffs/${id}`),
  ...languages.map(({ code }) => `languages/${code}`),
];

/** @param {string} path */
export const urlOf = (path) => `${config.data}${path}.json.gz`;

/**
 * A path may come from the fragment, so only the plainest reach the network.
 * @param {string} path
 */
function mayExist(path) {
  if (path === "catalog" || listedPaths.includes(path)) return true;
  return moreTariffs && /^tariffs\/\w[\w.-]{0,127}$/.test(path);
}

/**
 * @param {(path: string) => Promise<BufferSource>} fetchData
 * @param {(ok: boolean) => void} loaded called when a load that `get` waited for has ended
 */
export function createStore(fetchData, loaded) {
  /** @type {Map<string, unknown>} */
  const values = new Map();
  /** @type {Map<string, Promise<void>>} */
  const loads = new Map();
  /** @type {Set<string>} */
  const awaited = new Set();

  /** Sends a "load" event for each path that has arrived. */
  const events = new EventTarget();

  /** @param {string} path */
  async function read(path) {
    const value = await fetchData(path)
      .then((bytes) => JSON.parse(new TextDecoder().decode(bytes)))
      .catch(() => null);
    const wasAwaited = awaited.delete(path);
    // A failure that nobody has seen yet is tried again when it matters.
    if (value === null && !wasAwaited) loads.delete(path);
    else values.set(path, value);
    if (wasAwaited) loaded(value !== null);
    if (value !== null) events.dispatchEvent(new Event("load"));
  }

  /** @param {string} path */
  function load(path) {
    if (mayExist(path) && !loads.has(path)) loads.set(path, read(path));
    return loads.get(path);
  }

  /** @param {string} path */
  function get(path) {
    if (values.has(path)) return values.get(path);
    if (!mayExist(path)) return null;
    awaited.add(path);
    load(path);
    return undefined;
  }

  addEventListener("online", () => {
    for (const [path, value] of values) {
      if (value !== null) continue;
      values.delete(path);
      loads.delete(path);
      get(path);
    }
  });

  /** The paths that have arrived. */
  const arrived = () => [...values].filter(([, value]) => value !== null).map(([path]) => path);

  return { get, load, arrived, events };
}

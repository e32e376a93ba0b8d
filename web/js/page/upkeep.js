// What the hosted page does once the visitor has a bill: gets ready to work offline, and makes
// sure that its rates are the published ones.
import { html } from "../shared/dom.js";
import { flushFragment } from "./fragment.js";
import { config, framed, navigation } from "./situation.js";
import { listedPaths, urlOf } from "./store.js";

/** @typedef {ReturnType<typeof import("./store.js").createStore>} Store */

/** @param {Store} store */
export async function prepareForOffline(store) {
  // The visitor came for the host's page, not ours.
  if (framed) return;
  // One at a time, so that parsing never holds up a keystroke for long.
  for (const path of listedPaths) await store.load(path);
  if (config.site.moreTariffs) keepOpenedSeries(store);
  try {
    const registration = await navigator.serviceWorker.register("sw.js");
    await registration.update();
  } catch {
    // Plain http and private windows have no service worker. The page still works online.
  }
}

/**
 * Keeps each unlisted tariff that is opened, with the rest of its series: their days will come
 * whether the device is online or not.
 * @param {Store} store
 */
function keepOpenedSeries(store) {
  const seen = new Set(listedPaths);
  async function keep() {
    const catalog = /** @type {Summary[]} */ (store.get("catalog") ?? []);
    const arrived = new Set(store.arrived());
    const opened = new Set(catalog.filter(({ id }) => arrived.has(`tariffs/${id}`)).map(({ series }) => series));
    const paths = catalog.filter(({ series }) => opened.has(series)).map(({ id }) => `tariffs/${id}`);
    const fresh = paths.filter((path) => !seen.has(path));
    fresh.forEach((path) => seen.add(path));
    for (const path of fresh) await store.load(path);
    if (fresh.length > 0) (await navigator.serviceWorker?.ready)?.active?.postMessage(fresh.map(urlOf));
  }
  store.events.addEventListener("load", keep);
  keep();
}

/**
 * Returns a function that checks for a newer version, and also calls it when a tab left open
 * comes back. A host that sends no cache headers lets the browser reuse an old page unasked.
 * @param {() => void} stuck called when reloading didn't bring the newer version
 */
export function watchVersion(stuck) {
  let justReloaded = navigation?.type === "reload";

  async function check() {
    const published = await fetch("version.txt", { cache: "no-store" })
      .then(async (response) => (await response.text()).trim())
      .catch(() => "");
    if (!/^[0-9a-f]+$/.test(published)) return;
    if (published === html.dataset.version) {
      justReloaded = false;
    } else if (justReloaded) {
      stuck();
    } else {
      flushFragment();
      location.reload();
    }
  }

  document.addEventListener("visibilitychange", () => document.hidden || check());
  return check;
}

// What the hosted page does once the visitor has a bill: gets ready to work offline, and makes
// sure that its rates are the published ones.
import { html } from "../shared/dom.js";
import { flushFragment } from "./fragment.js";
import { framed } from "./situation.js";
import { listedPaths } from "./store.js";

/** @param {(path: string) => Promise<void> | undefined} load */
export async function prepareForOffline(load) {
  // The visitor came for the host's page, not ours.
  if (framed) return;
  // One at a time, so that parsing never holds up a keystroke for long.
  for (const path of listedPaths) await load(path);
  try {
    const registration = await navigator.serviceWorker.register("sw.js");
    await registration.update();
  } catch {
    // Plain http and private windows have no service worker. The page still works online.
  }
}

/**
 * Returns a function that checks for a newer version, and also calls it when a tab left open
 * comes back. A host that sends no cache headers lets the browser reuse an old page unasked.
 * @param {() => void} stuck called when reloading didn't bring the newer version
 */
export function watchVersion(stuck) {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  let justReloaded = navigation?.type === "reload";

  async function check() {
    const published = await fetch("version.txt", { cache: "no-store" })
      .then((response) => response.text())
      .catch(() => "");
    if (!/^[0-9a-f]+\n?$/.test(published)) return;
    if (published.trim() === html.dataset.version) {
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

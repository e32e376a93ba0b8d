// Where this page is running. Read once, before boot marks the document for a later saved copy.
import { html, readConfig } from "../shared/dom.js";

/** @type {Config} */
export const config = readConfig();

export const framed = window.parent !== window;
/** In a sandbox without `allow-same-origin`: no storage, and no fetch without CORS. */
export const opaque = window.origin === "null" && (framed || location.protocol.startsWith("http"));
/** This is offline.html, wherever it is. */
export const standalone = html.hasAttribute("data-standalone");
export const saved = html.hasAttribute("data-saved") || !/^https?:$/.test(location.protocol);
/** The rate editor is showing this as a site will look. */
export const preview = html.hasAttribute("data-preview");
/** This is index.html, on its site. */
export const hosted = !saved && !standalone;
/** The service worker answered, because the network didn't. */
export const cached = html.hasAttribute("data-cached");

/** How the page was reached. */
export const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));

/** The hosted page, if this copy knows of one. */
export const liveUrl = saved ? (config.site.liveUrl ?? html.dataset.live ?? null) : hostedUrl();

function hostedUrl() {
  const { origin, pathname } = location;
  return standalone ? new URL(".", location.href).href : origin + pathname;
}

/** Leaves in the document what a copy of it will need to know about itself. */
export function markForSaving() {
  html.toggleAttribute("data-saved", true);
  html.toggleAttribute("data-framed", framed);
  if (liveUrl) html.dataset.live = liveUrl;
}

// The few lines inside index.html itself, for what can't wait for another file or can't rely on
// finding one. The page also works where a host's policy blocks them.
import { html, readConfig } from "./shared/dom.js";
import { fetchEngine } from "./shared/engine.js";

const live = /^https?:$/.test(location.protocol) && !html.hasAttribute("data-saved");

if (live && !/(\/|\.html?)$/i.test(location.pathname)) {
  // At /bill, every relative address may point beside the folder and not into it.
  html.hidden = true;
  document.addEventListener("DOMContentLoaded", () => {
    const booted = html.hasAttribute("data-saved");
    if (booted) html.hidden = false;
    else enterFolder();
  });
} else if (live && typeof WebAssembly === "object") {
  window.tapbillEngine = fetchEngine(readConfig().wasm);
  // Boot reports a failure, once it has arrived.
  window.tapbillEngine.catch(() => {});
}

function enterFolder() {
  const folder = new URL(location.href);
  folder.pathname += "/";
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (!visit?.redirectCount) return location.replace(folder);

  // This host may redirect /bill/ to /bill, and asking it again would never end.
  history.replaceState(null, "", folder);
  for (const stale of document.querySelectorAll("link[href], script[src]")) {
    const fresh = document.createElement(stale.localName);
    for (const { name, value } of stale.attributes) fresh.setAttribute(name, value);
    stale.replaceWith(fresh);
  }
  html.hidden = false;
}

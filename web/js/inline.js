// The script inside index.html itself, just after the form, for what can't wait for another file or
// can't rely on finding one. The page also works where a host's policy blocks it.
import { formFits, removeEarlyForm, showEarlyForm } from "./page/early.js";
import { asked } from "./page/opening.js";
import { applyTheme } from "./page/shell.js";
import { config } from "./page/situation.js";
import { html } from "./shared/dom.js";
import { fetchEngine } from "./shared/engine.js";

const live = /^https?:$/.test(location.protocol) && !html.hasAttribute("data-saved");

if (live && !/(\/|\.html?)$/i.test(location.pathname)) {
  // At /bill, every relative address may point beside the folder and not into it.
  html.hidden = true;
  document.addEventListener("DOMContentLoaded", () => {
    if (hasBooted()) html.hidden = false;
    else enterFolder();
  });
} else if (live && typeof WebAssembly === "object") {
  window.tapbillEngine = fetchEngine(config.wasm);
  // Boot reports a failure, once it has arrived.
  window.tapbillEngine.catch(() => {});
  if (formFits) showFormAtOnce();
}

function hasBooted() {
  return html.hasAttribute("data-saved");
}

function showFormAtOnce() {
  applyTheme(asked.get("theme"));
  showEarlyForm();
  // If boot never arrived, nothing will answer the form, and the shell says so.
  document.addEventListener("DOMContentLoaded", () => hasBooted() || removeEarlyForm());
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

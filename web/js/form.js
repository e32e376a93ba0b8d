// Stands inside index.html just after the prerendered form, and shows it before any other file has
// arrived. Where a host's policy blocks this script, boot shows the form instead.
import { formFits, removeEarlyForm, showEarlyForm } from "./page/early.js";
import { asked } from "./page/opening.js";
import { applyTheme } from "./page/shell.js";
import { html } from "./shared/dom.js";

// head.js hides the page while it looks for the site's folder, and boot then comes late.
if (formFits && typeof WebAssembly === "object" && !html.hidden) {
  applyTheme(asked.get("theme"));
  showEarlyForm();
  document.addEventListener("DOMContentLoaded", () => {
    // Without boot nothing will answer the form, and the shell says so.
    const booted = html.hasAttribute("data-saved");
    if (!booted) removeEarlyForm();
  });
}

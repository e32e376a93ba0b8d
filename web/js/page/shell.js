// What the visitor sees while the app isn't running.
import { element, html } from "../shared/dom.js";
import { translate } from "../shared/language.js";
import { firstTariff, isListed, language } from "./opening.js";
import { config, hosted, liveUrl } from "./situation.js";

/**
 * Boot runs before the shell exists.
 * @type {Promise<unknown>}
 */
export const parsed = new Promise((resolve) => {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve);
  else resolve(null);
});

/**
 * Tells the styles what is coming, for as long as the document is still arriving.
 * @param {"form" | "shell"} next
 */
export function coverParsing(next) {
  html.dataset.parsing = next;
  parsed.then(() => html.removeAttribute("data-parsing"));
}

/**
 * Shows one of the shell's messages.
 * @param {"loading" | "unsupported" | "failed" | "dead"} stage
 */
export function showShell(stage) {
  const shell = element("#shell");
  // Text that changes length pushes its neighbours about; a replacement shifts nothing.
  const next = /** @type {HTMLElement} */ (shell.cloneNode(true));
  next.dataset.stage = stage;
  next.lang = language;
  next.querySelector(".logo")?.setAttribute("src", logoUrl() ?? "");
  translate(next, config.phrases[language]);
  for (const message of next.querySelectorAll("[data-when]")) {
    message.toggleAttribute("hidden", message.getAttribute("data-when") !== stage);
  }
  if (liveUrl) {
    const link = element(".live-link", next);
    link.setAttribute("href", liveUrl);
    link.hidden = false;
  }
  const sheet = stage === "loading" ? null : sheetUrl();
  element(".sheet-link", next).hidden = !sheet;
  if (sheet) element(".sheet-link a", next).setAttribute("href", sheet);
  shell.replaceWith(next);
}

/** The plain rate sheet that stands in for this visit, or failing that the list of them all. */
function sheetUrl() {
  const site = hosted ? location.href : liveUrl;
  return site && new URL(`rates/${language}${isListed(firstTariff) ? `/${firstTariff}` : ""}.html`, site).href;
}

/** The page holds the picture only once: in the form if it has one, from where the shell takes it. */
export function logoUrl() {
  return document.querySelector("tapbill-form .logo, #shell .logo")?.getAttribute("src") ?? null;
}

/** @param {string | null} theme */
export function applyTheme(theme) {
  if (theme === "light" || theme === "dark") html.dataset.theme = theme;
  else delete html.dataset.theme;
}

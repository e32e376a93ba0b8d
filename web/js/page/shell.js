// What the visitor sees while the app isn't running.
import { element, html } from "../shared/dom.js";
import { translate } from "../shared/language.js";
import { config, liveUrl } from "./situation.js";

/**
 * Boot runs in the head, before the shell exists.
 * @type {Promise<unknown>}
 */
export const parsed = new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));

/** Has the styles say "loading" for as long as a large document is still arriving. */
export function coverParsing() {
  html.toggleAttribute("data-parsing", true);
  parsed.then(() => html.removeAttribute("data-parsing"));
}

/**
 * Shows one of the shell's messages.
 * @param {"loading" | "unsupported" | "failed" | "dead"} stage
 * @param {string} language
 */
export function showShell(stage, language) {
  const shell = element("#shell");
  // Text that changes length pushes its neighbours about; a replacement shifts nothing.
  const next = /** @type {HTMLElement} */ (shell.cloneNode(true));
  next.dataset.stage = stage;
  next.lang = language;
  translate(next, config.phrases[language]);
  for (const message of next.querySelectorAll("[data-when]")) {
    message.toggleAttribute("hidden", message.getAttribute("data-when") !== stage);
  }
  if (liveUrl) {
    const link = element(".live-link", next);
    link.setAttribute("href", liveUrl);
    link.hidden = false;
  }
  shell.replaceWith(next);
}

/** Read from the shell, so that the page holds the picture only once. */
export function logoUrl() {
  return document.querySelector("#shell .logo")?.getAttribute("src") ?? null;
}

/** @param {string | null} theme */
export function applyTheme(theme) {
  if (theme === "light" || theme === "dark") html.dataset.theme = theme;
  else delete html.dataset.theme;
}

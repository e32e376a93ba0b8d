// The form that `tapbill publish` drew from the app's own components. It takes answers from the
// first paint until the app runs, which then reads them out of it.
import { element } from "../shared/dom.js";
import { firstTariff, language, startsAfresh } from "./opening.js";
import { logoUrl } from "./shell.js";
import { cached, config, hosted } from "./situation.js";

/** Any other visit would see a form that isn't its own, or one that the app then moves. */
export const formFits = hosted && !cached && startsAfresh;

/**
 * The form, if it is on screen, for the app to take over. The app draws its own controls unseen before it does,
 * and no id may stand twice meanwhile, so the form's become `data-id`.
 */
export function handOverEarlyForm() {
  const form = /** @type {HTMLElement | null} */ (document.querySelector("tapbill-form:defined"));
  for (const named of form?.querySelectorAll("[id]") ?? []) {
    named.setAttribute("data-id", named.id);
    named.removeAttribute("id");
  }
  return form;
}

/** form.js calls this, and then boot does, in case the host's policy blocked that script. */
export function showEarlyForm() {
  if (customElements.get("tapbill-form")) return;
  const form = element("tapbill-form");
  const logo = logoUrl();
  const translated = document.querySelector(`template[lang="${language}"]`);
  if (translated instanceof HTMLTemplateElement) element("form", form).replaceChildren(translated.content);
  form.lang = language;
  form.toggleAttribute("data-outdated", firstTariff !== config.site.defaultTariff);
  form.querySelector(".logo")?.setAttribute("src", logo ?? "");

  // Enter must not send the answers anywhere, and the app does what a button asks once it runs.
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("click", ({ target }) => {
    const pressed = target instanceof Element && target.closest("button");
    if (!pressed) return;
    for (const button of form.querySelectorAll("button")) button.toggleAttribute("data-pressed", button === pressed);
  });
  // As with the app, the styles show it only while its element is defined.
  customElements.define("tapbill-form", class extends HTMLElement {});
}

export function removeEarlyForm() {
  for (const node of document.querySelectorAll("tapbill-form, template[lang]")) node.remove();
}

export const html = document.documentElement;

/**
 * An element that the page's template always has.
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function element(selector, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** The settings that `tapbill publish` wrote into this page. */
export function readConfig() {
  return JSON.parse(element("#tapbill-config").textContent);
}

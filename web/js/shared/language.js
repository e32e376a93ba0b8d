/**
 * The first of the visitor's languages that is on offer: "es-MX" finds "es", and "pt" finds "pt-BR".
 * @param {string[]} codes
 * @param {string} fallback
 */
export function bestLanguage(codes, fallback) {
  /** @param {string} tag */
  const base = (tag) => tag.toLowerCase().split("-")[0];
  for (const wanted of navigator.languages) {
    const match =
      codes.find((code) => code.toLowerCase() === wanted.toLowerCase()) ??
      codes.find((code) => base(code) === base(wanted));
    if (match) return match;
  }
  return fallback;
}

/**
 * Rewrites every element that names its phrase in `data-phrase`.
 * @param {ParentNode} within
 * @param {Record<string, string>} [phrases]
 */
export function translate(within, phrases = {}) {
  for (const node of within.querySelectorAll("[data-phrase]")) {
    node.textContent = phrases[node.getAttribute("data-phrase") ?? ""] ?? node.textContent;
  }
}

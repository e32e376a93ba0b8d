/**
 * @typedef {object} Choices
 * @property {string} state the fragment that the frame starts with
 * @property {string} title
 * @property {boolean} resize
 * @property {boolean} sandbox
 */

/**
 * The frame's attributes, for the snippet and its preview alike.
 * @param {string} site the address of the site's folder
 * @param {Choices} choices
 */
export function frameAttributes(site, { state, title, resize, sandbox }) {
  const url = new URL(sandbox ? "offline.html" : ".", site);
  url.hash = state;
  return {
    src: url.href,
    title,
    // Attributes rather than a style, which content systems and strict policies remove.
    width: "100%",
    height: "900",
    frameborder: "0",
    ...(sandbox ? { sandbox: "allow-scripts" } : { allow: "clipboard-write" }),
    ...(resize && { "data-tapbill": "" }),
  };
}

/**
 * @param {string} site
 * @param {Choices} choices
 */
export function snippet(site, choices) {
  const attributes = Object.entries(frameAttributes(site, choices)).map(([name, value]) =>
    value ? `${name}="${escapeHtml(value)}"` : name,
  );
  const frame = `<iframe ${attributes.join(" ")}></iframe>`;
  const script = `<script src="${escapeHtml(new URL("embed.js", site).href)}" async></script>`;
  return choices.resize ? `${frame}\n${script}` : frame;
}

/** @param {string} text */
function escapeHtml(text) {
  return text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

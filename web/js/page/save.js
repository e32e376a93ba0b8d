// What the visitor can take away: a link, a file, the whole estimator.
import { element, html } from "../shared/dom.js";
import { fragment } from "./fragment.js";
import { framed, liveUrl, standalone } from "./situation.js";

/** The state as it should open on its own: a host's locks belong to its frame. */
function portableState() {
  const pairs = fragment().split("&");
  return pairs.filter((pair) => !(framed && pair.startsWith("lock="))).join("&");
}

export function link() {
  const url = new URL(liveUrl ?? location.href);
  url.hash = portableState();
  return url.href;
}

/**
 * @param {string} name
 * @param {string} mime
 * @param {string} text
 */
export function download(name, mime, text) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([text], { type: mime }));
  anchor.download = name;
  anchor.click();
  // Some browsers read the file only after the visitor has answered a prompt.
  setTimeout(() => URL.revokeObjectURL(anchor.href), 300_000);
}

/** Hands over offline.html with the present answers in it. */
export async function saveCopy() {
  const copy = standalone ? /** @type {HTMLElement} */ (html.cloneNode(true)) : await fetchStandalone();
  element("tapbill-app", copy).replaceChildren();
  copy.toggleAttribute("data-saved", true);
  copy.dataset.state = portableState();
  if (liveUrl) copy.dataset.live = liveUrl;
  download("bill-estimator.html", "text/html", `<!doctype html>\n${copy.outerHTML}`);
}

async function fetchStandalone() {
  const response = await fetch("offline.html", { cache: "no-cache" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html").documentElement;
  // A captive portal or an error page must not be saved in its place.
  if (!page.hasAttribute("data-standalone")) throw new Error("offline.html is not the estimator");
  return page;
}

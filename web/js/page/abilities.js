// What a frame's sandbox lets the page do. A blocked download or print fails without a word, so
// whatever isn't known to be allowed is not offered.
import { framed, liveUrl, opaque, saved, standalone } from "./situation.js";

/**
 * The sandbox's `allow-…` words, as far as they are known, or null if there is no sandbox.
 * @type {string[] | null}
 */
let allowed = findSandbox();

function findSandbox() {
  const frame = opaque ? null : window.frameElement;
  if (frame) return frame.getAttribute("sandbox")?.toLowerCase().split(/\s+/) ?? null;
  if (!opaque && !(framed && domainIsFixed())) return null;
  // No page can see a sandbox from inside, so its address may say: ?allow=downloads,modals
  const said = new URLSearchParams(location.search).get("allow") ?? "";
  return said.split(",").map((word) => `allow-${word}`);
}

/** The one sign that every sandbox gives, even with `allow-same-origin`. */
function domainIsFixed() {
  /** @param {string} domain */
  function refusal(domain) {
    try {
      document.domain = domain;
      return "";
    } catch (error) {
      return String(error);
    }
  }
  // An empty domain is always refused, so trying it changes nothing. Only Firefox doesn't say why.
  const why = refusal("");
  return /sandbox|domain/i.test(why) ? /sandbox/i.test(why) : refusal(document.domain) !== "";
}

/**
 * Takes the host page's word for what its sandbox allows.
 * @param {string} attribute the frame's `sandbox`
 */
export function learnSandbox(attribute) {
  allowed = attribute.toLowerCase().split(/\s+/);
}

/** @returns {Abilities} */
export function abilities() {
  /** @param {string} word */
  const allows = (word) => allowed?.includes(`allow-${word}`) ?? true;
  return {
    canDownload: allows("downloads"),
    // A page saved as a folder can't read its own script.
    canSave: allows("downloads") && (standalone || !saved),
    canPrint: allows("modals"),
    canOpen: allows("popups"),
    // A frame filled by `srcdoc` has no address of its own to share.
    canCopy: liveUrl !== null || /^(https?|file):$/.test(location.protocol),
  };
}

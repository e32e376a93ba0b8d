// The frame's half of the protocol in docs/embedding.md.
import { html } from "../shared/dom.js";
import { PROTOCOL } from "../shared/protocol.js";
import { learnSandbox } from "./abilities.js";
import { fragment, setFragment } from "./fragment.js";
import { config } from "./situation.js";

const MOST_ANSWERS = 200;
const LONGEST_ANSWER = 1000;

/**
 * Starts talking to the host page, and returns the function that reports a bill to it.
 * @param {() => void} changed called when the host has set answers, or said what its sandbox allows
 */
export function connectToHost(changed) {
  // Posting to the wrong origin is harmless but fills the console, so skip those known to be wrong.
  const parentOrigin = location.ancestorOrigins?.[0] ?? "null";
  const audience = config.origins.filter((origin) => parentOrigin === "null" || origin === parentOrigin);
  let lastBill = "null";

  const postHeight = () => post("*", { type: "height", height: Math.ceil(html.getBoundingClientRect().height) });
  const postBill = () => audience.forEach((origin) => post(origin, { type: "bill", bill: JSON.parse(lastBill) }));

  addEventListener("message", ({ source, origin, data }) => {
    if (source !== window.parent || data?.tapbill !== PROTOCOL) return;
    if (data.type === "hello") {
      post("*", { type: "ready" });
      postHeight();
      postBill();
    } else if (data.type === "sandbox" && typeof data.sandbox === "string") {
      learnSandbox(data.sandbox);
      changed();
    } else if (data.type === "set" && config.origins.includes(origin) && areAnswers(data.answers)) {
      setFragment(withAnswers(fragment(), data.answers), false);
      changed();
    }
  });
  new ResizeObserver(postHeight).observe(html);
  // A frame below the fold is not drawn, so the observer would wait until the visitor scrolls to it.
  customElements.whenDefined("tapbill-app").then(postHeight);
  post("*", { type: "ready" });

  /** @param {object | null} bill */
  return (bill) => {
    if (audience.length === 0) return;
    const text = JSON.stringify(bill ?? null);
    if (text === lastBill) return;
    lastBill = text;
    postBill();
  };
}

/**
 * The browser delivers the message only if the parent is at `origin`.
 * @param {string} origin
 * @param {object} message
 */
function post(origin, message) {
  window.parent.postMessage({ tapbill: PROTOCOL, ...message }, origin);
}

/**
 * @param {unknown} answers
 * @returns {answers is Record<string, string | null>}
 */
function areAnswers(answers) {
  if (typeof answers !== "object" || answers === null || Array.isArray(answers)) return false;
  const texts = Object.entries(answers).flat();
  return (
    texts.length <= 2 * MOST_ANSWERS &&
    texts.every((text) => text === null || (typeof text === "string" && text.length <= LONGEST_ANSWER))
  );
}

/**
 * @param {string} state
 * @param {Record<string, string | null>} answers
 */
function withAnswers(state, answers) {
  // Pairs that stay are left exactly as the app wrote them. An answer's parts, such as `usage.unit`,
  // go with it, or they would change what the new one means.
  const kept = state.split("&").filter((pair) => {
    const [name] = new URLSearchParams(pair).keys();
    return name !== undefined && !Object.keys(answers).some((given) => `${name}.`.startsWith(`${given}.`));
  });
  const added = Object.entries(answers).flatMap(([name, value]) =>
    value === null ? [] : String(new URLSearchParams([[name, value]])).replaceAll("+", "%20"),
  );
  return [...kept, ...added].join("&");
}

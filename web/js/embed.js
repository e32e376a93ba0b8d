// For the host page: fits each <iframe data-tapbill> to its content, and relays bills and answers.
// See docs/embedding.md.
import { PROTOCOL } from "./shared/protocol.js";

const TALLEST = 100_000;

/** @type {WeakSet<HTMLIFrameElement>} */
const ready = new WeakSet();
/** @type {WeakMap<HTMLIFrameElement, object>} */
const waiting = new WeakMap();

const frames = () => [
  .../** @type {NodeListOf<HTMLIFrameElement>} */ (document.querySelectorAll("iframe[data-tapbill]")),
];

/**
 * The origin that this frame's messages must come from.
 * @param {HTMLIFrameElement} frame
 */
function originOf(frame) {
  const opaque = frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-same-origin");
  if (opaque) return "null";
  return frame.hasAttribute("srcdoc") || !frame.src ? window.origin : new URL(frame.src).origin;
}

/**
 * @param {HTMLIFrameElement} frame
 * @param {object} message
 */
function post(frame, message) {
  const origin = originOf(frame);
  // A sandboxed frame has no origin that could be named.
  frame.contentWindow?.postMessage({ tapbill: PROTOCOL, ...message }, origin === "null" ? "*" : origin);
}

/**
 * @param {HTMLIFrameElement} frame
 * @param {object} answers
 */
function set(frame, answers) {
  if (ready.has(frame)) post(frame, { type: "set", answers });
  else waiting.set(frame, { ...waiting.get(frame), ...answers });
}

/** @param {MessageEvent} event */
function receive({ source, origin, data }) {
  const frame = frames().find(({ contentWindow }) => contentWindow === source);
  if (!frame || origin !== originOf(frame) || data?.tapbill !== PROTOCOL) return;

  if (data.type === "ready") {
    ready.add(frame);
    // The frame can't see its own sandbox, and offers only what it knows to be allowed.
    if (frame.hasAttribute("sandbox")) post(frame, { type: "sandbox", sandbox: frame.sandbox.value });
    const answers = waiting.get(frame);
    waiting.delete(frame);
    if (answers) set(frame, answers);
  } else if (data.type === "height" && data.height > 0) {
    frame.style.boxSizing = "content-box";
    frame.style.height = `${Math.min(data.height, TALLEST)}px`;
  } else if (data.type === "bill") {
    frame.dispatchEvent(new CustomEvent("tapbill:bill", { detail: data.bill, bubbles: true }));
  }
}

// Each pasted snippet brings the script again; one listener serves every frame.
if (typeof window.tapbill?.set !== "function") {
  window.tapbill = { set };
  addEventListener("message", receive);
}
// Frames that loaded before this script did are asked to repeat themselves. The greeting holds
// nothing, and naming an origin would log an error for each frame that is still blank.
for (const frame of frames()) frame.contentWindow?.postMessage({ tapbill: PROTOCOL, type: "hello" }, "*");

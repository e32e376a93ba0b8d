// The page's state. It is held here and mirrored to the address, because browsers limit how often
// the address may change and some frames can't change it at all.
import { html } from "../shared/dom.js";
import { framed } from "./situation.js";

// Safari allows 100 changes in 30 seconds. A burst covers typing; a dragged slider is spaced out.
const BURST = 40;
const SPACING_MS = 500;

let state = location.hash.slice(1) || (html.dataset.state ?? "");
let allowance = BURST;
let allowanceAt = 0;
let timer = 0;

export function fragment() {
  return state;
}

/**
 * @param {string} text
 * @param {boolean} push whether Back should return to the state before
 */
export function setFragment(text, push) {
  const addsEntry = push && !framed && text !== state;
  if (addsEntry) flushFragment();
  remember(text);
  if (addsEntry) write("pushState");
  else if (!timer) replaceWhenAllowed();
}

/** Brings the address up to date now. */
export function flushFragment() {
  if (timer) write("replaceState");
}

/**
 * Starts mirroring, and calls `changed` when Back, Forward or a link changes the state.
 * @param {() => void} changed
 */
export function followFragment(changed) {
  // A saved copy opens with its answers in the document, not the address.
  setFragment(state, false);
  const adopt = () => {
    cancelWrite();
    if (location.hash.slice(1) === state) return;
    remember(location.hash.slice(1));
    changed();
  };
  // Unlike hashchange, this fires at once, so it can't undo a keystroke that came in between.
  addEventListener("popstate", adopt);
  addEventListener("hashchange", () => timer || adopt());
}

/** @param {string} text */
function remember(text) {
  state = text;
  html.dataset.state = text;
}

function cancelWrite() {
  clearTimeout(timer);
  timer = 0;
}

function replaceWhenAllowed() {
  const now = performance.now();
  allowance = Math.min(BURST, allowance + (now - allowanceAt) / SPACING_MS);
  allowanceAt = now;
  if (allowance >= 1) write("replaceState");
  else timer = setTimeout(replaceWhenAllowed, SPACING_MS);
}

/** @param {"pushState" | "replaceState"} method */
function write(method) {
  cancelWrite();
  const url = new URL(location.href);
  url.hash = state && `#${state}`;
  if (url.href === location.href) return;
  allowance -= 1;
  try {
    history[method](null, "", url);
  } catch {
    // Past its limit one browser throws and another does nothing; the check below covers both.
  }
  if (url.href !== location.href) timer = setTimeout(replaceWhenAllowed, 4 * SPACING_MS);
}

// The page's state. It is held here and mirrored to the address, because a browser stores every
// address in its history, limits how often it may change, and gives some frames none.
import { html } from "../shared/dom.js";
import { framed, navigation } from "./situation.js";

/** How long typing must pause before the address follows. */
const PAUSE_MS = 800;
const RETRY_MS = 2000;
const UNWRITTEN = `tapbill unwritten ${location.pathname}`;
const hasAddress = !/^(about|data):$/.test(location.protocol);

let state = readUnwritten() ?? (location.hash.slice(1) || (html.dataset.state ?? ""));
let typing = false;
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
  else if (typing) writeAfter(PAUSE_MS);
  else write("replaceState");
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
  if (storedForThisAddress() !== undefined) inStorage((storage) => storage.removeItem(UNWRITTEN));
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
  watchTyping();
  watchLeaving();
}

/** Holds the address back during typing, until the person turns to anything that could read it. */
function watchTyping() {
  const done = () => {
    typing = false;
    flushFragment();
  };
  /** @param {Event} event */
  const isTyped = ({ target }) => target instanceof Element && target.matches("input:not([type=radio], [type=checkbox])");
  addEventListener("input", (event) => (typing = isTyped(event)), true);
  // Those keys begin the shortcuts for the address bar, bookmarks, Back and reloading.
  addEventListener("keydown", ({ key }) => /^(Enter|Control|Meta|Alt|F\d+)$/.test(key) && done(), true);
  for (const kind of ["blur", "pointerdown", "beforeprint"]) addEventListener(kind, done, true);
  html.addEventListener("pointerleave", flushFragment);
}

/** A reload has chosen its address before the page hears of it, so the last keys go by way of the tab's storage. */
function watchLeaving() {
  const leave = () => {
    if (timer) inStorage((storage) => storage.setItem(UNWRITTEN, `${location.hash}\n${state}`));
    flushFragment();
  };
  const stay = () => inStorage((storage) => storage.removeItem(UNWRITTEN));
  addEventListener("pagehide", leave);
  document.addEventListener("visibilitychange", () => (document.hidden ? leave() : stay()));
}

/** form.js reads this before boot does, so reading leaves it in place. */
function readUnwritten() {
  return navigation?.type === "navigate" ? undefined : storedForThisAddress();
}

/** The state that this address was about to be given when the page was left. */
function storedForThisAddress() {
  const [hash, unwritten] = inStorage((storage) => storage.getItem(UNWRITTEN))?.split("\n") ?? [];
  return hash === location.hash ? unwritten : undefined;
}

/**
 * @template T
 * @param {(storage: Storage) => T} use
 */
function inStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    // A sandbox has no storage.
    return undefined;
  }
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

/** @param {number} delay */
function writeAfter(delay) {
  cancelWrite();
  timer = setTimeout(flushFragment, delay);
}

/** @param {"pushState" | "replaceState"} method */
function write(method) {
  cancelWrite();
  if (!hasAddress) return;
  const url = new URL(location.href);
  url.hash = state && `#${state}`;
  if (url.href === location.href) return;
  try {
    history[method](null, "", url);
  } catch {
    // Past its limit one browser throws and another does nothing; the check below covers both.
  }
  if (url.href !== location.href) writeAfter(RETRY_MS);
}

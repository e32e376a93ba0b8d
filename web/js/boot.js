// Starts the app. Runs in the head, so the theme is set before anything is painted and the first
// tariff is on its way while the wasm still loads.
import { connectToHost } from "./page/bridge.js";
import { followFragment, fragment, setFragment } from "./page/fragment.js";
import { openLinesForPrinting } from "./page/print.js";
import { canSave, download, link, saveCopy } from "./page/save.js";
import { applyTheme, coverParsing, logoUrl, parsed, showShell } from "./page/shell.js";
import { cached, config, framed, liveUrl, markForSaving, sandboxed, saved, standalone } from "./page/situation.js";
import { openSource } from "./page/source.js";
import { createStore } from "./page/store.js";
import { prepareForOffline, watchVersion } from "./page/upkeep.js";
import { copyText } from "./shared/clipboard.js";
import { element } from "./shared/dom.js";
import { bestLanguage } from "./shared/language.js";

/** How long background work waits for a first bill before it starts anyway. */
const IDLE_MS = 3000;

const asked = new URLSearchParams(fragment());
const codes = config.site.languages.map(({ code }) => code);
const browserLanguage = bestLanguage(codes, config.language);
const language = codes.find((code) => code === asked.get("lang")) ?? browserLanguage;
const hosted = !saved && !standalone;

/** @type {Site} */
const site = {
  ...config.site,
  liveUrl,
  logo: null,
  copy: saved ? "saved" : cached ? "cached" : null,
  framed,
  canSave,
  language: browserLanguage,
};

/** @type {(() => void)[]} */
const listeners = [];
const changed = () => listeners.forEach((listener) => listener());

const started = milestone();
const idle = milestone();

const checkVersion = hosted ? watchVersion(sayOutOfDate) : () => {};
const source = openSource(started.painted);
// A file that has gone is the usual sign that the site was published again.
const store = createStore(source, (ok) => {
  if (!ok) checkVersion();
  changed();
});
const tellHost = framed ? connectToHost(changed) : () => {};

/** A moment that other work waits for. It goes on only once that moment has been painted. */
function milestone() {
  let reach = () => {};
  /** @type {Promise<void>} */
  const painted = new Promise((resolve) => {
    reach = () => requestAnimationFrame(() => setTimeout(resolve));
  });
  return { reach, painted };
}

function sayOutOfDate() {
  site.copy = "cached";
  changed();
}

/** The tariff that the app will most likely open on. A wrong guess costs it one more request. */
function firstTariff() {
  const name = asked.get("tariff") || site.defaultTariff;
  const named = site.tariffs.find(({ id }) => id === name) ?? site.tariffs.find(({ series }) => series === name);
  return named?.id ?? name;
}

async function loadApp() {
  const first = [`tariffs/${firstTariff()}`, `languages/${language}`];
  first.forEach(store.get);
  const compiled = source.wasm().then((wasm) => wasm_bindgen({ module_or_path: wasm }));
  await Promise.all([compiled, parsed, ...first.map(store.load)]);
}

function startApp() {
  const root = element("tapbill-app");
  // A saved page still holds the markup of the visit that saved it.
  root.replaceChildren();
  site.logo = logoUrl();
  let billed = false;
  wasm_bindgen.start({
    root,
    site,
    get: store.get,
    fragment,
    setFragment,
    onChange: (listener) => listeners.push(listener),
    report(bill) {
      if (bill && !billed) {
        billed = true;
        performance.mark("first-bill");
        idle.reach();
      }
      tellHost(bill);
    },
    link,
    copy: (text, done) => copyText(text).then(done),
    download,
    saveCopy: (done) =>
      saveCopy()
        .then(
          () => true,
          () => false,
        )
        .then(done),
  });
  // The styles show the app only while its element is defined, which no saved markup can fake.
  customElements.define("tapbill-app", class extends HTMLElement {});
  // So the shell is now seen only in a copy whose script doesn't run.
  showShell("dead", language);
}

/** @param {"unsupported" | "failed" | "dead"} stage */
async function giveUp(stage) {
  await parsed;
  // No total may stay beside fields that have stopped working.
  document.querySelector("tapbill-app")?.remove();
  showShell(stage, language);
  tellHost(null);
}

async function boot() {
  applyTheme(asked.get("theme"));
  coverParsing();
  markForSaving();
  openLinesForPrinting();
  followFragment(changed);
  parsed.then(() => showShell("loading", language));
  if (typeof WebAssembly !== "object") return giveUp("unsupported");
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && giveUp("failed"));

  try {
    await loadApp();
    startApp();
  } catch (error) {
    // Without CORS headers a sandboxed frame can fetch nothing, and offline.html needs nothing.
    if (sandboxed && hosted) return location.replace(`offline.html#${fragment()}`);
    console.error(error);
    checkVersion();
    return giveUp(saved ? "dead" : "failed");
  }

  // A saved page would otherwise ask the live site for the wasm that it already carries.
  document.querySelector("link[rel=preload]")?.remove();
  started.reach();
  setTimeout(idle.reach, IDLE_MS);
  await idle.painted;
  if (hosted) await Promise.all([checkVersion(), prepareForOffline(store.load)]);
}

boot();

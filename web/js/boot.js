// Starts the app. Runs before the shell is parsed, so the theme is set before that is painted and the first
// tariff is on its way while the wasm still loads.
import { abilities } from "./page/abilities.js";
import { connectToHost } from "./page/bridge.js";
import { handOverEarlyForm, formFits, removeEarlyForm, showEarlyForm } from "./page/early.js";
import { followFragment, fragment, setFragment } from "./page/fragment.js";
import { asked, browserLanguage, defaultTariff, firstTariff, isListed, language } from "./page/opening.js";
import { openLinesForPrinting } from "./page/print.js";
import { download, link, saveCopy } from "./page/save.js";
import { applyTheme, coverParsing, logoUrl, parsed, showShell } from "./page/shell.js";
import { cached, config, framed, hosted, liveUrl, markForSaving, opaque, preview, saved } from "./page/situation.js";
import { openSource } from "./page/source.js";
import { createStore } from "./page/store.js";
import { prepareForOffline, watchVersion } from "./page/upkeep.js";
import { copyText } from "./shared/clipboard.js";
import { element } from "./shared/dom.js";

/** How long background work waits for a first bill before it starts anyway. */
const IDLE_MS = 3000;

/** @type {Site} */
const site = {
  ...config.site,
  ...abilities(),
  defaultTariff,
  liveUrl,
  logo: null,
  copy: saved && !preview ? "saved" : cached ? "cached" : null,
  framed,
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
const store = createStore(source.data, (ok) => {
  if (!ok) checkVersion();
  changed();
});
const tellHost = framed ? connectToHost(hearHost) : () => {};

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

function hearHost() {
  Object.assign(site, abilities());
  changed();
}

async function loadApp() {
  const first = [`tariffs/${firstTariff}`, `languages/${language}`];
  // Only the catalog can say whether a name that the page doesn't list is a series.
  const needsCatalog = site.moreTariffs && !isListed(firstTariff);
  if (needsCatalog) first.push("catalog");
  first.forEach(store.get);
  const compiled = source.wasm().then((wasm) => wasm_bindgen({ module_or_path: wasm }));
  await Promise.all([compiled, parsed, ...first.map(store.load)]);
  const catalog = needsCatalog && store.get("catalog");
  if (catalog) Object.assign(site, { tariffs: catalog, moreTariffs: false });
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
    early: handOverEarlyForm(),
    show: showApp,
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
}

function showApp() {
  // From now on the shell is seen only in a copy whose script doesn't run.
  showShell("dead");
  removeEarlyForm();
  // The styles show the app only while its element is defined, which no saved markup can fake.
  customElements.define("tapbill-app", class extends HTMLElement {});
}

/** @param {"unsupported" | "failed" | "dead"} stage */
async function giveUp(stage) {
  await parsed;
  // No total may stay beside fields that have stopped working.
  document.querySelector("tapbill-app")?.remove();
  showShell(stage);
  removeEarlyForm();
  tellHost(null);
}

async function boot() {
  applyTheme(asked.get("theme"));
  const runnable = typeof WebAssembly === "object";
  coverParsing(runnable && formFits ? "form" : "shell");
  markForSaving();
  openLinesForPrinting();
  followFragment(changed);
  if (!runnable) return giveUp("unsupported");
  parsed.then(() => (formFits ? showEarlyForm() : showShell("loading")));
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && giveUp("failed"));

  try {
    await loadApp();
    startApp();
  } catch (error) {
    // Without CORS headers a sandboxed frame can fetch nothing, and offline.html needs nothing.
    if (opaque && hosted) return location.replace(`offline.html${location.search}#${fragment()}`);
    console.error(error);
    checkVersion();
    return giveUp(saved ? "dead" : "failed");
  }

  started.reach();
  setTimeout(idle.reach, IDLE_MS);
  await idle.painted;
  if (hosted) await Promise.all([checkVersion(), prepareForOffline(store)]);
}

boot();

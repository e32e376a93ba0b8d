// Keeps one whole version of the site for use offline. Pages come from the network whenever it
// answers, and name their files by content, so no visit mixes old files with new.
import { fetchEngine } from "../shared/engine.js";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several sites may share an origin, and so its caches.
const CACHE_PREFIX = `tapbill ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.version;
const PATIENCE_MS = 5000;

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
// A page names tariffs to keep beyond those that every visitor gets.
worker.addEventListener("message", (event) => {
  const paths = /** @type {string[]} */ (event.data).filter((path) => path.startsWith(RELEASE.data));
  event.waitUntil(caches.open(CACHE).then((cache) => Promise.allSettled(paths.map((path) => cache.add(path)))));
});
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if ([...RELEASE.named, ...RELEASE.extras].includes(path)) {
    event.respondWith(networkFirst(request, path));
  } else if ([RELEASE.wasm, ...RELEASE.hashed].includes(path) || path.startsWith(RELEASE.data)) {
    event.respondWith(cacheFirst(request, path));
  }
});

/** Fails, leaving the last version in charge, unless every file of this one arrives. */
async function keepRelease() {
  const cache = await caches.open(CACHE);
  try {
    const engine = await fetchEngine(RELEASE.wasm);
    // The header tells `fetchEngine` that there is no better form to look for.
    const headers = { "content-encoding": "identity" };
    await cache.put(RELEASE.wasm, new Response(await engine.arrayBuffer(), { headers }));
    await cache.addAll(RELEASE.hashed);
    await Promise.allSettled(RELEASE.extras.map((path) => cache.add(path)));
    for (const path of RELEASE.named) {
      const response = await fetch(path, { cache: "no-cache" });
      if (!response.ok) throw new Error(`${path}: ${response.status}`);
      await cache.put(path, path.endsWith(".html") ? await markedAsCached(response) : response);
    }
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await worker.skipWaiting();
}

/**
 * The page, marked so that the app says its rates may be out of date.
 * @param {Response} response
 */
async function markedAsCached(response) {
  const page = await response.text();
  // An upload in progress, or a CDN, can pair this worker with another version's page.
  if (!page.includes(RELEASE.version)) throw new Error(`${response.url} is from another version`);
  const headers = new Headers(response.headers);
  headers.delete("content-encoding");
  headers.delete("content-length");
  return new Response(page.replace("<html", "<html data-cached"), { headers });
}

async function dropOtherReleases() {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} path */
function kept(path) {
  return caches.match(path, { cacheName: CACHE, ignoreVary: true });
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function networkFirst(request, path) {
  // "no-cache" asks the server even where a host's headers would let the browser reuse old rates.
  const network = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const tooSlow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([network, tooSlow]).catch(() => undefined);
  if (response && response.status < 500) return response;
  return (await kept(path)) ?? network;
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function cacheFirst(request, path) {
  const cached = await kept(path);
  if (cached) return cached;
  const response = await fetch(request);
  if (response.ok) {
    const copy = response.clone();
    // Full storage must not cost the visitor the tariff that has just arrived.
    caches
      .open(CACHE)
      .then((cache) => cache.put(path, copy))
      .catch(() => {});
  }
  return response;
}

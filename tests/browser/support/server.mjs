// A plain static host on loopback, as a city might have.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { brotliCompressSync } from "node:zlib";

const TYPES = {
  ".bin": "application/octet-stream",
  ".css": "text/css",
  ".gz": "application/gzip",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

export const MISSING = { status: 404, sent: {}, body: Buffer.from("Not found") };

/**
 * Serves `folder` on a free port.
 *
 * Options: `base` is the sub-path ("/water/"); `csp` is a policy, or true for the one that the site
 * was published with; `brotli` compresses; `headers` are added to every response; `pages` maps
 * paths to HTML served beside the folder's files; `quirk(reply, pathname)` may wait, or return another
 * `{ status, sent, body }` in place of the usual one; `bare` also serves the page at `base` less its final slash.
 *
 * The result's `requests` logs `{ url, headers, status, bytes }`, and setting its `down` to true
 * drops every connection, which a service worker also sees as being offline.
 */
export async function serve(folder, options = {}) {
  const { base = "/", csp, brotli = false, headers = {}, pages = {}, bare = false, quirk = () => {} } = options;
  const policy = csp === true ? await readFile(join(folder, "content-security-policy.txt"), "utf8") : csp;
  const compressed = new Map();

  async function respond(pathname) {
    if (bare && `${pathname}/` === base) return respond(base);
    if (!pathname.startsWith(base)) throw new Error("outside the site");
    const name = normalize(`/${decodeURIComponent(pathname.slice(base.length))}`).replace(/\/$/, "/index.html");
    const body = Buffer.from(pages[name.slice(1)] ?? (await readFile(join(folder, name))));
    const sent = { "content-type": TYPES[extname(name)] ?? "text/plain", ...headers };
    if (policy) sent["content-security-policy"] = policy.trim();
    if (!brotli || /\.(bin|gz)$/.test(name)) return { status: 200, sent, body };
    if (!compressed.get(name)?.from.equals(body)) compressed.set(name, { from: body, to: brotliCompressSync(body) });
    return { status: 200, sent: { ...sent, "content-encoding": "br" }, body: compressed.get(name).to };
  }

  const server = createServer(async (request, response) => {
    if (host.down) return request.socket.destroy();
    const [pathname] = request.url.split("?");
    const usual = await respond(pathname).catch(() => MISSING);
    const { status, sent, body } = (await quirk(usual, pathname)) ?? usual;
    host.requests.push({ url: request.url, headers: request.headers, status, bytes: body.length });
    response.writeHead(status, { ...sent, "content-length": body.length }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const origin = `http://127.0.0.1:${server.address().port}`;
  const host = {
    origin,
    url: origin + base,
    requests: [],
    down: false,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return host;
}

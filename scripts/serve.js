// A static file server on loopback, for `scripts/ecostab serve` and the tests.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../dist", import.meta.url));

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder. Like many static hosts, it sets no CORS or isolation headers.
 * @param {{ root?: string, port?: number, folder?: string }} [options] `folder` is the path it appears under.
 * @returns {Promise<{ url: string, close(): void }>}
 */
export function serve({ root = DIST, port = 0, folder = "/" } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const path = posix.normalize(decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname));
      // On Windows a backslash would be a way out of the folder.
      if (!path.startsWith(folder) || path.includes("\\")) throw new Error("outside the site");
      const file = join(root, path.slice(folder.length), path.endsWith("/") ? "index.html" : "");
      const body = await readFile(file);
      response
        .writeHead(200, {
          "content-type": TYPES[extname(file)] ?? "application/octet-stream",
          "cache-control": "no-cache",
        })
        .end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${folder}`, close: () => server.close().closeAllConnections() });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve({ port: Number(process.argv[2]) }).catch(() => serve());
  console.log(`EcoStab is at ${url} (Ctrl+C stops it)`);
}

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** @typedef {{ status?: number, headers?: Record<string, string>, body?: string | Buffer }} Route */

/**
 * Serves a folder on a free loopback port. `routes` stand in front of the folder, and may be changed later.
 * @param {string} folder
 * @param {{ routes?: Record<string, Route>, headers?: Record<string, string> }} [options]
 */
export async function serve(folder, { routes = {}, headers = {} } = {}) {
  /** @type {string[]} */
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    requests.push(path);
    /** @type {Route} */
    const route =
      routes[path] ??
      (await readFile(join(folder, path)).then(
        (body) => ({ body }),
        () => ({ status: 404 }),
      ));
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(route.status ?? 200, { "content-type": type, ...headers, ...route.headers }).end(route.body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    origin: `http://127.0.0.1:${port}`,
    routes,
    requests,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/**
 * Serves a folder until the test ends, and returns its origin.
 * @param {import("node:test").TestContext} t
 * @param {string} folder
 * @param {Parameters<typeof serve>[1]} [options]
 */
export async function served(t, folder, options) {
  const server = await serve(folder, options);
  t.after(server.close);
  return server.origin;
}

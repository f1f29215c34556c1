import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** Serves `folder` on loopback under `prefix`. Anything unknown, wasm included, goes out as plain text. */
export async function serve(folder, prefix = "/") {
  const pages = new Map();
  const requests = [];
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    requests.push(pathname);
    const path = pathname.replace(/\/$/, "/index.html");
    const onDisk = () =>
      path.startsWith(prefix) && readFile(join(folder, path.slice(prefix.length))).catch(() => false);
    const { body, headers } = pages.get(path) ?? { body: await onDisk() };
    response
      .writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "text/plain", ...headers })
      .end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}${prefix}`;
  return {
    url,
    requests,
    /** Adds a made-up file, and returns its address. */
    add(name, body, headers) {
      pages.set(prefix + name, { body, headers });
      return url + name;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

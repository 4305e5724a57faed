/** A plain file server for this computer alone. It sends no header but the type. */

import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, posix } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
};

/** Serves a folder under a path that ends in a slash, and gives its address. Port 0 is any. */
export function serve(folder: string, port: number, under = "/"): Promise<[Server, string]> {
  const server = createServer(async ({ url = "" }, response) => {
    const path = posix.normalize(url.split("?")[0] ?? "").replace(/\/$/, "/index.html");
    const isInside = path.startsWith(under) && !path.includes("\\");
    const file = join(folder, path.slice(under.length));
    const content = isInside ? await readFile(file).catch(() => undefined) : undefined;
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(content ? 200 : 404, { "Content-Type": type }).end(content);
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      resolve([server, `http://localhost:${(server.address() as AddressInfo).port}${under}`]);
    });
  });
}

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
};

export interface Server {
  origin: string;
  close(): void;
}

/** Serves on a free loopback port whatever `contentOf` gives for a path, which must not change. */
export async function serve(contentOf: (path: string) => string | Buffer | undefined): Promise<Server> {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const content = contentOf(pathname);
    response.writeHead(content === undefined ? 404 : 200, {
      "content-type": `${TYPES[extname(pathname)] ?? "text/plain"}; charset=utf-8`,
      "cache-control": "max-age=3600",
    });
    response.end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

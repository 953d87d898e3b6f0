import { readFile, realpath } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { extname, join, sep } from "node:path";

const LOOPBACK = "127.0.0.1";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: Uint8Array;
}

/** Serves the files within one folder to this machine alone. Port 0 takes any free one. */
export async function serveFolder(folder: string, port: number): Promise<Server> {
  const root = await realpath(folder);
  const server = createServer(async (request, response) => {
    const { status, type, body } = await reply(root, request);
    response.writeHead(status, {
      "Content-Type": type,
      "Content-Length": body.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  });
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, LOOPBACK, () => resolve(server)));
}

async function reply(root: string, { method, url = "/" }: IncomingMessage): Promise<Reply> {
  if (method !== "GET" && method !== "HEAD") return refusal(405, "Only GET and HEAD are served.");
  try {
    const path = decodeURIComponent(url.split("?")[0]);
    const asked = join(root, path.endsWith("/") ? `${path}index.html` : path);
    // The real path, so that neither ".." nor a link leads out of the folder.
    const file = await realpath(asked);
    if (!file.startsWith(root + sep)) return refusal(404, "Not found.");
    return {
      status: 200,
      type: CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
      body: await readFile(file),
    };
  } catch {
    return refusal(404, "Not found.");
  }
}

function refusal(status: number, text: string): Reply {
  return { status, type: CONTENT_TYPES[".txt"], body: Buffer.from(`${text}\n`) };
}

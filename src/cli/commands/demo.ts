import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../errors.js";
import type { Command } from "../command.js";
import { serveFolder } from "../static-server.js";

const USUAL_PORT = 8035;

export const command: Command = {
  usage: "[--port N]",
  description: "Serves the browser demo to this machine alone, and prints its address. Ctrl-C stops it.",
  flags: {
    port: { value: "N", description: `The port, or 0 for any (default ${USUAL_PORT}, or any if that is taken)` },
  },
  async run(args, context) {
    if (args.positionals.length > 0) {
      throw new InputError(`demo takes no file, but got ${args.positionals[0]}. Drop it on the page instead.`);
    }
    const port = args.value("port");
    if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
      throw new InputError(`--port ${port} is not a whole number from 0 to 65535.`);
    }
    // This file runs from the bundle in dist/cli.
    const folder = fileURLToPath(new URL("../demo", import.meta.url));
    if (!existsSync(join(folder, "index.html"))) throw new Error(`${folder} holds no demo. Run "npm run build" first.`);
    const server = await listen(folder, port === undefined ? undefined : Number(port));
    const bound = server.address() as AddressInfo;
    context.print(`http://${bound.address}:${bound.port}/`);
    context.log("Open this address in a browser. Ctrl-C stops the server.");
    await once(server, "close");
  },
};

async function listen(folder: string, port: number | undefined): Promise<Server> {
  try {
    return await serveFolder(folder, port ?? USUAL_PORT);
  } catch (problem) {
    const { code } = problem as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw problem;
    if (port === undefined) return serveFolder(folder, 0);
    const reason = code === "EACCES" ? "not open to this user" : "in use";
    throw new InputError(`Port ${port} is ${reason}. Choose another with --port, or leave the flag out.`);
  }
}

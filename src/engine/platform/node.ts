import { availableParallelism } from "node:os";
import { nappingWaiter } from "./napping.js";
import type { Platform } from "./platform.js";

/** Gives a worker thread the two globals of a web worker that our script uses. */
const WEB_WORKER_PRELUDE = `
const { parentPort } = require("node:worker_threads");
globalThis.postMessage = (message, { transfer }) => parentPort.postMessage(message, transfer);
parentPort.on("message", (data) => globalThis.onmessage({ data }));
`;

export const nodePlatform: Platform = {
  cores: availableParallelism,
  threadThreshold: 50_000,
  newWaiter: nappingWaiter,

  async startThread(script, onMessage, onError) {
    const { Worker } = await import("node:worker_threads");
    const worker = new Worker(`${WEB_WORKER_PRELUDE}(() => {${script}})();`, { eval: true, execArgv: [] });
    worker.on("message", onMessage).on("error", onError).unref();
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },

  requestAdapter: async () => (await import("./dawn.js")).requestDawnAdapter(),
};

import type { Platform } from "./platform.js";

export const browserPlatform: Platform = {
  // Two at least, because one thread means the page's own.
  cores: () => Math.max(2, globalThis.navigator?.hardwareConcurrency ?? 2),
  threadThreshold: 2_000,
  newWaiter: () => (work) => work,

  async startThread(script, onMessage, onError) {
    const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const worker = new Worker(url);
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = (event) => onError(new Error(event.message ?? "the page does not allow blob: workers"));
    return {
      post: (message, transfer) => worker.postMessage(message, transfer),
      setBusy: () => {},
      terminate() {
        worker.terminate();
        URL.revokeObjectURL(url);
      },
    };
  },

  async requestAdapter() {
    const gpu = globalThis.navigator?.gpu;
    if (!gpu) throw new Error("this browser has no WebGPU, or the page is not served over https or from localhost");
    const request = (featureLevel: string): Promise<GPUAdapter | null> =>
      gpu.requestAdapter({ powerPreference: "high-performance", featureLevel } as GPURequestAdapterOptions);
    // Compatibility mode reaches GPUs that have only OpenGL ES or Direct3D 11.
    const adapter = (await request("core")) ?? (await request("compatibility"));
    if (!adapter) throw new Error("the browser offers no WebGPU adapter");
    return { adapter, gpu };
  },
};

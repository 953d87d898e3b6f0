import { InputError, messageOf } from "../errors.js";
import type { Backend } from "./backend.js";
import { CpuBackend } from "./cpu/cpu-backend.js";
import type { Platform } from "./platform/platform.js";
import type { EngineOptions } from "./types.js";

export function cpuBackend(platform: Platform, options: EngineOptions, warn: (message: string) => void): Backend {
  return new CpuBackend(platform, options.threads ?? platform.cores(), options.tileBytes, warn);
}

/** The GPU back end that the options call for, or why the CPU should be used. Under "gpu" that is an error. */
export async function gpuBackend(platform: Platform, options: EngineOptions): Promise<Backend | { reason: string }> {
  const [backend, device, tileBytes] = [options.backend ?? "auto", options.device, options.tileBytes ?? undefined];
  const { borrowDevice, describeAdapter, openDevice } = await import("./gpu/open-device.js");
  if (device) return borrowDevice(device, platform.newWaiter(), tileBytes);
  try {
    const handle = await platform.requestAdapter();
    const { software, description } = describeAdapter(handle.adapter.info);
    // These two software adapters beat the CPU back end where the time goes: see docs/performance.md.
    if (backend === "auto" && software && !/^(lavapipe|SwiftShader)/.test(description))
      return { reason: `${description} is not known to be faster` };
    return await openDevice(handle, platform.newWaiter(), tileBytes);
  } catch (problem) {
    if (problem instanceof InputError) throw problem;
    if (backend === "auto") return { reason: messageOf(problem) };
    throw new Error(`No WebGPU adapter: ${messageOf(problem)}. "halocline doctor" says what to install.`);
  }
}

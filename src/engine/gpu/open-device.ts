import type { AdapterHandle } from "../platform/platform.js";
import type { EngineInfo } from "../types.js";
import { GpuBackend } from "./gpu-backend.js";

const SOFTWARE = /llvmpipe|lavapipe|swiftshader|basic render|warp|software/i;

export function describeAdapter(info: GPUAdapterInfo | undefined): EngineInfo {
  const { vendor = "", architecture = "", device = "", description = "" } = info ?? {};
  const software = Boolean(info?.isFallbackAdapter) || SOFTWARE.test(`${architecture} ${device} ${description}`);
  const name =
    [device || `${vendor} ${architecture}`.trim(), description].filter(Boolean).join(", ") || "WebGPU device";
  return { backend: "gpu", software, description: `${name} (${software ? "software adapter" : "GPU"}, f32)` };
}

/** A back end on a new device with WebGPU's default limits. */
export async function openDevice(handle: AdapterHandle, tileBytes: number | undefined): Promise<GpuBackend> {
  const { adapter } = handle;
  const requiredFeatures: GPUFeatureName[] = adapter.features.has("timestamp-query") ? ["timestamp-query"] : [];
  const device = await adapter.requestDevice({ requiredFeatures });
  // Dawn's instance must outlive every use of the device, so it hangs from the device itself.
  Object.defineProperty(device, Symbol("instance"), { value: handle });
  return new GpuBackend(device, describeAdapter(adapter.info), () => device.destroy(), tileBytes);
}

/** A back end on the caller's device, which it never destroys. */
export function borrowDevice(device: GPUDevice, tileBytes: number | undefined): GpuBackend {
  return new GpuBackend(device, describeAdapter(device.adapterInfo), () => {}, tileBytes);
}

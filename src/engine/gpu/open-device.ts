import type { AdapterHandle, Waiter } from "../platform/platform.js";
import type { EngineInfo } from "../types.js";
import { GpuBackend } from "./gpu-backend.js";

const SOFTWARE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/llvmpipe/i, "lavapipe"],
  [/swiftshader/i, "SwiftShader"],
  [/basic.render|\bwarp\b/i, "WARP"],
];

export function describeAdapter(info: GPUAdapterInfo | undefined): EngineInfo {
  const { vendor = "", architecture = "", device = "", description = "" } = info ?? {};
  const known = SOFTWARE_NAMES.find(([pattern]) => pattern.test(`${architecture} ${device} ${description}`))?.[1];
  const software = known !== undefined || Boolean(info?.isFallbackAdapter);
  // Browsers give the vendor and architecture, and may hide the rest.
  const name = known ?? ([vendor, architecture, device].filter(Boolean).join(" ") || "WebGPU device");
  const mesa = /Mesa [\d.]+/.exec(description)?.[0];
  const kind = software ? "software adapter" : "GPU";
  return { backend: "gpu", software, description: `${name}${mesa ? ` of ${mesa}` : ""} (${kind}, f32)` };
}

/** A back end on a new device with WebGPU's default limits. */
export async function openDevice(
  handle: AdapterHandle,
  wait: Waiter,
  tileBytes: number | undefined,
): Promise<GpuBackend> {
  const { adapter } = handle;
  const requiredFeatures: GPUFeatureName[] = adapter.features.has("timestamp-query") ? ["timestamp-query"] : [];
  const device = await adapter.requestDevice({ requiredFeatures });
  // Dawn's instance must outlive every use of the device, so it hangs from the device itself.
  Object.defineProperty(device, Symbol("instance"), { value: handle });
  return new GpuBackend(device, describeAdapter(adapter.info), () => device.destroy(), wait, tileBytes);
}

/** A back end on the caller's device, which it never destroys. */
export function borrowDevice(device: GPUDevice, wait: Waiter, tileBytes: number | undefined): GpuBackend {
  return new GpuBackend(device, describeAdapter(device.adapterInfo), () => {}, wait, tileBytes);
}

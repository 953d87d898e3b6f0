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

/** What the kernels need of a device. Compatibility mode promises as much. */
const LEAST_LIMITS = {
  maxComputeInvocationsPerWorkgroup: 128,
  maxComputeWorkgroupSizeX: 128,
  maxStorageBuffersPerShaderStage: 4,
} as const;

/** The limits that are raised as far as the adapter allows, up to these. Shaders index a buffer's values with an i32. */
const WANTED_LIMITS = {
  maxBufferSize: 2 ** 32,
  maxStorageBufferBindingSize: 2 ** 32 - 4,
  // For drawing fields on the engine's device: compatibility mode has none unless asked.
  maxStorageBuffersInVertexStage: 8,
} as const;

function checkLimits(limits: GPUSupportedLimits): void {
  for (const [name, least] of Object.entries(LEAST_LIMITS)) {
    const limit = limits[name as keyof typeof LEAST_LIMITS];
    if (limit < least) throw new Error(`the adapter's ${name} is ${limit}, and the kernels need ${least}`);
  }
}

/** A back end on a new device, whose buffers may be as large as the adapter's. */
export async function openDevice(
  handle: AdapterHandle,
  wait: Waiter,
  tileBytes: number | undefined,
): Promise<GpuBackend> {
  const { adapter } = handle;
  checkLimits(adapter.limits);
  const requiredFeatures: GPUFeatureName[] = adapter.features.has("timestamp-query") ? ["timestamp-query"] : [];
  const offered = adapter.limits as unknown as Partial<Record<string, number>>;
  const requiredLimits = Object.fromEntries(
    Object.entries(WANTED_LIMITS).flatMap(([name, most]) =>
      offered[name] ? [[name, Math.min(most, offered[name])]] : [],
    ),
  );
  const device = await adapter.requestDevice({ requiredFeatures, requiredLimits });
  // Dawn's instance must outlive every use of the device, so it hangs from the device itself.
  Object.defineProperty(device, Symbol("instance"), { value: handle });
  return new GpuBackend(device, describeAdapter(adapter.info), () => device.destroy(), wait, tileBytes);
}

/** A back end on the caller's device, which it never destroys. */
export function borrowDevice(device: GPUDevice, wait: Waiter, tileBytes: number | undefined): GpuBackend {
  return new GpuBackend(device, describeAdapter(device.adapterInfo), () => {}, wait, tileBytes);
}

import { InputError } from "../../errors.js";
import type { AdapterHandle } from "./platform.js";
import { lavapipeManifests, swiftShaderManifests } from "./software-drivers.js";
import { whyUnloadable } from "./unloadable.js";

const SOFTWARE_DRIVERS: Readonly<Record<string, () => Iterable<string>>> = {
  lavapipe: lavapipeManifests,
  swiftshader: swiftShaderManifests,
};

/** The adapter that HALOCLINE_ADAPTER names, else the system's best, else SwiftShader. */
export async function requestDawnAdapter(): Promise<AdapterHandle> {
  const named = process.env.HALOCLINE_ADAPTER;
  if (named === "none") throw new Error("HALOCLINE_ADAPTER is none");
  if (named && !Object.hasOwn(SOFTWARE_DRIVERS, named)) {
    throw new InputError(`HALOCLINE_ADAPTER is ${named}, but must be lavapipe, swiftshader or none.`);
  }
  const { name, create } = await implementation();
  if (!named) {
    const gpu = create();
    const adapter = (await request(gpu, "core")) ?? (await request(gpu, "compatibility"));
    if (adapter) return { adapter, gpu };
  }
  for (const manifest of SOFTWARE_DRIVERS[named || "swiftshader"]()) {
    // The Vulkan loader reads these when an instance is made. The first outranks the second, which old loaders read.
    Object.assign(process.env, { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest });
    const gpu = create();
    const adapter = await request(gpu, "core");
    if (adapter) return { adapter, gpu };
  }
  throw new Error(named ? `${name} does not accept this ${named}` : `${name} found no adapter`);
}

async function request(gpu: GPU, featureLevel: "core" | "compatibility"): Promise<GPUAdapter | null> {
  const options = { powerPreference: "high-performance", featureLevel } as const;
  const adapter = await gpu.requestAdapter(options).catch(() => null);
  // Compatibility mode is for old GPUs. In software it would be OpenGL's llvmpipe, on which nothing is tested.
  return featureLevel === "compatibility" && /llvmpipe|softpipe/i.test(adapter?.info.device ?? "") ? null : adapter;
}

/** Deno has WebGPU built in. Node takes it from the `webgpu` package. */
async function implementation(): Promise<{ name: string; create(): GPU }> {
  if (process.versions.deno && globalThis.navigator?.gpu) return { name: "wgpu", create: () => navigator.gpu };
  const { create } = await import("webgpu").catch((problem: unknown) => {
    throw whyUnloadable(problem);
  });
  return { name: "Dawn", create: () => create([]) };
}

import { InputError, messageOf } from "../../errors.js";
import type { AdapterHandle } from "./platform.js";
import { lavapipeManifest, swiftShaderManifest } from "./software-drivers.js";

const SOFTWARE_DRIVERS: Readonly<Record<string, () => string>> = {
  lavapipe: lavapipeManifest,
  swiftshader: swiftShaderManifest,
};

/** The adapter that HALOCLINE_ADAPTER names, else the system's best, else SwiftShader from npm. */
export async function requestDawnAdapter(): Promise<AdapterHandle> {
  const named = process.env.HALOCLINE_ADAPTER;
  if (named === "none") throw new Error("HALOCLINE_ADAPTER is none");
  if (named && !Object.hasOwn(SOFTWARE_DRIVERS, named)) {
    throw new InputError(`HALOCLINE_ADAPTER is ${named}, but must be lavapipe, swiftshader or none.`);
  }
  const { name, create } = await implementation();
  const request = async (manifest?: string): Promise<AdapterHandle | undefined> => {
    // The Vulkan loader reads these when an instance is made. The first outranks the second, which old loaders read.
    if (manifest) Object.assign(process.env, { VK_DRIVER_FILES: manifest, VK_ICD_FILENAMES: manifest });
    const gpu = create();
    const adapter = await gpu.requestAdapter({ powerPreference: "high-performance" }).catch(() => null);
    return adapter ? { adapter, gpu } : undefined;
  };
  let handle = await request(named ? SOFTWARE_DRIVERS[named]() : undefined);
  if (!handle && !named) handle = await request(swiftShaderManifest());
  if (!handle) throw new Error(named ? `${name} does not accept this ${named}` : `${name} found no adapter`);
  return handle;
}

/** Deno has WebGPU built in. Node takes it from the `webgpu` package. */
async function implementation(): Promise<{ name: string; create(): GPU }> {
  if (process.versions.deno && globalThis.navigator?.gpu) return { name: "wgpu", create: () => navigator.gpu };
  const { create } = await import("webgpu").catch((problem: unknown) => {
    throw new Error(`the webgpu package did not load (${messageOf(problem).split("\n")[0]})`);
  });
  return { name: "Dawn", create: () => create([]) };
}

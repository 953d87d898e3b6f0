import { createEngine, type Engine, type LandLevel } from "halocline";
import { CanvasRenderer } from "./render/canvas-renderer.js";
import { GpuRenderer } from "./render/gpu-renderer.js";
import type { Renderer } from "./render/renderer.js";

/** What computes and what draws. Both use WebGPU, on one device, or neither does. */
export interface Machine {
  readonly engine: Engine;
  readonly renderer: Renderer;
  /** For the visitor. */
  readonly description: string;
  /** Why WebGPU is not used, if it is not. */
  readonly whyCpu?: string;
  /** Resolves, with the reason, if the device stops working. */
  readonly failed?: Promise<string>;
}

type Warn = (message: string) => void;

/** WebGPU on any adapter, or else the CPU. */
export async function openMachine(land: Promise<LandLevel[]>, onWarning: Warn): Promise<Machine> {
  const engine = await createEngine({ backend: "gpu", onWarning }).catch(() => undefined);
  const device = engine?.device;
  if (!engine || !device) return openCpuMachine(land, onWarning, "This browser offers no WebGPU");
  const failed = new Promise<string>((resolve) => {
    void device.lost.then(() => resolve("The GPU device was lost"));
    device.addEventListener("uncapturederror", () => resolve("The GPU reported an error"));
  });
  const levels = await land;
  try {
    const description = `Computed and drawn by WebGPU on ${engine.info.description}`;
    return { engine, renderer: new GpuRenderer(device, levels, engine.info.software), description, failed };
  } catch {
    engine.destroy();
    return openCpuMachine(land, onWarning, "WebGPU cannot draw in this browser");
  }
}

export async function openCpuMachine(land: Promise<LandLevel[]>, onWarning: Warn, whyCpu: string): Promise<Machine> {
  const engine = await createEngine({ backend: "cpu", onWarning });
  const description = `${whyCpu}, so the CPU computes, in workers, and the map is flat.`;
  return { engine, renderer: new CanvasRenderer(await land), description, whyCpu };
}

import { FaultTolerantEngine } from "../../src/engine/engine.js";
import { nodePlatform } from "../../src/engine/platform/node.js";
import type { EngineOptions } from "../../src/engine/types.js";

/**
 * An engine on the real adapter, whose every device is first handed to `tamper`.
 * The adapter is passed off as hardware, unless `info` describes another.
 */
export async function tamperedEngine(
  tamper: (device: GPUDevice, count: number) => void,
  options: EngineOptions = {},
  info: object = { vendor: "test" },
) {
  const warnings: string[] = [];
  let devices = 0;
  const platform = {
    ...nodePlatform,
    async requestAdapter() {
      const { adapter, gpu } = await nodePlatform.requestAdapter();
      const requestDevice = async (descriptor) => {
        const device = await adapter.requestDevice(descriptor);
        tamper(device, devices++);
        return device;
      };
      return {
        gpu,
        adapter: { info, features: adapter.features, limits: adapter.limits, requestDevice } as unknown as GPUAdapter,
      };
    },
  };
  const onWarning = (message: string) => warnings.push(message);
  return { engine: await FaultTolerantEngine.open(platform, { threads: 1, onWarning, ...options }), warnings };
}

/** Replaces a method of `target`; `replacement` gets the real one first. */
export function intercept(
  target: object,
  method: string,
  replacement: (real: (...args) => unknown, ...args) => unknown,
) {
  const real = target[method].bind(target);
  Object.defineProperty(target, method, { value: (...args) => replacement(real, ...args), configurable: true });
}

/** Calls `action` just after the queue's nth submission. */
export function afterSubmission(device: GPUDevice, nth: number, action: () => void) {
  const { queue } = device;
  Object.defineProperty(device, "queue", { value: queue });
  let count = 0;
  intercept(queue, "submit", (submit, commands) => {
    submit(commands);
    if (++count === nth) action();
  });
}

/** Makes buffers over `bytes` fail as they do when memory runs out: invalid, with an error in that scope. */
export function limitMemory(device: GPUDevice, bytes: number) {
  const scopes: { filter: string; error?: object }[] = [];
  intercept(device, "pushErrorScope", (push, filter) => {
    scopes.push({ filter });
    push(filter);
  });
  intercept(device, "popErrorScope", async (pop) => {
    const scope = scopes.pop();
    const real = await pop();
    return scope?.error ?? real;
  });
  intercept(device, "createBuffer", (create, descriptor) => {
    if (descriptor.size <= bytes) return create(descriptor);
    const scope = scopes.findLast(({ filter }) => filter === "out-of-memory");
    if (scope) scope.error = { message: "allocation failed" };
    const buffer = create(descriptor) as GPUBuffer;
    buffer.destroy();
    return buffer;
  });
}

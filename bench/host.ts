// The host's share of a run, which is all that remains on a GPU that takes no time.
import { FaultTolerantEngine } from "../src/engine/engine.js";
import { USAGE } from "../src/engine/gpu/flags.js";
import { nodePlatform } from "../src/engine/platform/node.js";
import type { Engine, Input } from "../src/engine/types.js";
import type { Kernel } from "../src/kernel/kernel.js";
import type { BenchCase, Workload } from "./case.js";
import { type Effort, effortOf, inRounds, type Spread, spreadOf, timed } from "./rounds.js";

export interface HostResult {
  readonly case: string;
  readonly cells: number;
  /** The median of `engine.run` on float32 arrays: checks, staging, upload and read-back. */
  readonly hostSeconds: number;
  /** That time over one `slice()` of each input and output. */
  readonly copies: Spread;
  /** The median of `engine.runOnDevice`, with every field already on the device. */
  readonly residentSeconds: number;
}

const EFFORT: Effort = { least: 5, most: 15, patience: 1 };
/** Calls in one reading, so that each side pays for its own share of garbage collection and of new pages. */
const BATCH = 6;

/** An engine on Dawn's null back end, which compiles and computes nothing. Its results mean nothing. */
export async function idleEngine(): Promise<Engine> {
  const { create } = await import("webgpu");
  const requestAdapter: typeof nodePlatform.requestAdapter = async () => {
    const gpu = create(["backend=null"]);
    const adapter = await gpu.requestAdapter();
    if (!adapter) throw new Error("Dawn has no null back end");
    return { gpu, adapter };
  };
  const options = { backend: "gpu", onWarning: () => {} } as const;
  const engine = await FaultTolerantEngine.open({ ...nodePlatform, requestAdapter }, options);
  // A long job first checks the driver's numbers, and this driver gives none.
  engine.findings = async () => [];
  if (engine.device) zeroReadBacks(engine.device);
  return engine;
}

/** The null back end leaves stale memory in its buffers, which would pass for a report of inputs out of range. */
function zeroReadBacks(device: GPUDevice): void {
  const createBuffer = device.createBuffer.bind(device);
  device.createBuffer = (descriptor) => {
    const buffer = createBuffer(descriptor);
    if (descriptor.usage === USAGE.readBack) device.queue.writeBuffer(buffer, 0, new Uint8Array(descriptor.size));
    return buffer;
  };
}

export async function measureHost(
  idle: Engine,
  benchCase: BenchCase,
  workload: Workload,
  count: number | undefined,
): Promise<HostResult> {
  const kernel = benchCase.kernel as Kernel;
  const { settings, cells } = workload;
  const inputs = mapFields(workload.inputs, (field) => new Float32Array(field));
  const fields = [...Object.values(inputs), ...Object.values(await idle.run(kernel, inputs, settings))];
  const arrays = fields.filter((field) => field instanceof Float32Array);
  const uploaded = mapFields(inputs, (field) => idle.upload(field as Float32Array));
  const onDevice = async (): Promise<void> => {
    for (const field of Object.values(await idle.runOnDevice(kernel, uploaded, settings))) field.destroy();
  };
  const round = async (): Promise<Record<"run" | "copy" | "resident", number>> => ({
    run: await timed(() => idle.run(kernel, inputs, settings), BATCH),
    copy: await timed(() => arrays.map((field) => field.slice()), BATCH),
    resident: await timed(onDevice, BATCH),
  });
  // The first round lets the compiler and the allocator settle.
  await round();
  const rounds = await inRounds(effortOf(count, EFFORT), round);
  for (const field of Object.values(uploaded)) if (typeof field !== "number") field.destroy();
  return {
    case: benchCase.name,
    cells,
    hostSeconds: spreadOf(rounds.map(({ run }) => run)).median,
    copies: spreadOf(rounds.map(({ run, copy }) => run / copy)),
    residentSeconds: spreadOf(rounds.map(({ resident }) => resident)).median,
  };
}

function mapFields<Made>(
  inputs: Readonly<Record<string, Input>>,
  make: (field: ArrayLike<number>) => Made,
): Record<string, number | Made> {
  const entries = Object.entries(inputs);
  return Object.fromEntries(
    entries.map(([name, input]) => [name, typeof input === "number" ? input : make(input as ArrayLike<number>)]),
  );
}

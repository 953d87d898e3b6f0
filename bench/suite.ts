import { cpus } from "node:os";
import type { Engine } from "../src/engine/types.js";
import type { BenchCase } from "./case.js";
import { type HostResult, measureHost } from "./host.js";
import { type Rivals, timeKernel } from "./kernel-times.js";
import type { Result } from "./measure.js";
import type { PeerResult } from "./peers/peer.js";
import { inTurn } from "./rounds.js";

export interface Report {
  readonly version: string;
  readonly processor: string;
  readonly node: string;
  /** The back ends that were timed, in words. */
  readonly engines: Readonly<Partial<Record<"gpu" | "cpu", string>>>;
  /** Whether the "gpu" figures are a software adapter's, and so say nothing of a real GPU. */
  readonly software: boolean;
  readonly results: readonly Result[];
  readonly peers: readonly PeerResult[];
  readonly host: readonly HostResult[];
}

export interface Plan extends Rivals {
  readonly cases: readonly BenchCase[];
  readonly timesKernels: boolean;
  /** An engine whose device does nothing, if the host's share is to be timed. */
  readonly idle: Engine | undefined;
  /** Shares of the standard size. The one nearest 1 is the size that is reported in full. */
  readonly scales: readonly number[];
  progress(message: string): void;
}

export async function runSuite(plan: Plan): Promise<Report> {
  const [standard, ...scales] = plan.scales.toSorted((a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)));
  const results: Result[] = [];
  const peers: PeerResult[] = [];
  const host: HostResult[] = [];
  for (const benchCase of plan.timesKernels || plan.idle ? plan.cases : []) {
    plan.progress(`Timing ${benchCase.name}: ${benchCase.description}`);
    const workload = await benchCase.workload(standard);
    if (plan.idle) host.push(await measureHost(plan.idle, benchCase, workload, plan.rounds));
    if (!plan.timesKernels) continue;
    const timed = await timeKernel(
      plan,
      benchCase,
      workload,
      await inTurn(scales, (scale) => benchCase.workload(scale)),
    );
    results.push(...timed.results);
    peers.push(...timed.peers);
  }
  return {
    version: HALOCLINE_VERSION,
    processor: cpus()[0]?.model.trim() ?? "unknown",
    node: process.version,
    engines: Object.fromEntries(plan.engines.map(({ info }) => [info.backend, info.description])),
    software: plan.engines.some(({ info }) => info.software),
    results,
    peers,
    host,
  };
}

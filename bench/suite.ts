import { cpus } from "node:os";
import type { Engine } from "../src/engine/types.js";
import type { BenchCase } from "./case.js";
import type { FileCase } from "./file-cases.js";
import { type FileResult, timeFiles } from "./file-times.js";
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
  readonly files: readonly FileResult[];
}

export const PARTS = ["kernels", "host", "files"] as const;
export type Part = (typeof PARTS)[number];

export interface Plan extends Rivals {
  readonly cases: readonly BenchCase[];
  readonly fileCases: readonly FileCase[];
  readonly parts: ReadonlySet<Part>;
  /** An engine whose device does nothing, for the host's share. */
  readonly idle: Engine | undefined;
  /** Shares of the standard size. The one nearest 1 is the size that is reported in full. */
  readonly scales: readonly number[];
  progress(message: string): void;
}

const HOST_CELLS = 1e6;

export async function runSuite(plan: Plan): Promise<Report> {
  const [standard, ...scales] = plan.scales.toSorted((a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)));
  const results: Result[] = [];
  const peers: PeerResult[] = [];
  const host: HostResult[] = [];
  const { parts, idle, engines, rounds } = plan;
  for (const benchCase of parts.has("kernels") || parts.has("host") ? plan.cases : []) {
    plan.progress(`Timing ${benchCase.name}: ${benchCase.description}`);
    const workload = await benchCase.workload(standard);
    if (parts.has("host") && idle) {
      // Some cases are kept small for the CPU back end's sake, and would show only a run's fixed cost here.
      const growth = standard === 1 ? HOST_CELLS / workload.cells : 1;
      const large = growth > 1 ? await benchCase.workload(growth) : workload;
      host.push(await measureHost(idle, benchCase, large, rounds));
    }
    if (!parts.has("kernels")) continue;
    const timed = await timeKernel(
      plan,
      benchCase,
      workload,
      await inTurn(scales, (scale) => benchCase.workload(scale)),
    );
    results.push(...timed.results);
    peers.push(...timed.peers);
  }
  const files: FileResult[] = [];
  for (const fileCase of parts.has("files") ? plan.fileCases : []) {
    plan.progress(`Timing ${fileCase.name}: ${fileCase.description}`);
    const first = [engines[0].info.backend, engines[0]] as const;
    files.push(...(await timeFiles(fileCase, idle ? [first, ["idle", idle]] : [first], standard, rounds)));
  }
  return {
    version: HALOCLINE_VERSION,
    processor: cpus()[0]?.model.trim() ?? "unknown",
    node: process.version,
    engines: Object.fromEntries(engines.map(({ info }) => [info.backend, info.description])),
    software: engines.some(({ info }) => info.software),
    results,
    peers,
    host,
    files,
  };
}

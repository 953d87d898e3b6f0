import { cpus } from "node:os";
import type { FaultTolerantEngine } from "../src/engine/engine.js";
import type { Kernel } from "../src/kernel/kernel.js";
import type { BenchCase } from "./case.js";
import { errorOf, type Fields } from "./error.js";
import { crossover, measure, type Result } from "./measure.js";
import { type Peer, type PeerResult, runPeer } from "./peers/peer.js";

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
}

export interface Plan {
  readonly cases: readonly BenchCase[];
  readonly engines: readonly FaultTolerantEngine[];
  /** A CPU engine, for the errors. */
  readonly oracle: FaultTolerantEngine;
  /** Shares of the standard size. The one nearest 1 is the size that is reported in full. */
  readonly scales: readonly number[];
  readonly peers: readonly { peer: Peer; path: string }[];
  progress(message: string): void;
}

export async function runSuite(plan: Plan): Promise<Report> {
  const results: Result[] = [];
  const peers: PeerResult[] = [];
  for (const benchCase of plan.cases) {
    plan.progress(`Timing ${benchCase.name}: ${benchCase.description}`);
    const timed = await runCase(plan, benchCase);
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
  };
}

async function runCase(plan: Plan, benchCase: BenchCase): Promise<Pick<Report, "results" | "peers">> {
  const scales = plan.scales.toSorted((a, b) => a - b);
  const standard = scales.toSorted((a, b) => Math.abs(Math.log(a)) - Math.abs(Math.log(b)))[0];
  const sizes = { gpu: [] as Result["sizes"][number][], cpu: [] as Result["sizes"][number][] };
  const results: Result[] = [];
  const peers: PeerResult[] = [];
  for (const scale of scales) {
    const workload = await benchCase.workload(scale);
    const { inputs, settings } = workload;
    const oracle: Fields =
      scale === standard ? await plan.oracle.run(benchCase.kernel as Kernel, inputs, settings) : {};
    for (const engine of plan.engines) {
      const { backend } = engine.info;
      const { outputs, ...measured } = await measure(engine, benchCase, workload);
      sizes[backend].push({
        cells: measured.cells,
        kernelSeconds: measured.kernelSeconds,
        totalSeconds: measured.totalSeconds,
      });
      if (scale !== standard) continue;
      const error = backend === "gpu" ? errorOf(benchCase, outputs, oracle, workload) : undefined;
      results.push({ case: benchCase.name, backend, ...measured, error, sizes: sizes[backend] });
    }
    for (const { peer, path } of scale === standard ? plan.peers : []) {
      if (peer.cases.includes(benchCase.name)) peers.push(await runPeer(peer, path, benchCase, workload, oracle));
    }
  }
  const compared = sizes.gpu.length > 0 && sizes.cpu.length > 0;
  const withCrossover = (result: Result): Result =>
    compared && result.backend === "gpu" ? { ...result, winsFromCells: crossover(sizes.gpu, sizes.cpu) } : result;
  return { results: results.map(withCrossover), peers };
}

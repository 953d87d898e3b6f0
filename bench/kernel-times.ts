// One case on each back end and each peer, taking turns.
import type { FaultTolerantEngine } from "../src/engine/engine.js";
import type { Kernel } from "../src/kernel/kernel.js";
import type { BenchCase, Workload } from "./case.js";
import { errorOf, type Fields } from "./error.js";
import { crossover, type Reading, type Result, readingOf, type Timing, timingOf } from "./measure.js";
import { type Peer, type PeerOutcome, type PeerResult, runPeer } from "./peers/peer.js";
import { type Effort, effortOf, inRounds, inTurn, type Spread, spreadOf } from "./rounds.js";

export interface Rivals {
  /** The GPU's, the CPU's, or both in that order. */
  readonly engines: readonly FaultTolerantEngine[];
  /** A CPU engine, for the errors. */
  readonly oracle: FaultTolerantEngine;
  readonly peers: readonly { peer: Peer; path: string }[];
  /** How many rounds, if not the usual. */
  readonly rounds: number | undefined;
}

const EFFORT: Readonly<Record<"otherSize" | "standard" | "withPeer", Effort>> = {
  otherSize: { least: 3, most: 7, patience: 0.1 },
  standard: { least: 3, most: 15, patience: 1 },
  withPeer: { least: 5, most: 15, patience: 5 },
};

/** In the order of the engines, and of the peers. */
interface Round {
  readonly ours: readonly Reading[];
  readonly theirs: readonly PeerOutcome[];
}

/** @param others The case at its other sizes, which serve to find where the GPU starts to win */
export async function timeKernel(
  rivals: Rivals,
  benchCase: BenchCase,
  workload: Workload,
  others: readonly Workload[],
): Promise<{ results: Result[]; peers: PeerResult[] }> {
  const { engines } = rivals;
  const kernel = benchCase.kernel as Kernel;
  const { inputs, settings, cells } = workload;
  const peers = rivals.peers.filter(({ peer }) => peer.cases.includes(benchCase.name));
  // These first runs compile, and are not timed.
  const oracle: Fields = await rivals.oracle.run(kernel, inputs, settings);
  const got = engines[0] === rivals.oracle ? undefined : await engines[0].run(kernel, inputs, settings);

  const readEach = (size: Workload): Promise<Reading[]> => inTurn(engines, (engine) => readingOf(engine, kernel, size));
  const rounds = await inRounds<Round>(
    effortOf(rivals.rounds, peers.length > 0 ? EFFORT.withPeer : EFFORT.standard),
    async () => ({
      ours: await readEach(workload),
      theirs: await inTurn(peers, ({ peer, path }) => runPeer(peer, path, benchCase, workload, oracle)),
    }),
  );
  const timingsOf = (readings: readonly (readonly Reading[])[], size: Workload): Timing[] =>
    engines.map((_, n) =>
      timingOf(
        readings.map((round) => round[n]),
        size.cells,
      ),
    );
  const standard = timingsOf(
    rounds.map(({ ours }) => ours),
    workload,
  );
  const otherTimings = await inTurn(others, async (size) =>
    timingsOf(await inRounds(effortOf(rivals.rounds, EFFORT.otherSize), () => readEach(size)), size),
  );
  const sizes = engines.map((_, n) =>
    [standard, ...otherTimings].map((each) => each[n]).sort((a, b) => a.cells - b.cells),
  );

  const speedOver = (seconds: (round: Round) => number, n: number): Spread =>
    spreadOf(rounds.map((round) => seconds(round) / round.ours[n].kernelSeconds));
  const values = [...Object.values(inputs), ...Object.values(oracle)].reduce<number>(
    (sum, field) => sum + (typeof field === "number" ? 0 : field.length),
    0,
  );
  const results = engines.map(
    ({ info: { backend } }, n): Result => ({
      case: benchCase.name,
      backend,
      ...standard[n],
      clock: rounds[0].ours[n].clock,
      bytesPerCell: rounds[0].ours[n].bytes / cells,
      leastBytesPerCell: (values * (backend === "gpu" ? 4 : 8)) / cells,
      sizes: sizes[n],
      ...(n === 0 && got && { error: errorOf(benchCase, got, oracle, workload) }),
      ...(n + 1 < engines.length && {
        timesCpu: speedOver(({ ours }) => ours[1].kernelSeconds, n),
        winsFromCells: crossover(sizes[0], sizes[1]),
      }),
    }),
  );
  const peerResults = peers.map(({ peer }, p): PeerResult => {
    const outcomes = rounds.map(({ theirs }) => theirs[p]);
    const speeds = engines.map(({ info }, n) => [info.backend, speedOver(({ theirs }) => theirs[p].seconds, n)]);
    return {
      case: benchCase.name,
      peer: peer.name,
      ...(outcomes.find(({ agrees }) => !agrees) ?? outcomes[outcomes.length - 1]),
      seconds: spreadOf(outcomes.map(({ seconds }) => seconds)).median,
      rounds: rounds.length,
      timesPeer: Object.fromEntries(speeds),
    };
  });
  return { results, peers: peerResults };
}

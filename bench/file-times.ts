import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Engine } from "../src/engine/types.js";
import { runFiles } from "../src/jobs/run-files.js";
import type { JobSummary } from "../src/jobs/summary.js";
import type { FileCase } from "./file-cases.js";
import { type Effort, effortOf, inRounds, inTurn, type Spread, spreadOf, timed } from "./rounds.js";

const STAGES = ["read", "compute", "write"] as const;

export interface FileResult {
  readonly case: string;
  /** "idle" is a GPU that takes no time. */
  readonly backend: "gpu" | "cpu" | "idle";
  readonly cells: number;
  /** The medians when the stages take turns. */
  readonly stageSeconds: Readonly<Record<(typeof STAGES)[number], number>>;
  /** The whole of `runFiles`, with its stages overlapping, on an engine that has compiled its shaders. */
  readonly seconds: Spread;
}

const EFFORT: Effort = { least: 3, most: 7, patience: 3 };

export async function timeFiles(
  fileCase: FileCase,
  engines: readonly (readonly [FileResult["backend"], Engine])[],
  scale: number,
  count: number | undefined,
): Promise<FileResult[]> {
  const folder = mkdtempSync(join(tmpdir(), "halocline-bench-"));
  const clear = (): void => rmSync(folder, { recursive: true, force: true });
  process.once("exit", clear);
  try {
    const input = await fileCase.input(folder, scale);
    const run = async (engine: Engine, profile: boolean): Promise<JobSummary | undefined> => {
      const settings = { output: join(folder, "out.nc"), engine, profile, onWarning: () => {} };
      return (await runFiles(fileCase.command, input, settings)).summary;
    };
    // The first runs compile, and bring the file into the system's cache.
    const summaries = await inTurn(engines, ([, engine]) => run(engine, false));
    const rounds = await inRounds(effortOf(count, EFFORT), () =>
      inTurn(engines, async ([, engine]) => ({
        whole: await timed(() => run(engine, false)),
        stages: (await run(engine, true))?.seconds,
      })),
    );
    return engines.map(([backend], n) => {
      const [read, compute, write] = STAGES.map(
        (stage) => spreadOf(rounds.map((round) => round[n].stages?.[stage] ?? NaN)).median,
      );
      const seconds = spreadOf(rounds.map((round) => round[n].whole));
      const cells = summaries[n]?.cells ?? NaN;
      return { case: fileCase.name, backend, cells, stageSeconds: { read, compute, write }, seconds };
    });
  } finally {
    process.off("exit", clear);
    clear();
  }
}

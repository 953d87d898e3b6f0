import type { Engine } from "../engine/types.js";
import { InputError } from "../errors.js";
import { checkOutput } from "../formats/output/target.js";
import { didYouMean } from "../suggest.js";
import { JOB_COMMANDS, type JobCommand } from "./commands/index.js";
import { engineForJob } from "./engine.js";
import type { Block, Job, JobPlan, Results } from "./job.js";
import { runInTurn, runOverlapped, type Stages } from "./loop.js";
import { type Destination, destinationOf } from "./output/destination.js";
import { openOutput } from "./output/open.js";
import { planJob, planOf } from "./plan.js";
import { OpenFiles, type Request } from "./request.js";
import { checkSettings, type JobSettings, timeRange } from "./settings.js";
import { type JobSummary, Totals } from "./summary.js";

/** What `runFiles` gives. */
export interface JobResult {
  readonly plan: JobPlan;
  /** A dry run has none. */
  readonly summary?: JobSummary;
  /** Every warning of the run, those of the plan included. */
  readonly warnings: readonly string[];
}

/**
 * Does all that a computing command does: finds the inputs in the files, streams them through the kernels and writes
 * the output, whole or not at all. Bad files or settings reject it with an InputError. On Node only.
 *
 * @param inputs The paths of NetCDF, Zarr or GRIB files or tables, or of a MOM6 run directory
 */
export async function runFiles(
  command: JobCommand,
  inputs: string | readonly string[],
  settings: JobSettings = {},
): Promise<JobResult> {
  const paths = checkCall(command, inputs, settings);
  const warnings = new Set<string>();
  const warn = (message: string): void => {
    if (!warnings.has(message)) (settings.onWarning ?? console.warn)(message);
    warnings.add(message);
  };
  const destination = settings.dryRun ? undefined : destinationOf(settings);
  if (destination && destination.path !== "-") {
    await checkOutput(destination.path, destination.format === "zarr" ? "store" : "file", paths);
  }
  const request: Request = { paths, settings, files: new OpenFiles(warn), warn, note: settings.onNote ?? (() => {}) };
  let ownEngine: Engine | undefined;
  let job: Job | undefined;
  try {
    job = await planJob((await JOB_COMMANDS[command].load()).plan, request);
    const range = timeRange(settings, job.steps, job.table ? "row" : "step");
    const plan = planOf(job, [...warnings]);
    settings.onPlan?.(plan);
    if (!destination) return { plan, warnings: plan.warnings };

    const engine = await engineForJob(job.kernel, (range[1] - range[0]) * job.cellsPerStep, request);
    if (!settings.engine) ownEngine = engine;
    const history = settings.history ?? describeCall(command, paths, settings);
    const summary = await stream(job, range, { destination, engine, history, warnings: plan.warnings }, request);
    return { plan, summary, warnings: [...warnings] };
  } finally {
    job?.close?.();
    ownEngine?.destroy();
    await request.files.close();
  }
}

function checkCall(command: string, inputs: unknown, settings: JobSettings): string[] {
  const commands = Object.keys(JOB_COMMANDS);
  if (!commands.includes(command)) {
    const hint = didYouMean(String(command), commands) || ` There are ${commands.join(", ")}.`;
    throw new InputError(`There is no command ${command}.${hint}`);
  }
  checkSettings(command, JOB_COMMANDS[command as JobCommand].settings, settings);
  const paths = [inputs].flat();
  if (!paths.every((path) => typeof path === "string")) throw new InputError("The inputs must be paths, as strings.");
  if (paths.length === 0) throw new InputError("Give an input: a file, a Zarr store or a MOM6 run directory.");
  return paths;
}

function describeCall(command: string, paths: readonly string[], { engine, signal, ...rest }: JobSettings): string {
  return `runFiles(${[command, paths, rest].map((part) => JSON.stringify(part)).join(", ")})`;
}

interface Circumstances {
  readonly destination: Destination;
  readonly engine: Engine;
  readonly history: string;
  readonly warnings: readonly string[];
}

async function stream(
  job: Job,
  [first, end]: readonly [number, number],
  { destination, engine, history, warnings }: Circumstances,
  { settings, files, note, warn }: Request,
): Promise<JobSummary> {
  const output = await openOutput(job, first, end, {
    ...destination,
    // Under "auto" the writers of one store may have different back ends, yet it has one type.
    isDouble: engine.info.backend === "cpu" && !(destination.isShared && job.along && isAuto(settings)),
    inputs: files.paths,
    attributes: {
      title: job.title,
      history,
      backend: engine.info.description,
      options: job.optionsText,
      inputs: [job.inputs.text, ...warnings].join("\n"),
    },
  });
  try {
    if (settings.time !== undefined && job.along && !job.table) note(`This run takes steps ${first}:${end}.`);
    const finished = (settings.resume && (await output.finishedSteps?.())) || new Set<number>();
    if (settings.resume) note(`Resuming: ${finished.size} of ${end - first} steps are finished.`);
    const totals = new Totals(job);
    let stepsDone = 0;
    const stages: Stages<Block, Results> = {
      blocks: (async function* () {
        const reading = { engine, asRows: destination.format === "csv" };
        for (const [from, to] of unfinished(first, end, finished)) yield* job.blocks(from, to, reading);
      })(),
      compute: (block) => block.compute(),
      async write(block, results) {
        settings.signal?.throwIfAborted();
        await output.write(block, results);
        totals.add(block, results);
        stepsDone += block.steps;
        settings.onProgress?.(Math.min(1, stepsDone / (end - first - finished.size)));
      },
    };
    const seconds = await (settings.profile ? runInTurn(stages) : runOverlapped(stages));
    settings.signal?.throwIfAborted();
    await output.commit();
    if (destination.path !== "-") await job.finish?.(destination.path);
    for (const warning of totals.warnings()) warn(warning);
    return { ...totals.summary(), backend: engine.info, ...(seconds && { seconds }) };
  } finally {
    await output.abort();
  }
}

function isAuto({ backend = "auto", engine }: JobSettings): boolean {
  return backend === "auto" && engine === undefined;
}

/** The stretches of steps that are still to do. */
function unfinished(first: number, end: number, finished: ReadonlySet<number>): [number, number][] {
  const edges = [first - 1, ...[...finished].sort((a, b) => a - b), end];
  return edges.slice(1).flatMap((edge, i): [number, number][] => (edge > edges[i] + 1 ? [[edges[i] + 1, edge]] : []));
}

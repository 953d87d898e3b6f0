import { readFile, stat } from "node:fs/promises";
import type { Engine } from "../../engine/types.js";
import { InputError } from "../../errors.js";
import { fileSource } from "../../formats/dataset/file-source.js";
import { type ByteSource, memorySource } from "../../formats/dataset/source.js";
import { isDatasetPath, openDataset } from "../../formats/open.js";
import { checkOutput } from "../../formats/output/target.js";
import { runInTurn, runOverlapped, type Stages } from "../../inputs/weather/pipeline.js";
import type { ResultSpecs, Results } from "../../inputs/weather/results.js";
import { grouped, Summary } from "../../inputs/weather/summary.js";
import { didYouMean } from "../../suggest.js";
import type { Arguments, Context } from "../command.js";
import { type Destination, destinationOf, listOf } from "./flags.js";
import { progressBar } from "./progress.js";
import type { OutputSetup, Piece, WeatherInput, WeatherJob } from "./types.js";

/** Streams the files of a command line with `WEATHER_FLAGS` through a job, into the output. */
export async function runWeatherJob(job: WeatherJob, args: Arguments, context: Context): Promise<void> {
  if (args.positionals.length === 0) throw new InputError("Give an input file: NetCDF, Zarr or a table.");
  const destination = args.has("dry-run") ? undefined : destinationOf(args);
  if (destination && destination.path !== "-") {
    await checkOutput(destination.path, destination.format === "zarr" ? "store" : "file", inputsOf(job, args));
  }
  const opened: { close(): Promise<void> }[] = [];
  try {
    const input = await openInput(job, args, context, opened);
    const available = job.outputs(input.plan);
    const results = chosenOutputs(job, available, input, args.value("outputs"));
    const plan = `${input.plan.text}\nOptions: ${optionsText(job)}\nOutputs: ${Object.keys(results).join(", ")}`;
    (destination ? context.log : context.print)(plan);
    for (const warning of input.plan.warnings) context.warn(warning);
    if (destination === undefined) return;

    const engine = await context.engine(input.size);
    const setup = outputSetup(job, args, context, { destination, input, engine, results });
    const computed = "flag" in available ? { ...results, flag: available.flag } : results;
    const summary = await stream(job, input, engine, setup, computed, args.has("profile"), context);
    report(job, input, summary, destination.path === "-" ? context.log : context.print, context);
  } finally {
    await Promise.all(opened.map((file) => file.close()));
  }
}

function inputsOf(job: WeatherJob, args: Arguments): string[] {
  return [...args.positionals, ...(job.otherInputs ?? [])];
}

function optionsText({ options }: WeatherJob): string {
  return Object.entries(options)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");
}

/** @param opened Gets each file as it is opened, so that the caller can close them whatever happens */
async function openInput(
  job: WeatherJob,
  args: Arguments,
  context: Context,
  opened: { close(): Promise<void> }[],
): Promise<WeatherInput> {
  const paths = args.positionals;
  const grids: string[] = [];
  for (const path of paths) if (await isDatasetPath(path)) grids.push(path);
  const table = paths.find((path) => !grids.includes(path));
  if (table !== undefined && grids.length > 0) {
    throw new InputError(`${grids[0]} is a grid and ${table} is a table. One run takes only one kind.`);
  }
  const openAll = async <File extends (typeof opened)[number]>(
    open: (path: string) => Promise<File>,
  ): Promise<File[]> => {
    for (const path of paths) opened.push(await open(path));
    return opened as File[];
  };
  if (table !== undefined)
    return (await import("./table-input.js")).tableInput(await openAll(textSource), job, args, context);
  return (await import("./grid-input.js")).gridInput(await openAll(openDataset), job, args, context);
}

/** A pipe can be read only once, so it is held in memory. */
async function textSource(path: string): Promise<ByteSource> {
  return (await stat(path)).isFile() ? fileSource(path) : memorySource(await readFile(path), path);
}

function chosenOutputs(job: WeatherJob, available: ResultSpecs, input: WeatherInput, asked?: string): ResultSpecs {
  if (asked === "all" || (asked === undefined && input.items === "rows")) return available;
  const names = asked === undefined ? job.usual(available) : listOf(asked);
  const known = Object.keys(available);
  const lacking = names.length === 0 ? '""' : names.find((name) => !known.includes(name));
  if (lacking !== undefined) {
    const why = Object.hasOwn(job.kernel.outputs, lacking)
      ? `${lacking} needs ${/^tau[xy]$/.test(lacking) ? "the wind's direction" : "inputs that this run lacks"}.`
      : `there is no ${lacking}.${didYouMean(lacking, known)}`;
    throw new InputError(`--outputs: ${why} This run can give ${known.join(", ")}.`);
  }
  return Object.fromEntries(names.map((name) => [name, available[name]]));
}

function outputSetup(
  job: WeatherJob,
  args: Arguments,
  context: Context,
  run: { destination: Destination; input: WeatherInput; engine: Engine; results: ResultSpecs },
): OutputSetup {
  const { destination, input, engine, results } = run;
  const single = engine.info.backend === "gpu";
  // Under "auto" the writers of one store may have different back ends, yet it has one type.
  const isDouble = destination.isShared ? args.value("backend") === "cpu" : !single;
  return {
    ...destination,
    results,
    single,
    type: isDouble ? "float64" : "float32",
    compress: args.has("compress"),
    inputs: inputsOf(job, args),
    settings: { ...input.plan.settings, ...job.options },
    attributes: {
      title: job.title,
      history: context.commandLine,
      backend: engine.info.description,
      options: optionsText(job),
      inputs: [input.plan.text, ...input.plan.warnings].join("\n"),
    },
  };
}

async function stream(
  job: WeatherJob,
  input: WeatherInput,
  engine: Engine,
  setup: OutputSetup,
  computed: ResultSpecs,
  isProfiled: boolean,
  context: Context,
): Promise<Summary> {
  const summary = new Summary(computed);
  const bar = progressBar(process.stderr);
  const output = await input.streamTo(setup);
  const stages: Stages<Piece, Results> = {
    blocks: output.pieces,
    compute: ({ block }) => job.compute(engine, block, Object.keys(computed)),
    async write(piece, results) {
      await piece.write(results);
      summary.add(results, piece.block.cells, piece.weights);
      bar.update(piece.progress);
    },
  };
  try {
    const seconds = await (isProfiled ? runInTurn(stages) : runOverlapped(stages));
    bar.clear();
    await output.commit();
    const times = Object.entries(seconds ?? {}).map(([name, it]) => `${name} ${it.toFixed(2)} s`);
    if (isProfiled) context.log(`Stages: ${times.join(", ")}`);
    return summary;
  } finally {
    bar.clear();
    await output.abort();
  }
}

function report(
  job: WeatherJob,
  { items }: WeatherInput,
  summary: Summary,
  show: Context["print"],
  context: Context,
): void {
  if (summary.cells === 0) return;
  show(summary.text(items));
  const [outOfRange, notConverged] = ["out_of_range", "not_converged"].map((meaning) => summary.count(meaning));
  if (outOfRange > 0)
    context.warn(`An input is outside its valid range in ${grouped(outOfRange)} of the ${items}; see flag.`);
  if (notConverged > 0 && !job.isQuiet)
    context.warn(`The solver did not converge in ${grouped(notConverged)} of the ${items}; see flag.`);
  if (summary.count("missing_input") === summary.cells)
    context.warn(`All ${items} lack some input, so there are no results.`);
}

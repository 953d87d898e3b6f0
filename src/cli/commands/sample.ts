import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Engine } from "../../engine/types.js";
import { InputError, messageOf } from "../../errors.js";
import { unwritable } from "../../formats/output/faults.js";
import { shippedData } from "../../formats/shipped-data.js";
import { runFiles } from "../../jobs/run-files.js";
import { createEngine } from "../../node.js";
import { parseArguments } from "../arguments.js";
import { BACKEND_FLAG, type Command, type Context } from "../command.js";
import { compareFluxes, compareForces, oceanMeans } from "../sample-check.js";
import { command as plot } from "./plot.js";

const JOBS = [
  {
    title: "Twelve months of global BVW fluxes, from the COADS climatology",
    command: "flux" as const,
    input: "coads_climatology.nc",
    output: "fluxes.nc",
    // COADS has no field of sea ice.
    ignore: ["ice"],
    compare: compareFluxes,
    maps: { lhf: ["--colormap", "inferno"], taux: [] },
  },
  {
    title: "The global pressure force, from the Levitus climatology",
    command: "pressure-force" as const,
    input: "levitus_climatology.nc",
    output: "pressure-force.nc",
    compare: compareForces,
    summarise: oceanMeans,
    maps: { eta: [], u_geo: ["--level", "0"] },
  },
];

export const command: Command = {
  usage: "[-o FOLDER] [--copy]",
  description:
    "Computes global air-sea fluxes and the global pressure force from the shipped climatologies,\nchecks both against the float64 oracle, and draws maps of them.",
  flags: {
    output: { value: "FOLDER", short: "o", description: "Where to write the NetCDF files and maps (default out)" },
    copy: { description: "Only copy the shipped files that the manual uses into FOLDER (default data)" },
    backend: {
      ...BACKEND_FLAG,
      description: "Where to compute (default auto: any adapter, even a slow one, else the CPU)",
    },
  },

  async run(args, context) {
    if (args.positionals.length > 0)
      throw new InputError(`sample takes no input, but was given ${args.positionals[0]}.`);
    const folder = args.value("output") ?? (args.has("copy") ? "data" : "out");
    try {
      mkdirSync(folder, { recursive: true });
      if (args.has("copy")) return copyData(folder, context);
    } catch (problem) {
      throw unwritable(folder, problem);
    }
    const scratch = mkdtempSync(join(tmpdir(), "halocline-"));
    process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
    const oracle = await createEngine({ backend: "cpu", onWarning: context.warn });
    const engine = await shaderEngine(args.value("backend") ?? "auto", context);
    try {
      context.print(`Back end: ${(engine ?? oracle).info.description}`);
      for (const job of JOBS) await runJob(job, folder, scratch, engine ?? oracle, oracle, context);
    } finally {
      engine?.destroy();
      oracle.destroy();
    }
  },
};

/** Files that are there already stay as they are. */
function copyData(folder: string, { print }: Context): void {
  if (resolve(folder) !== resolve(shippedData(""))) cpSync(shippedData(""), folder, { recursive: true, force: false });
  print(`The samples are in ${folder}.`);
}

/** The point of this job is to run the WGSL, so it takes even an adapter that "auto" would pass over. */
async function shaderEngine(backend: string, { warn }: Context): Promise<Engine | undefined> {
  if (backend === "cpu") return undefined;
  try {
    return await createEngine({ backend: "gpu", onWarning: warn });
  } catch (problem) {
    if (backend === "gpu" || problem instanceof InputError) throw problem;
    warn(messageOf(problem));
    return undefined;
  }
}

async function runJob(
  job: (typeof JOBS)[number],
  folder: string,
  scratch: string,
  engine: Engine,
  oracle: Engine,
  context: Context,
): Promise<void> {
  const print = (text: string): void => context.print(text.replace(/^/gm, "  "));
  const output = join(folder, job.output);
  context.print(`\n${job.title}`);
  /** The time taken [s], and the summary. */
  const timed = async (on: Engine, to: string): Promise<[string, string]> => {
    const start = performance.now();
    const settings = {
      output: to,
      ignore: job.ignore,
      engine: on,
      signal: context.signal,
      history: context.commandLine,
      onWarning: context.warn,
    };
    const { summary } = await runFiles(job.command, shippedData(job.input), settings);
    return [((performance.now() - start) / 1000).toFixed(2), summary?.text ?? ""];
  };
  const [seconds, summary] = await timed(engine, output);
  print((await job.summarise?.(output)) ?? summary);
  print(`Time from file to file: ${seconds} s${engine === oracle ? "" : ", with shader compilation"}`);
  if (engine !== oracle) {
    const expected = join(scratch, job.output);
    const [oracleSeconds] = await timed(oracle, expected);
    print(`Time on the oracle: ${oracleSeconds} s, on the ${oracle.info.description}`);
    print(`Largest difference from the oracle: ${await job.compare(output, expected)}`);
  }
  const written = [output];
  for (const [variable, flags] of Object.entries<string[] | undefined>(job.maps)) {
    const map = join(folder, `${variable}.png`);
    await plot.run(parseArguments("plot", plot, [output, variable, "-o", map, ...(flags ?? [])]), {
      ...context,
      log() {},
    });
    written.push(map);
  }
  print(`Wrote ${written.join(", ")}`);
}

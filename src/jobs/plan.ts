import { stat } from "node:fs/promises";
import { InputError } from "../errors.js";
import { isDatasetPath } from "../formats/open.js";
import type { Job, JobPlan } from "./job.js";
import type { Planner, Request } from "./request.js";
import { overTables } from "./tables.js";

/** The job for a request. Several tables follow one another, unless their columns only make a whole together. */
export async function planJob(plan: Planner, request: Request): Promise<Job> {
  const { paths } = request;
  const together = async (): Promise<Job> => {
    const job = await plan(request);
    return job.table ? overTables([job], request.settings) : job;
  };
  if (paths.length === 1 || !(await areTables(paths))) return together();
  const jobs: Job[] = [];
  const warnings: string[] = [];
  let { warn } = request;
  const holdingBack = { ...request, warn: (message: string) => warn(message) };
  try {
    warn = (message) => void warnings.push(message);
    for (const path of paths) jobs.push(await plan({ ...holdingBack, paths: [path] }));
  } catch (problem) {
    if (!(problem instanceof InputError && problem.code === "missing-input")) throw problem;
    return together().catch(() => Promise.reject(problem));
  }
  warn = request.warn;
  warnings.forEach(warn);
  return overTables(jobs, request.settings);
}

async function areTables(paths: readonly string[]): Promise<boolean> {
  for (const path of paths) {
    const entry = await stat(path).catch(() => undefined);
    if (!entry || entry.isDirectory() || (await isDatasetPath(path))) return false;
  }
  return true;
}

export function planOf(job: Job, warnings: readonly string[]): JobPlan {
  const outputs = Object.keys(job.outputs);
  const lines = [
    job.inputs.text,
    ...(job.table ? [] : [`Time steps: ${job.steps}`]),
    // A model's options are too many for one line. They go to MOM_parameter_doc.
    ...(job.finish ? [] : [`Options: ${job.optionsText}`]),
    `Outputs: ${outputs.join(", ")}`,
  ];
  const { options, steps } = job;
  return { text: lines.join("\n"), inputs: job.inputs.planned, options, outputs, steps, warnings };
}

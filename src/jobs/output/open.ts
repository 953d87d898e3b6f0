import type { Job } from "../job.js";
import { csvOutput } from "./csv.js";
import type { Output, OutputSetup } from "./output.js";

/** Starts the output for the steps from `first` up to `end`. */
export async function openOutput(job: Job, first: number, end: number, setup: OutputSetup): Promise<Output> {
  if (setup.format === "csv") return csvOutput(job, setup);
  return (await import("./dataset.js")).datasetOutput(job, first, end, setup);
}

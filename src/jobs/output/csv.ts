import { createOutputFile } from "../../formats/output/file.js";
import { csvHeader, csvRows } from "../../formats/table/csv.js";
import type { Job } from "../job.js";
import { distinctNames, type Output, type OutputSetup } from "./output.js";

/** A row of text takes about ten times the memory of its numbers, so a large block is written in parts. */
const ROWS_AT_ONCE = 2 ** 15;

/** Starts a table with a row for each cell. */
export async function csvOutput(job: Job, { path, inputs }: OutputSetup): Promise<Output> {
  const labels = await job.labels();
  const names = Object.keys(job.outputs);
  const sink = path === "-" ? standardOutput() : await createOutputFile(path, { inputs });
  let header: Uint8Array | undefined = csvHeader([...distinctNames(labels.names, names), ...names]);
  return {
    async write(block, results) {
      // With the first rows, so that a run that fails at once prints nothing.
      if (header) await sink.write(header);
      header = undefined;
      const columns = [...(await labels.of(block)), ...names.map((name) => results[name])];
      for (let row = 0; row < results[names[0]].length; row += ROWS_AT_ONCE) {
        await sink.write(csvRows(columns.map((column) => column.slice(row, row + ROWS_AT_ONCE))));
      }
    },
    commit: () => sink.commit(),
    abort: () => sink.abort(),
  };
}

function standardOutput(): Pick<Output, "commit" | "abort"> & { write(bytes: Uint8Array): Promise<void> } {
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => process.stdout.write(bytes, (fault) => (fault ? reject(fault) : resolve()))),
    commit: async () => {},
    abort: async () => {},
  };
}

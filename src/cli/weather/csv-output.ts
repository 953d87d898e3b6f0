import { once } from "node:events";
import { createOutputFile } from "../../formats/output/file.js";
import { type CsvColumn, csvHeader, csvRows } from "../../formats/table/csv.js";
import type { Results } from "../../inputs/weather/results.js";
import type { OutputSetup, Stream } from "./types.js";

export interface CsvOutput extends Pick<Stream, "commit" | "abort"> {
  write(leading: readonly CsvColumn[], results: Results): Promise<void>;
}

/** Starts a table of results. @param leading The names of the columns that come before them */
export async function csvOutput(
  { path, inputs, results }: OutputSetup,
  leading: readonly string[],
): Promise<CsvOutput> {
  const sink = path === "-" ? standardOutput() : await createOutputFile(path, { inputs });
  const names = Object.keys(results);
  await sink.write(csvHeader([...distinctNames(leading, names), ...names]));
  return {
    write: (columns, values) => sink.write(csvRows([...columns, ...names.map((name) => values[name])])),
    commit: () => sink.commit(),
    abort: () => sink.abort(),
  };
}

/** The names, with a number after any that is taken. */
export function distinctNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken);
  return names.map((name) => {
    let free = name;
    for (let count = 2; used.has(free); count++) free = `${name}_${count}`;
    used.add(free);
    return free;
  });
}

function standardOutput(): Pick<Stream, "commit" | "abort"> & { write(bytes: Uint8Array): Promise<void> } {
  return {
    async write(bytes) {
      if (!process.stdout.write(bytes)) await once(process.stdout, "drain");
    },
    commit: async () => {},
    abort: async () => {},
  };
}

import { bytesOf, type NumericArray, newArray, swapBytes } from "../dataset/data-types.js";
import { type Run, sizeOf, slabToRead } from "../dataset/slab.js";
import { type ByteSource, readBytes } from "../dataset/source.js";
import type { Dataset, Slab, Variable } from "../dataset/types.js";
import { fileRuns, recordSizeOf, type VariableLayout } from "./layout.js";
import { readHeader } from "./parse-header.js";

const FORMATS = { 1: "NetCDF classic", 2: "NetCDF 64-bit offset", 5: "NetCDF CDF-5" } as const;

/** Skipping less than this costs more, in calls, than reading through it [bytes]. */
const MAX_GAP = 2 ** 15;
const MAX_SPAN = 2 ** 22;

/** Opens a classic, 64-bit offset or CDF-5 file. Only the header is read. */
export async function openNetcdf(source: ByteSource): Promise<Dataset> {
  const { version, dimensions, unlimited, attributes, variables: layouts } = await readHeader(source);
  const recordSize = recordSizeOf(layouts);
  const variables = new Map<string, Variable>();
  for (const layout of layouts) {
    const { begin: _begin, isRecord: _isRecord, ...description } = layout;
    const variable: Variable = {
      ...description,
      file: source.name,
      read: async (slab) => readSlab(source, layout, recordSize, slabToRead(variable, slab)),
    };
    variables.set(layout.name, variable);
  }
  const close = (): Promise<void> => source.close();
  return { name: source.name, format: FORMATS[version], dimensions, unlimited, attributes, variables, close };
}

async function readSlab(
  source: ByteSource,
  layout: VariableLayout,
  recordSize: number,
  slab: Slab,
): Promise<NumericArray> {
  const values = newArray(layout.type, sizeOf(slab.count));
  const target = bytesOf(values);
  for (const runs of nearbyRuns(fileRuns(layout, recordSize, slab))) {
    const first = runs[0];
    const last = runs[runs.length - 1];
    if (first === last) {
      await source.readInto(target.subarray(first.to, first.to + first.length), first.from);
    } else {
      const span = await readBytes(source, first.from, last.from + last.length - first.from);
      for (const { from, to, length } of runs)
        target.set(span.subarray(from - first.from, from - first.from + length), to);
    }
  }
  swapBytes(values);
  return values;
}

/** Groups runs that are close enough in the file to be fetched by one read. */
function* nearbyRuns(runs: Iterable<Run>): Generator<Run[]> {
  let group: Run[] = [];
  for (const run of runs) {
    const last = group.at(-1);
    if (last && (run.from - last.from - last.length > MAX_GAP || run.from + run.length - group[0].from > MAX_SPAN)) {
      yield group;
      group = [];
    }
    group.push(run);
  }
  if (group.length > 0) yield group;
}

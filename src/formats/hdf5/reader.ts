import { InputError } from "../../errors.js";
import { codeForMissing } from "../dataset/attributes.js";
import {
  bytesPerValue,
  type FixedType,
  filledArray,
  type NumericArray,
  newArray,
  newValues,
  viewAs,
} from "../dataset/data-types.js";
import { blocksTouching, copyOverlap, overlapOf, sizeOf, slabToRead, wholeChunks, wholeSlab } from "../dataset/slab.js";
import { type ByteSource, endedEarly } from "../dataset/source.js";
import type { Dataset, Slab, Variable } from "../dataset/types.js";
import { describe, type Entry } from "./describe.js";
import { withHeapsChecked } from "./heap-guard.js";
import { causeOf, type Hdf5, selectionOf, strictly, withMemory } from "./library.js";

/** The library's memory never shrinks, so it is asked for about this much at a time [bytes]. */
const BLOCK_BYTES = 2 ** 23;

/** The build in use has the filters of the library itself, whose numbers are below this, and no plug-ins. */
const FIRST_PLUGIN_FILTER = 256;
const PLUGIN_NAMES: Readonly<Record<number, string>> = {
  307: "bzip2",
  32001: "Blosc",
  32004: "LZ4",
  32015: "Zstandard",
};

/** Reads a part of a variable into an array that holds `box`, without the library. It returns the pieces that it left. */
export type Shortcut = (part: Slab, target: NumericArray, box: Slab) => Promise<Slab[]>;

/** Opens a NetCDF-4 file. `path` is where the library finds it. */
export function openHdf5(
  h5: Hdf5,
  path: string,
  { name, size }: Pick<ByteSource, "name" | "size">,
  shortcutFor?: (entry: Entry) => Shortcut | undefined,
): Dataset {
  const explain = (problem: unknown): InputError => {
    const needed = /truncated file: .*stored_eof = (\d+)/.exec(causeOf(problem))?.[1];
    return needed ? endedEarly(name, size, Number(needed)) : corrupt(name, "its header", problem);
  };
  const file = attempt(h5, () => new h5.File(path, "r"), explain);
  let isOpen = true;
  const close = (): void => {
    if (isOpen) attempt(h5, () => file.close(), explain);
    isOpen = false;
  };
  try {
    const { entries, groups, ...header } = attempt(h5, () => describe(h5, file), explain);
    if (entries.length === 0 && groups.length > 0) {
      throw new InputError(
        `${name} keeps its variables in groups (${groups.join(", ")}), and only the root group is read. ` +
          `Flatten one, for example with: ncks -G : -g ${groups[0]} IN.nc OUT.nc`,
      );
    }
    const variables = new Map(
      entries.map((entry) => [entry.name, variableOf(h5, entry, name, header.dimensions, shortcutFor)]),
    );
    return { ...header, name, format: "NetCDF-4", variables, close: async () => close() };
  } catch (problem) {
    close();
    throw problem;
  }
}

function attempt<Result>(h5: Hdf5, work: () => Result, explain: (problem: unknown) => InputError): Result {
  try {
    return strictly(h5, () => withHeapsChecked(h5.Module.FS, work));
  } catch (problem) {
    throw explain(problem);
  }
}

function corrupt(file: string, part: string, problem: unknown): InputError {
  const message = `${file} is corrupt: ${part} cannot be read (${causeOf(problem)}). Download or write it again.`;
  return new InputError(message, { cause: problem });
}

function variableOf(
  h5: Hdf5,
  entry: Entry,
  file: string,
  lengths: ReadonlyMap<string, number>,
  shortcutFor?: (entry: Entry) => Shortcut | undefined,
): Variable {
  const { node, ...description } = entry;
  const { name, type, dimensions } = entry;
  const shape = dimensions.map((dimension) => lengths.get(dimension) ?? 0);
  const explain = (problem: unknown): InputError => {
    const plugin = attempt(
      h5,
      () => node.filters,
      () => corrupt(file, name, problem),
    ).find(({ id }) => id >= FIRST_PLUGIN_FILTER);
    if (!plugin) return corrupt(file, name, problem);
    return new InputError(
      `${file}: ${name} is compressed with ${PLUGIN_NAMES[plugin.id] ?? `HDF5 filter ${plugin.id}`}, which is not supported. ` +
        "Rewrite the file with deflate, for example with: nccopy -F none -d 1 IN.nc OUT.nc",
    );
  };
  const stored = wholeSlab(node.shape ?? []);
  const chunks = node.metadata.chunks ?? undefined;
  const variable = { ...description, file, shape, chunks };
  let way: { shortcut?: Shortcut } | undefined;
  const read: Variable["read"] = async (asked) => {
    const slab = slabToRead(variable, asked);
    const present = overlapOf(slab, stored);
    const size = sizeOf(slab.count);
    if (type === "string") {
      const strings = newValues(type, size);
      if (sizeOf(present.count) > 0)
        copyOverlap(
          attempt(h5, () => readText(entry, present), explain),
          present,
          strings,
          slab,
        );
      return strings;
    }
    const fill = codeForMissing(entry) ?? (type === "char" ? 0 : type === "int8" ? -127 : 255);
    const values = sizeOf(present.count) < size ? filledArray(type, size, fill) : newArray(type, size);
    const blockShape = wholeChunks(shape, chunks ?? shape.map(() => 1), BLOCK_BYTES / bytesPerValue(type));
    way ??= { shortcut: attempt(h5, () => shortcutFor?.(entry), explain) };
    for (const part of (await way.shortcut?.(present, values, slab)) ?? [present]) {
      for (const block of blocksTouching(part, blockShape, shape))
        attempt(h5, () => readBlock(h5, entry, overlapOf(block, part), fill, values, slab), explain);
    }
    return values;
  };
  return { ...variable, read };
}

function readBlock(
  h5: Hdf5,
  { node, type }: Entry,
  block: Slab,
  fill: number,
  target: NumericArray,
  targetBox: Slab,
): void {
  withMemory(h5, sizeOf(block.count) * target.BYTES_PER_ELEMENT, (address, view) => {
    // Where a variable without fill was never written, the library leaves this memory as it finds it.
    (viewAs(type as FixedType, view()) as Float64Array).fill(filledArray(type as FixedType, 1, fill)[0] as number);
    h5.Module.get_dataset_data(node.file_id, node.path, ...selectionOf(block), address);
    copyOverlap(viewAs(type as FixedType, view()), block, target, targetBox);
  });
}

function readText({ node }: Entry, { start, count }: Slab): string[] {
  if (start.length === 0) return [String(node.value)];
  return node.slice(start.map((first, axis) => [first, first + count[axis]])) as string[];
}

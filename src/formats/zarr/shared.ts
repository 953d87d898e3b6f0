// One Zarr store, filled by many processes with no locks. It rests on rename being atomic: the store is made under
// another name and moved into place, so exactly one maker wins, and so is each chunk, which is whole if it exists.
import { createHash } from "node:crypto";
import { mkdir, readFile, rename, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { bytesOf, bytesPerValue } from "../dataset/data-types.js";
import { type Plan, type PlannedVariable, planOf } from "../dataset/plan.js";
import { blockShape, blocksTouching, sizeOf, slabOf } from "../dataset/slab.js";
import type { DatasetWriter, Schema } from "../dataset/types.js";
import { BLOCK_VALUES, storeGivenData, writerOver } from "../dataset/writer.js";
import { rejectAsUnwritable } from "../output/faults.js";
import type { OutputOptions } from "../output/file.js";
import { stage } from "../output/staging.js";
import { checkOutput } from "../output/target.js";
import { isZarrFolder } from "./folder-store.js";
import { type ArrayStorage, chunkKey, metadataFiles } from "./layout.js";
import { type JsonObject, parseJson } from "./metadata.js";
import { ChunkWriter, makeFolders, writeMetadata } from "./writer.js";

export interface SharedOptions extends OutputOptions {
  /** The dimension whose steps the writers share out. Variables that come with their data are written by the first. */
  readonly along: string;
  /** All that changes the values, as JSON. A store that was begun with other settings is refused. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly compress?: boolean;
}

/** Slabs are placed in the whole record. `commit` waits for the disk; `abort` keeps the steps that are finished. */
export interface SharedStore extends DatasetWriter {
  /** The steps from `first` up to `end` that some writer has stored, for every variable. */
  finishedSteps(first: number, end: number): Promise<Set<number>>;
}

const SETTINGS = "halocline_settings";
const CHECKSUM = "halocline_coordinates_sha256";

/**
 * Opens the store, and first makes it if no other writer has.
 * @param schema That of the whole record, the same for every writer
 */
export async function openSharedStore(path: string, schema: Schema, options: SharedOptions): Promise<SharedStore> {
  const { along, compress = false } = options;
  const explain = rejectAsUnwritable(path);
  const root = await checkOutput(path, "store", options.inputs);
  const plan = await signedPlan(schema, options.settings);
  const storage: ArrayStorage = { compress, chunksOf: (variable) => chunksAlong(variable, along) };
  if (!(await isZarrFolder(root))) await makeStore(root, plan, storage).catch(explain);
  await checkSameStore(path, root, plan, storage);

  const scratch = await stage(join(root, "chunks"));
  await mkdir(scratch.path).catch(explain);
  let saved = 0;
  const writer = new ChunkWriter(compress, storage.chunksOf, async (key, bytes) => {
    const partial = join(scratch.path, String(saved++));
    // Flushed, since a chunk that exists is taken as finished even after the machine has crashed.
    await writeFile(partial, bytes, { flush: true });
    await rename(partial, join(root, key));
  });
  const abort = async (): Promise<void> => {
    await writer.queue.close();
    scratch.discard();
  };
  return {
    ...writerOver(plan, {
      store: (variable, values, slab) => writer.chunker.store(variable, values, slab).catch(explain),
      commit: () => writer.finish().then(abort, explain),
      abort,
    }),
    async finishedSteps(first, end) {
      const finished = new Set<number>();
      const fields = plan.variables.filter(({ data }) => data === undefined);
      for (let step = first; step < end; step++) {
        const stored = await Promise.all(fields.map((field) => isStored(root, field, { [along]: step }, storage)));
        if (stored.every(Boolean)) finished.add(step);
      }
      return finished;
    },
  };
}

/** No chunk of a field spans two steps, so no two writers ever share one. */
function chunksAlong({ data, dimensions, shape }: PlannedVariable, along: string): number[] {
  return blockShape(
    data === undefined ? shape.map((n, axis) => (dimensions[axis] === along ? 1 : n)) : shape,
    BLOCK_VALUES,
  );
}

/** The plan, with attributes by which a later writer can tell that it has the same job. */
async function signedPlan(schema: Schema, settings: SharedOptions["settings"]): Promise<Plan> {
  const plan = planOf(schema);
  const hash = createHash("sha256");
  // WRF repeats its positions at every step, and each writer would read the whole record for them.
  const isSmall = ({ shape }: PlannedVariable): boolean => shape.length <= 2 || sizeOf(shape) <= BLOCK_VALUES;
  for (const variable of plan.variables.filter(isSmall)) {
    await storeGivenData(variable, async (_, values) => void hash.update(bytesOf(values)));
  }
  return {
    ...plan,
    attributes: { ...plan.attributes, [SETTINGS]: JSON.stringify(settings), [CHECKSUM]: hash.digest("hex") },
  };
}

async function makeStore(root: string, plan: Plan, storage: ArrayStorage): Promise<void> {
  const staging = await stage(root);
  const writer = new ChunkWriter(storage.compress, storage.chunksOf, (key, bytes) =>
    writeFile(join(staging.path, key), bytes),
  );
  try {
    await makeFolders(staging.path, plan);
    for (const variable of plan.variables) await storeGivenData(variable, writer.chunker.store);
    await writer.finish();
    await writeMetadata(staging.path, plan, storage);
    await rename(staging.path, root).catch(async (problem: unknown) => {
      if (!(await isZarrFolder(root))) throw problem;
    });
  } finally {
    await writer.queue.close();
    staging.discard();
  }
}

async function checkSameStore(path: string, root: string, plan: Plan, storage: ArrayStorage): Promise<void> {
  const wanted = JSON.parse(metadataFiles(plan, storage).get(".zmetadata") ?? "").metadata;
  const difference = await readFile(join(root, ".zmetadata"))
    .then((bytes) => differenceBetween(parseJson(bytes).metadata as Metadata, wanted))
    .catch(() => "its metadata cannot be read");
  if (difference === undefined) return;
  throw new InputError(
    `Cannot add to ${path}: ${difference}. Repeat the command that began it, remove it, or choose another output.`,
  );
}

type Metadata = Record<string, JsonObject | undefined>;

function differenceBetween(found: Metadata, wanted: Metadata): string | undefined {
  const [theirs = {}, ours = {}] = [found[".zattrs"], wanted[".zattrs"]];
  if (typeof theirs[SETTINGS] !== "string") return "it was not begun as a store that is written in parts";
  const setting = firstDifference(JSON.parse(theirs[SETTINGS]), JSON.parse(String(ours[SETTINGS])));
  if (setting) return `it was begun with other settings (${setting})`;
  for (const key of Object.keys(wanted).filter((name) => name.endsWith("/.zarray"))) {
    const name = key.slice(0, -"/.zarray".length);
    if (!found[key]) return `it has no variable ${name}`;
    const meaning = (all: Metadata): JsonObject => {
      const { _ARRAY_DIMENSIONS: dimensions, units, calendar } = all[`${name}/.zattrs`] ?? {};
      return { dimensions, units, calendar, ...all[key] };
    };
    const difference = firstDifference(meaning(found), meaning(wanted));
    if (difference) return `its ${name} has another layout (${difference})`;
  }
  const extra = Object.keys(found).find((key) => key.endsWith("/.zarray") && !wanted[key]);
  if (extra) return `it has ${extra.slice(0, -"/.zarray".length)}, which this run would not write`;
  return theirs[CHECKSUM] === ours[CHECKSUM] ? undefined : "its times or positions are not those of these inputs";
}

/** Looks inside nested objects, whose keys may come in any order. */
function firstDifference(there: unknown, here: unknown, path: readonly string[] = []): string | undefined {
  const isObject = (value: unknown): value is JsonObject =>
    typeof value === "object" && value !== null && !Array.isArray(value);
  if (isObject(there) && isObject(here)) {
    const differences = Object.keys({ ...there, ...here }).map((key) =>
      firstDifference(there[key], here[key], [...path, key]),
    );
    return differences.find(Boolean);
  }
  const [a, b] = [there, here].map((value) => JSON.stringify(value) ?? "not set");
  return a === b ? undefined : `${path.join(".")} is ${a} there and ${b} here`;
}

async function isStored(
  root: string,
  field: PlannedVariable,
  step: Record<string, number>,
  storage: ArrayStorage,
): Promise<boolean> {
  const chunks = storage.chunksOf(field);
  const leastSize = storage.compress ? 1 : sizeOf(chunks) * bytesPerValue(field.type);
  for (const { start } of blocksTouching(slabOf(field, step), chunks, field.shape)) {
    const entry = await stat(join(root, chunkKey(field, start, chunks))).catch(() => undefined);
    if (!entry || entry.size < leastSize) return false;
  }
  return true;
}

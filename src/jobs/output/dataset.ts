import { InputError } from "../../errors.js";
import { createDataset } from "../../formats/create.js";
import type { DatasetWriter, Slab } from "../../formats/dataset/types.js";
import { resultVariable } from "../../inputs/results.js";
import { setting } from "../../mention.js";
import type { Job } from "../job.js";
import type { Output, OutputSetup } from "./output.js";

/** Starts a NetCDF file or Zarr store for the steps from `first` up to `end`, or opens a shared store. */
export async function datasetOutput(job: Job, first: number, end: number, setup: OutputSetup): Promise<Output> {
  const { along } = job;
  if (setup.isShared && job.table) {
    const both = `${setting("time")} and ${setting("resume")}`;
    throw new InputError(`A shared .zarr output needs a grid as input. Leave out ${both}.`);
  }
  if (setup.resume && along === undefined) {
    throw new InputError(`${setting("resume")} needs a time dimension, but the input has only one time.`);
  }
  const isShared = setup.isShared && along !== undefined;
  const frame = await (isShared ? job.frame(0, job.steps) : job.frame(first, end));
  const results = Object.entries(job.outputs).map(([name, spec]) => {
    const { dimensions, attributes } = frame.placeOf(name);
    // Without a fill value, the flags of a step that nobody has written would read as "ok".
    const unwritten = isShared && spec.flags ? { _FillValue: -1 } : {};
    const type = setup.isDouble ? "float64" : "float32";
    return resultVariable(name, spec, dimensions, type, { ...attributes, ...unwritten });
  });
  const schema = {
    dimensions: frame.dimensions,
    unlimited: frame.unlimited,
    attributes: {
      Conventions: "CF-1.10",
      source: `halocline ${HALOCLINE_VERSION}`,
      ...setup.attributes,
      ...frame.attributes,
    },
    variables: [...frame.variables, ...results],
  };

  const stepAxes = new Map(schema.variables.map(({ name, dimensions }) => [name, dimensions.indexOf(along ?? "")]));
  const inOutput = (name: string, { start, count }: Slab): Slab => ({
    start: start.map((at, axis) => (axis === stepAxes.get(name) && !isShared ? at - first : at)),
    count,
  });
  const filling = (writer: DatasetWriter): Output => ({
    async write(block, values) {
      for (const [name, own, slab] of frame.valuesIn?.(block) ?? [])
        await writer.write(name, own, inOutput(name, slab));
      for (const { name } of results) await writer.write(name, values[name], inOutput(name, block.slabOf(name)));
    },
    commit: () => writer.commit(),
    abort: () => writer.abort(),
  });
  if (!isShared) return filling(await createDataset(setup.path, schema, setup));
  const { openSharedStore } = await import("../../formats/zarr/shared.js");
  const settings = { ...job.inputs.settings, ...job.options };
  const store = await openSharedStore(setup.path, schema, { ...setup, along, settings });
  return { ...filling(store), finishedSteps: () => store.finishedSteps(first, end) };
}

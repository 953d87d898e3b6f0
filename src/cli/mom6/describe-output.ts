import type { EngineInfo } from "../../engine/types.js";
import type { NewAttributes } from "../../io/dataset/types.js";
import { findCoordinates } from "../../io/mom6/coordinates.js";
import type { OutputPlan } from "../../io/mom6/output.js";
import { type OutputSpec, unitOf } from "../../kernel/kernel.js";
import { formatValue } from "../../params/document.js";
import type { OpenJob } from "./open-job.js";
import type { Plan } from "./plan.js";

/** The variables, coordinates and CF metadata of a job's output. */
export async function describeOutput(open: OpenJob, plan: Plan, engine: EngineInfo, path: string): Promise<OutputPlan> {
  const { catalog } = open.job;
  const { timeline, steps, layout } = plan;
  const variables = plan.stages.flatMap(({ kernel, options, written }) =>
    written.map((name) => {
      const spec = kernel.outputs[name];
      return { name, axes: layout.axesOf(spec), attributes: variableAttributes(spec, options) };
    }),
  );
  return {
    path,
    inputs: open.paths,
    type: engine.backend === "cpu" ? "float64" : "float32",
    attributes: globalAttributes(open, plan, engine),
    variables,
    coordinates: await findCoordinates(catalog, variables),
    labels: catalog.sources.named[0]?.labels ?? new Map(),
    time: timeline && {
      values: steps.map(({ instant }) => timeline.valueAt(instant)),
      isDimension: timeline.instants.length > 1,
      attributes: timeline.attributes,
    },
  };
}

function variableAttributes(spec: OutputSpec<object>, options: object): NewAttributes {
  return {
    long_name: spec.description,
    standard_name: spec.standardName,
    units: unitOf(spec, options),
    comment: spec.sign && `Positive: ${spec.sign}`,
    flag_values: spec.flags && Object.values(spec.flags),
    flag_meanings: spec.flags && Object.keys(spec.flags).join(" "),
  };
}

/** Every option in force is an attribute under its own name. */
function globalAttributes({ job }: OpenJob, { stages }: Plan, engine: EngineInfo): NewAttributes {
  const options = [...job.records.values()].map(({ name, spec, value }) => {
    const isText = typeof value === "boolean" || (Array.isArray(value) && value.length === 0);
    return [name, isText ? formatValue(spec.type, value) : value];
  });
  return {
    Conventions: "CF-1.10",
    title: stages[0].kernel.description,
    source: `halocline ${HALOCLINE_VERSION}`,
    history: `${new Date().toISOString().slice(0, 19)}Z ${job.context.commandLine}`,
    halocline_version: HALOCLINE_VERSION,
    halocline_backend: engine.description,
    ...job.attributes,
    ...Object.fromEntries(options),
  };
}

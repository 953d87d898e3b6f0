import type { EngineInfo } from "../../engine/types.js";
import type { NewAttributes } from "../../formats/dataset/types.js";
import { findCoordinates } from "../../inputs/mom6/coordinates.js";
import type { OutputPlan } from "../../inputs/mom6/output.js";
import { type OutputSpec, unitOf } from "../../kernel/kernel.js";
import { formatValue } from "../../params/document.js";
import type { Job } from "./job.js";
import type { Plan } from "./plan.js";

/** The variables, coordinates and CF metadata of a job's output. */
export async function describeOutput(job: Job, plan: Plan, engine: EngineInfo, path: string): Promise<OutputPlan> {
  const { catalog } = job;
  const { timeline, steps, layout } = plan;
  const variables = plan.stages.flatMap(({ kernel, options, written }) =>
    written.map((name) => {
      const spec = kernel.outputs[name];
      return { name, axes: layout.axesOf(spec), attributes: variableAttributes(spec, options) };
    }),
  );
  return {
    path,
    inputs: job.paths(),
    compress: job.args.has("compress"),
    type: engine.backend === "cpu" ? "float64" : "float32",
    attributes: globalAttributes(job, plan, engine),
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
    comment: spec.sign && `Positive ${spec.sign}`,
    flag_values: spec.flags && Object.values(spec.flags),
    flag_meanings: spec.flags && Object.keys(spec.flags).join(" "),
  };
}

/** The options are recorded as the lines of a parameter file. */
function globalAttributes(job: Job, { stages, inputs }: Plan, engine: EngineInfo): NewAttributes {
  const options = [...job.records.values()].map(
    ({ name, spec, value }) => `${name} = ${formatValue(spec.type, value)}`,
  );
  return {
    Conventions: "CF-1.10",
    title: stages[0].kernel.description,
    source: `halocline ${HALOCLINE_VERSION}`,
    history: job.context.commandLine,
    backend: engine.description,
    options: options.join("\n"),
    inputs,
  };
}

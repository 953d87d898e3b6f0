import { varies } from "../../inputs/mom6/field.js";
import type { Model } from "../../inputs/mom6/model.js";
import { openModel } from "../../inputs/mom6/open-model.js";
import { POINT_DIMENSION } from "../../inputs/mom6/source.js";
import { formatValue } from "../../params/document.js";
import type { Job, Tally } from "../job.js";
import type { Request } from "../request.js";
import { askedOutputs, itemsOf, namesOf } from "../settings.js";
import { grouped } from "../summary.js";
import { modelBlocks } from "./blocks.js";
import { describeInputs } from "./describe-inputs.js";
import { writeParameterDocuments } from "./documents.js";
import { hasTimeDimension, modelFrame, modelLabels, TIME_DIMENSION } from "./frame.js";
import { type ModelPlan, planModel } from "./plan.js";
import { checkNames } from "./review.js";
import { bindStages, type Stage } from "./stage.js";

/** The kernels that a command runs, in order, chosen by the inputs and options. */
export type StageChooser = (model: Model, request: Request) => readonly Stage[] | Promise<readonly Stage[]>;

/** The job of running MOM6's kernels on files. All but the choice of kernels follows from their descriptions. */
export async function modelJob(choose: StageChooser, request: Request): Promise<Job> {
  const { settings, files, warn, note } = request;
  const model = await openModel(request.paths, {
    ...settings,
    params: itemsOf(settings.params),
    ignore: namesOf(settings.ignore),
    open: (path) => files.open(path),
    warn,
    note,
  });
  files.paths.push(...model.parameterFiles);
  const stages = await choose(model, request);
  const carry = [...stages.flatMap((stage) => stage.carry ?? []), ...itemsOf(settings.carry)];
  const plan = planModel(model, bindStages(model, stages, askedOutputs(settings)), carry);
  checkNames(model, stages, settings);

  const { layout, table, timeline } = plan;
  const inputs = describeInputs(plan);
  const { temperature, salinity, referenceDepth, steric } = settings;
  const records = [...model.records.values()];
  const along = hasTimeDimension(plan) ? TIME_DIMENSION : undefined;
  const { kernel } = plan.stages.find(({ isMain }) => isMain) ?? plan.stages[0];
  return {
    title: kernel.description,
    kernel,
    inputs: { ...inputs, settings: { ...inputs.settings, temperature, salinity, referenceDepth, steric } },
    options: Object.fromEntries(records.map(({ name, value }) => [name, value])),
    optionsText: records.map(({ name, spec, value }) => `${name} = ${formatValue(spec.type, value)}`).join("\n"),
    outputs: plan.outputs,
    steps: table?.rows ?? Math.max(1, timeline?.instants.length ?? 1),
    along: table ? POINT_DIMENSION : along,
    cellsPerStep: table ? 1 : layout.grid.nx * layout.grid.ny * layout.grid.nz,
    table: table && { dataset: table, isRepeated: true },
    blocks: (first, end, reading) => modelBlocks(plan, [first, end], reading, settings.signal),
    frame: (first, end) => modelFrame(model.catalog, plan, first, end),
    labels: () => modelLabels(model.catalog, plan),
    review: (tally, valid) => reviewGaps(plan, tally, valid),
    finish: (output) => writeParameterDocuments(model, output, settings.doc, files.paths),
  };
}

/** A value that is missing in the sea spoils its column and those beside it, but does not end the run. */
function reviewGaps({ fields, layout }: ModelPlan, tally: Tally, valid: number): string[] {
  const gapped = fields.filter(
    ({ name }, i) => tally[name]?.missing && fields.findIndex((it) => it.name === name) === i,
  );
  if (!layout.points) {
    return gapped.map(
      ({ name, field }) =>
        `${field.origin} lacks ${grouped(tally[name].missing)} values in the sea${varies(field) ? ", over all steps" : ""}. ` +
        "Results that need them are missing.",
    );
  }
  const [worst] = gapped.sort((a, b) => tally[b.name].missing - tally[a.name].missing);
  const why = worst ? `: ${worst.field.origin} lacks ${grouped(tally[worst.name].missing)} values` : "";
  return valid > 0 ? [] : [`There is no valid result${why}.`];
}

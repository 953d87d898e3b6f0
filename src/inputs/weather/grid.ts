import { InputError } from "../../errors.js";
import { type CopiedCoordinates, copyCoordinates } from "../../formats/cf/copy-coordinates.js";
import { blockShape, sizeOf, slabOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { joinGrib } from "../../formats/grib/join.js";
import { isTable } from "../../formats/table/types.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { setting } from "../../mention.js";
import { type AlignedReader, type Located, lengthOf, readerOf, shapeText } from "../find/align.js";
import { instantsOf, timeLabels } from "../find/times.js";
import { between } from "../find/views.js";
import { BlockMaker, type Tally, type WeatherBlock } from "./block.js";
import { type Aligned, Aligner } from "./onto-wind.js";
import { planWeather, quantitiesOf, type Recipe } from "./plan.js";
import { describePlan, type Findings, type WeatherPlan } from "./plan-text.js";
import { withConventions } from "./products.js";
import { type InputRecord, openRecords } from "./record.js";
import { type PlanRequest, settingsOf } from "./request.js";
import { type Source, sourcesOf } from "./sources.js";

/** Weather on a grid or in a table, from one file or several, ready for a flux kernel. */
export interface WeatherGrid {
  readonly plan: WeatherPlan;
  /** The input's dimensions in its order, less any vertical one. Blocks and results are laid out like this. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** For a table, "row". */
  readonly timeDimension?: string;
  /** 1 if there is no time. */
  readonly steps: number;
  /** As the file has them: one-dimensional, or more on a curvilinear grid. */
  readonly latitude?: Variable;
  readonly longitude?: Variable;
  readonly time?: Variable;
  /** The dates of the steps from `first` up to `end` in ISO 8601; empty if the file gives no times. */
  timeLabels(first?: number, end?: number): Promise<string[]>;
  /** The same in seconds since 1970, in the file's calendar; NaN where there is no date. */
  times(first?: number, end?: number): Promise<Float64Array>;
  /** The box of the steps from `first` up to `end`, by default just one. */
  slabOfSteps(first: number, end?: number): Slab;
  /** @param single Whether float32 is precise enough, as for a GPU */
  read(slab: Slab, single?: boolean): Promise<WeatherBlock>;
  /** A reader of a coordinate, such as `latitude`, with a value for each cell of a box. */
  spread(coordinate: Variable): Promise<AlignedReader>;
  /** What an output needs to lie on this grid, for the steps from `first` up to `end`. */
  coordinates(first?: number, end?: number): Promise<CopiedCoordinates>;
  /** Warnings about a finished run, from the sum of its blocks' tallies and how many of its cells have a result. */
  review(tally: Tally, valid: number, cells: number): string[];
}

/** The most values that are read to see what a variable holds. */
const SAMPLE = 2 ** 18;
/** Where to look for any value at all, as a share of the way through a variable, and at how many. */
// biome-ignore format: one list
const SEARCH = [[0, 2 ** 10], [0.5, SAMPLE], [0, SAMPLE], [1, SAMPLE]];

/**
 * Finds a kernel's inputs in a table, or in grids that may be split by variable, by time or both. It reads coordinates
 * and a first sample. Anything lacking, mislabelled or mismatched is an InputError that says what to do.
 */
export async function openWeatherGrid(
  datasets: readonly Dataset[],
  kernel: AnyKernel,
  request: PlanRequest = {},
): Promise<WeatherGrid> {
  if (datasets.length === 0) throw new InputError("Give at least one dataset.");
  const files =
    datasets.length > 3
      ? `${datasets[0].name} and ${datasets.length - 1} more files`
      : datasets.map(({ name }) => name).join(", ");
  if (datasets.filter(isTable).length > 1)
    throw new InputError(`${files}: open one table at a time.`, { code: "unsupported" });
  const settings = settingsOf(request);
  const sources = await sourcesOf(
    joinGrib(datasets).map(withConventions),
    quantitiesOf(kernel, request),
    Object.values(settings.var),
  );

  // Opening a variable may show that it is of no use. The inputs are then chosen again, without it.
  const unfit = new Map<Source, { note?: string; warning?: string }>();
  const planWithout = (more: Source[] = []): Recipe =>
    planWeather(files, sources, kernel, request, new Set([...unfit.keys(), ...more]));
  for (;;) {
    const recipe = planWithout();
    const said = (kind: "note" | "warning"): string[] => [...unfit.values()].flatMap((it) => it[kind] ?? []);
    const findings: Findings = { remarks: new Map(), notes: said("note"), warnings: said("warning") };
    const records = await openRecords(recipe.readings, !settings.ignore.includes("qc"), findings);
    const lead = leaderOf(records, request.interpolate === true);
    const table = datasets.find(isTable);
    if (table && !isTable(lead.dataset)) {
      throw new InputError(`${table.name} lacks the wind, which a table must hold to take other inputs from a grid.`, {
        code: "mismatch",
      });
    }
    const aligner = new Aligner(lead, records, request.interpolate === true);
    const [aligned, faults, known]: [Aligned[], InputError[], number] = [[], [], unfit.size];
    for (const record of records) {
      const { name, source, need } = record;
      const other =
        name in settings.var || !sources.includes(source) ? undefined : await standIn(record, recipe, planWithout);
      if (other) unfit.set(source, { warning: `${source.name} holds no values, so ${other} is taken instead.` });
      try {
        aligned.push(await aligner.align(record));
      } catch (problem) {
        if (!(problem instanceof InputError) || problem.code !== "mismatch") throw problem;
        if (need === "aside") unfit.set(source, { note: `${name} is not used. ${problem.message}` });
        const advice = need === "required" ? "" : ` Or do without it: ${setting("ignore", name)}.`;
        faults.push(new InputError(problem.message + advice, { code: problem.code, file: problem.file, input: name }));
      }
    }
    if (unfit.size > known) continue;
    const [{ code, file, input } = {} as InputError] = faults;
    if (faults.length > 0) throw new InputError(faults.map(({ message }) => message).join("\n"), { code, file, input });
    const used = new Set(records.flatMap(({ source }) => source.pieces.map(({ dataset }) => dataset.name)));
    const idle = datasets.filter(({ name }) => !used.has(name)).map(({ name }) => name);
    if (idle.length > 0)
      findings.warnings.push(
        `Nothing is taken from ${idle[0]}${idle.length > 1 ? ` or ${idle.length - 1} more files` : ""}.`,
      );
    return gridOf(files, recipe, lead, records, aligned, findings);
  }
}

/** With interpolation the wind, which comes first. Without, the first of those with the most dimensions. */
function leaderOf(records: readonly InputRecord[], interpolates: boolean): Located {
  const extent = ({ field }: InputRecord): number => field.variable.shape.filter((length) => length !== 1).length;
  const rivals = records.filter(({ need }) => need !== "aside");
  const widest = rivals.reduce((best, it) => (extent(it) > extent(best) ? it : best), records[0]);
  const { field } = interpolates ? records[0] : widest;
  const { variable } = field;
  if (sizeOf(variable.shape) > 0) return field;
  throw new InputError(`${variable.file}: ${variable.name} has no values, as its shape is ${shapeText(variable)}.`);
}

/** If a variable that the run needs is empty and others could serve in its place, their names. */
async function standIn(
  record: InputRecord,
  recipe: Recipe,
  planWithout: (more: Source[]) => Recipe,
): Promise<string | undefined> {
  if (record.need !== "required" || record.isOfPlace) return undefined;
  const { variable } = record.field;
  const [least, greatest] = record.quantity.usual?.range ?? [-Infinity, Infinity];
  const zeroIsValue = record.offset >= least && record.offset <= greatest;
  for (const [share, size] of SEARCH) {
    const count = blockShape(variable.shape, size);
    const start = variable.shape.map((length, axis) => Math.floor(share * (length - count[axis])));
    const values = sizeOf(variable.shape) > 0 ? await readerOf(variable, variable.dimensions)({ start, count }) : [];
    if (values.some((value) => !Number.isNaN(value) && (zeroIsValue || value !== 0))) return undefined;
  }
  try {
    const others = planWithout([record.source]).readings.filter(
      (it) => !recipe.readings.some(({ source }) => source.name === it.source.name),
    );
    return others.map(({ source }) => source.name).join(" and ") || undefined;
  } catch (problem) {
    if (problem instanceof InputError) return undefined;
    throw problem;
  }
}

async function gridOf(
  files: string,
  recipe: Recipe,
  lead: Located,
  records: readonly InputRecord[],
  aligned: readonly Aligned[],
  findings: Findings,
): Promise<WeatherGrid> {
  const { timeDimension } = lead.axes;
  const [offset, last] = await commonSteps(lead, records, aligned, findings);
  const steps = last - offset;
  const cut = (it?: Variable, first = 0, end = steps): Variable | undefined =>
    it && between(it, timeDimension, offset + first, offset + end);
  const variable = cut(lead.variable) as Variable;
  const { dimensions, shape } = variable;
  const axis = dimensions.indexOf(timeDimension ?? "");
  const range = (first: number, end: number): Record<string, [number, number]> =>
    timeDimension === undefined ? {} : { [timeDimension]: [first, end] };
  for (const [i, { name, field, isOfPlace }] of records.entries()) {
    const { interpolated } = aligned[i];
    if (interpolated.length > 0) findings.remarks.get(name)?.push(`interpolated in ${interpolated.join(" and ")}`);
    if (steps > 1 && !field.axes.timeDimension && !isOfPlace)
      findings.notes.push(`${field.variable.name} has no time, and serves for every step.`);
  }
  if (!isTable(lead.dataset)) findings.notes.push(`Grid: ${shapeText(variable)}`);

  const maker = new BlockMaker(recipe, records);
  const read: WeatherGrid["read"] = async (slab, single = false) => {
    const own = axis < 0 ? slab : { ...slab, start: slab.start.with(axis, slab.start[axis] + offset) };
    return maker.make(await Promise.all(aligned.map((it) => it.read(own))), sizeOf(slab.count), single);
  };
  // A mislabelled unit shows here, before any output is begun.
  const sample = isTable(lead.dataset) ? lead.dataset.blockRows : SAMPLE;
  await read({ start: shape.map(() => 0), count: blockShape(shape, sample) }, true);
  findings.warnings.push(...maker.heightWarnings());
  return {
    plan: describePlan(files, recipe, findings),
    dimensions,
    shape,
    timeDimension,
    steps,
    latitude: cut(lead.axes.latitude),
    longitude: cut(lead.axes.longitude),
    time: cut(lead.axes.time),
    timeLabels: async (first, end) => (lead.axes.time ? timeLabels(cut(lead.axes.time, first, end) as Variable) : []),
    async times(first = 0, end = steps) {
      const instants = lead.axes.time && (await instantsOf(cut(lead.axes.time, first, end) as Variable));
      return instants?.calendar ? instants.values : new Float64Array(end - first).fill(NaN);
    },
    slabOfSteps: (first, end = first + 1) => slabOf(variable, range(first, end)),
    read,
    spread: async (coordinate) => readerOf(coordinate, dimensions),
    coordinates: (first = 0, end = steps) =>
      copyCoordinates(lead.dataset, lead.variable, range(offset + first, offset + end)),
    review: (tally, valid, cells) => maker.review(tally, valid, cells),
  };
}

/** The leader's steps that lie within the times of every input that bears on the fluxes. */
async function commonSteps(
  lead: Located,
  records: readonly InputRecord[],
  aligned: readonly Aligned[],
  { notes, warnings }: Findings,
): Promise<[first: number, end: number]> {
  const { time, timeDimension } = lead.axes;
  const steps = lengthOf(lead.variable, timeDimension);
  const leads = records.find(({ field }) => field === lead)?.source.pieces.map(({ dataset }) => dataset) ?? [];
  const shorter = records.flatMap(({ need, source }, i) => {
    const [first, end] = aligned[i].span;
    // An optional input that some of the leader's own files lack only has a gap.
    const mayLack =
      need === "aside" || (need === "optional" && source.pieces.every(({ dataset }) => leads.includes(dataset)));
    return !mayLack && end - first < steps ? [{ first, end, name: source.name }] : [];
  });
  // Every row of a table comes out.
  if (shorter.length === 0 || !time || isTable(lead.dataset)) return [0, steps];
  const [first, end] = [Math.max(...shorter.map((it) => it.first)), Math.min(...shorter.map((it) => it.end))];
  const names = [...new Set(shorter.map(({ name }) => name))].join(" and ");
  if (first >= end)
    throw new InputError(`${names} have no times in common. Give files that cover the same times.`, {
      code: "mismatch",
    });
  const [[from], [to]] = await Promise.all(
    [first, end - 1].map((at) => timeLabels(between(time, timeDimension, at, at + 1))),
  );
  const text = `The run covers the common times, ${from} to ${to}: ${end - first} of the ${steps} steps of ${lead.variable.name}, as limited by ${names}.`;
  (2 * (end - first) <= steps ? warnings : notes).push(text);
  return [first, end];
}

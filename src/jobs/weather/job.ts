import { InputError } from "../../errors.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab, Variable } from "../../formats/dataset/types.js";
import { joinGrib } from "../../formats/grib/join.js";
import { isTable, ROW_DIMENSION } from "../../formats/table/types.js";
import type { WeatherBlock } from "../../inputs/weather/block.js";
import { openWeatherGrid } from "../../inputs/weather/grid.js";
import { setting } from "../../mention.js";
import { didYouMean } from "../../suggest.js";
import type { Job, ResultSpecs, Results } from "../job.js";
import type { Request } from "../request.js";
import { askedOutputs, itemsOf, namesOf } from "../settings.js";
import { POINT_CELLS, TEXT_CELLS } from "../sizes.js";
import { weatherLabels } from "./labels.js";
import { areaWeights, slabsOf } from "./slabs.js";
import type { WeatherWork } from "./work.js";

/** The outputs whose means are worth a line. */
const AVERAGED = ["lhf", "shf", "tau", "taux", "tauy", "net_heat", "q"];

/** The job of computing something from one table of weather, or from any number of grids. */
export async function weatherJob(work: WeatherWork, request: Request): Promise<Job> {
  const { settings, warn } = request;
  const datasets = joinGrib(await request.files.openAll(request.paths));
  const [table, grid] = [datasets.find(isTable), datasets.find((dataset) => !isTable(dataset))];
  if (table && grid && !settings.interpolate) {
    throw new InputError(
      `${grid.name} is a grid and ${table.name} is a table. One run takes only one kind, unless ` +
        `${setting("interpolate", true)} brings the grid to the table's rows.`,
      { code: "mismatch" },
    );
  }
  const carried = table ? [] : itemsOf(settings.carry).map((name) => variableToCarry(datasets, name));
  const { describeStep, inTurn } = work.kernel.stepping
    ? await import("./in-turn.js")
    : ({} as Record<string, undefined>);
  const weather = await openWeatherGrid(datasets, describeStep?.(work.kernel) ?? work.kernel, {
    set: work.set,
    var: { ...settings.var, ...Object.fromEntries(carried.map(({ key, name }) => [key, name])) },
    unit: settings.unit,
    ignore: namesOf(settings.ignore),
    interpolate: settings.interpolate,
    options: work.options,
    extras: { ...work.extras, ...Object.fromEntries(carried.map(({ key, spec }) => [key, spec])) },
  });
  const { plan, dimensions, timeDimension, steps } = weather;
  plan.warnings.forEach(warn);
  if (table && timeDimension !== ROW_DIMENSION) {
    throw new InputError(`The wind must come from the table ${table.name}, if it is among the inputs.`, {
      code: "mismatch",
    });
  }
  if (timeDimension === undefined && (settings.time !== undefined || settings.resume)) {
    const both = `${setting("time")} and ${setting("resume")}`;
    throw new InputError(
      `${both} need a time dimension, but ${datasets[0].name} has ${dimensions.join(", ") || "none"}.`,
    );
  }

  const available = work.outputs(plan);
  const chosen = chosenOutputs(work, available, askedOutputs(settings) ?? (table ? "all" : undefined));
  const taken = carried.find(({ name }) => name in chosen);
  if (taken) throw new InputError(`${setting("carry", taken.name)}: the output has a ${taken.name} already.`);
  const names = Object.keys("flag" in available ? { ...chosen, flag: available.flag } : chosen);
  const outputs = { ...chosen, ...Object.fromEntries(carried.map(({ name, spec }) => [name, spec])) };
  const withCarried = (results: Results, { extras, cells }: WeatherBlock): Results => {
    const own = carried.map(({ name, key }) => {
      const values = extras[key];
      return [name, typeof values === "number" ? new Float64Array(cells).fill(values) : values];
    });
    return { ...results, ...Object.fromEntries(own) };
  };
  const stepping = await inTurn?.(weather, work, names, request);
  const options = work.recorded ?? work.options;
  const cellsPerStep = sizeOf(weather.slabOfSteps(0).count);
  return {
    title: work.title,
    kernel: work.kernel,
    inputs: { text: plan.text, planned: plan.inputs, settings: plan.settings },
    options,
    optionsText: Object.entries(options)
      .map(([name, value]) => `${name} = ${value}`)
      .join(", "),
    outputs,
    summarised: {
      means: [...new Set([...AVERAGED, ...(work.means ?? [])])].filter((name) => name in chosen),
      flags: available.flag?.flags,
    },
    steps,
    along: timeDimension,
    cellsPerStep,
    table: table && { dataset: table, isRepeated: false },
    async *blocks(first, end, { engine, asRows }) {
      const limit = table?.blockRows ?? (asRows ? TEXT_CELLS : POINT_CELLS);
      const read = (slab: Slab): Promise<WeatherBlock> => weather.read(slab, engine.info.backend === "gpu");
      const step = await stepping?.from(first, engine, limit, read);
      const weightsOf = await areaWeights(weather);
      for (const slab of slabsOf(weather, first, end, limit)) {
        const block = await read(slab);
        yield {
          steps: block.cells / cellsPerStep,
          tally: block.tally,
          weights: weightsOf?.(slab),
          slabOf: () => slab,
          compute: async () => withCarried(await (step?.(block, slab) ?? work.compute(engine, block, names)), block),
        };
      }
    },
    async frame(first, end) {
      const { fieldAttributes, ...coordinates } = await weather.coordinates(first, end);
      return { ...coordinates, placeOf: () => ({ dimensions, attributes: fieldAttributes }) };
    },
    labels: () => weatherLabels(weather, datasets, names[0]),
    review: (...totals) => [...weather.review(...totals), ...(stepping?.warnings() ?? [])],
    close: stepping?.close,
  };
}

/** It is read like an input, so that it is joined and laid out like one. `key` is that input's name. */
function variableToCarry(
  datasets: readonly Dataset[],
  name: string,
): { name: string; key: string; spec: { description: string; unit: string; required: true } } {
  const variable: Variable | undefined = datasets.flatMap(({ variables }) => variables.get(name) ?? [])[0];
  if (!variable) {
    const hint = didYouMean(
      name,
      datasets.flatMap(({ variables }) => [...variables.keys()]),
    );
    throw new InputError(`${setting("carry")}: ${datasets[0].name} has no variable ${name}.${hint}`);
  }
  const [description = name, unit = ""] = ["long_name", "units"].map((key) => textAttribute(variable, key));
  return { name, key: `carried ${name}`, spec: { description, unit, required: true } };
}

function chosenOutputs(work: WeatherWork, available: ResultSpecs, asked?: readonly string[] | "all"): ResultSpecs {
  if (asked === "all") return available;
  const known = Object.keys(available);
  const names = asked ?? work.usual(known);
  const lacking = names.find((name) => !known.includes(name));
  if (lacking === undefined) return Object.fromEntries(names.map((name) => [name, available[name]]));
  const why = Object.hasOwn(work.kernel.outputs, lacking)
    ? `${lacking} needs ${work.kernel.outputs[lacking].component ? "the wind's direction" : "inputs that this run lacks"}.`
    : `there is no ${lacking}.${didYouMean(lacking, known)}`;
  throw new InputError(`${setting("outputs")}: ${why} This run can give ${known.join(", ")}.`);
}

import type { CopiedCoordinates } from "../../formats/cf/copy-coordinates.js";
import type { NewAttributes, NewVariable, Schema } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { AnyKernel, FieldSpec } from "../../kernel/kernel.js";
import type { WeatherPlan } from "./plan.js";

export type Results = Readonly<Record<string, FloatArray>>;

/** What an output holds, by name. */
export type ResultSpecs = Readonly<Record<string, FieldSpec<never>>>;

/** Every output that a kernel can give from the inputs of a plan. */
export function availableOutputs(kernel: AnyKernel, plan: WeatherPlan, options: object): ResultSpecs {
  const has = Object.entries(kernel.inputs).map(([name, spec]) => [name, plan.given.has(name) || "default" in spec]);
  return Object.fromEntries(
    Object.entries(kernel.outputs).filter(([, spec]) => spec.available?.(options, Object.fromEntries(has)) ?? true),
  );
}

/** The outputs that a grid gets unless others are asked for. Without a wind direction the stress is a magnitude. */
export function usualFluxes(available: ResultSpecs): string[] {
  return ["lhf", "shf", ...("taux" in available ? ["taux", "tauy"] : ["tau"]), "flag"];
}

/** An output that holds these results on the input's coordinates, with CF metadata. */
export function resultSchema(
  dimensions: readonly string[],
  coordinates: CopiedCoordinates,
  results: ResultSpecs,
  type: "float32" | "float64",
  attributes: NewAttributes,
): Schema {
  const fields = Object.entries(results).map(([name, spec]): NewVariable => {
    const { description, sign, standardName, unit, flags } = spec;
    const meaning = flags
      ? { flag_values: Object.values(flags), flag_meanings: Object.keys(flags).join(" ") }
      : { units: unit, comment: sign && `Positive ${sign}`, _FillValue: NaN };
    return {
      name,
      type: flags ? "int8" : type,
      dimensions,
      attributes: { long_name: description, standard_name: standardName, ...meaning, ...coordinates.fieldAttributes },
    };
  });
  return {
    dimensions: coordinates.dimensions,
    unlimited: coordinates.unlimited,
    attributes: { Conventions: "CF-1.10", source: `halocline ${HALOCLINE_VERSION}`, ...attributes },
    variables: [...coordinates.variables, ...fields],
  };
}

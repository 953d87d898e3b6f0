import type { CopiedCoordinates } from "../formats/cf/copy-coordinates.js";
import type { NewAttributes, NewVariable, Schema } from "../formats/dataset/types.js";
import type { FieldSpec } from "../kernel/kernel.js";

/** A result as a variable with CF metadata. A field of codes is stored in bytes. */
export function resultVariable(
  name: string,
  { description, sign, standardName, unit, flags }: FieldSpec<never>,
  dimensions: readonly string[],
  type: "float32" | "float64",
  attributes: NewAttributes,
): NewVariable {
  const meaning = flags
    ? { flag_values: Object.values(flags), flag_meanings: Object.keys(flags).join(" ") }
    : { units: unit || undefined, comment: sign && `Positive ${sign}`, _FillValue: NaN };
  return {
    name,
    type: flags ? "int8" : type,
    dimensions,
    attributes: { long_name: description, standard_name: standardName, ...meaning, ...attributes },
  };
}

/** An output that holds these results on the input's coordinates, with CF metadata. */
export function resultSchema(
  dimensions: readonly string[],
  coordinates: CopiedCoordinates,
  results: Readonly<Record<string, FieldSpec<never>>>,
  type: "float32" | "float64",
  attributes: NewAttributes,
): Schema {
  const fields = Object.entries(results).map(([name, spec]) =>
    resultVariable(name, spec, dimensions, type, coordinates.fieldAttributes),
  );
  return {
    dimensions: coordinates.dimensions,
    unlimited: coordinates.unlimited,
    attributes: { Conventions: "CF-1.10", source: `halocline ${HALOCLINE_VERSION}`, ...attributes },
    variables: [...coordinates.variables, ...fields],
  };
}

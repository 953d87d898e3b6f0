import { InputError } from "../../errors.js";
import { convertTo, type FixedType, isFixedType } from "./data-types.js";
import { convertExactly } from "./exact.js";
import { sizeOf } from "./slab.js";
import type { Attributes, AttributeValue, NewAttributes, NewVariable, Schema } from "./types.js";

export interface PlannedVariable extends NewVariable {
  readonly shape: readonly number[];
  readonly attributes: Attributes;
}

/** A schema, checked, with shapes worked out and attributes typed. */
export interface Plan {
  readonly dimensions: ReadonlyMap<string, number>;
  readonly unlimited?: string;
  readonly attributes: Attributes;
  readonly variables: readonly PlannedVariable[];
}

const IN_OWN_TYPE = /^(_FillValue|missing_value|valid_(min|max|range)|flag_(values|masks))$/;

/** NetCDF's rule, less the backslash: in a Zarr store a name is also a folder's. */
const VALID_NAME = /^[\w\u0080-\u{10ffff}][^/\\\p{Cc}]*(?<! )$/u;

export function planOf(schema: Schema): Plan {
  const dimensions = new Map(Object.entries(schema.dimensions));
  const names = schema.variables.map(({ name }) => name);
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined)
    throw new InputError(`The output would have two variables named ${repeated}. Rename one in the input.`);
  const invalid = [...names, ...dimensions.keys()].find((name) => !VALID_NAME.test(name));
  if (invalid !== undefined)
    throw new InputError(`${JSON.stringify(invalid)} cannot name a variable or a dimension of the output.`);
  for (const [name, length] of dimensions) {
    if (!Number.isSafeInteger(length) || length < 0)
      throw new InputError(`The length of dimension ${name} must be a whole number, not ${JSON.stringify(length)}.`);
  }
  const variables = schema.variables.map((variable) => {
    const shape = variable.dimensions.map((name) => {
      const length = dimensions.get(name);
      if (length === undefined) throw new InputError(`Dimension ${name} of ${variable.name} is not in the schema.`);
      return length;
    });
    checkVariable(variable, shape);
    return { ...variable, shape, attributes: typedAttributes(variable.name, variable.attributes, variable.type) };
  });
  const { unlimited = "" } = schema;
  const leads = dimensions.has(unlimited) && variables.every((v) => v.dimensions.lastIndexOf(unlimited) <= 0);
  return {
    dimensions,
    unlimited: leads ? unlimited : undefined,
    attributes: typedAttributes("the file", schema.attributes),
    variables,
  };
}

function checkVariable({ name, type, data }: NewVariable, shape: readonly number[]): void {
  if (!isFixedType(type))
    throw new InputError(
      `${name} cannot have the type ${JSON.stringify(type)}. Give one such as "float32" or "int16".`,
    );
  if (data === undefined || (typeof data === "object" && data !== null && "read" in data)) return;
  if (!Array.isArray(data) && !ArrayBuffer.isView(data))
    throw new InputError(`The data of ${name} must be an array of numbers.`);
  if (data.length !== sizeOf(shape))
    throw new InputError(`${name} has ${data.length} values where its shape [${shape}] needs ${sizeOf(shape)}.`);
}

function typedAttributes(owner: string, attributes: NewAttributes = {}, ownType: FixedType = "float64"): Attributes {
  const typed: [string, AttributeValue][] = [];
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const isOwn = name === "_FillValue" ? ownType !== "char" : !ArrayBuffer.isView(value) && IN_OWN_TYPE.test(name);
    if (typeof value === "string" || (ArrayBuffer.isView(value) && !isOwn)) typed.push([name, value]);
    else if (ArrayBuffer.isView(value)) typed.push([name, convertTo(ownType, value)]);
    else
      typed.push([name, convertExactly(isOwn ? ownType : "float64", [value].flat(), `Attribute ${name} of ${owner}`)]);
  }
  return Object.fromEntries(typed);
}

// What every writer does with a schema before and around the work of its own format.
import { bytesPerValue, convertTo, type FixedType, type NumericArray } from "./data-types.js";
import { blockShape, blocksTouching, checkSlab, sizeOf, wholeSlab } from "./slab.js";
import type { Attributes, AttributeValue, DatasetWriter, NewAttributes, NewVariable, Schema, Slab } from "./types.js";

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

/** One format's way to store values. */
export interface Encoder extends Pick<DatasetWriter, "commit" | "abort"> {
  /** `values` has the variable's type, and now belongs to the encoder. */
  store(variable: PlannedVariable, values: NumericArray, slab: Slab): Promise<void>;
}

const IN_OWN_TYPE = /^(_FillValue|missing_value|valid_(min|max|range)|flag_(values|masks))$/;
const COPY_BYTES = 2 ** 23;

export function planOf(schema: Schema): Plan {
  const dimensions = new Map(Object.entries(schema.dimensions));
  const names = new Set<string>();
  const variables = schema.variables.map((variable) => {
    if (names.has(variable.name)) throw new Error(`The output would have two variables named ${variable.name}.`);
    names.add(variable.name);
    const shape = variable.dimensions.map((name) => {
      const length = dimensions.get(name);
      if (length === undefined) throw new Error(`Dimension ${name} of ${variable.name} is not in the schema.`);
      return length;
    });
    return { ...variable, shape, attributes: typedAttributes(variable.attributes, variable.type) };
  });
  const { unlimited = "" } = schema;
  const leads = dimensions.has(unlimited) && variables.every((v) => v.dimensions.lastIndexOf(unlimited) <= 0);
  return {
    dimensions,
    unlimited: leads ? unlimited : undefined,
    attributes: typedAttributes(schema.attributes),
    variables,
  };
}

function typedAttributes(attributes: NewAttributes = {}, ownType: FixedType = "float64"): Attributes {
  const typed: [string, AttributeValue][] = [];
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const isOwn = name === "_FillValue" ? ownType !== "char" : !ArrayBuffer.isView(value) && IN_OWN_TYPE.test(name);
    if (typeof value === "string" || (ArrayBuffer.isView(value) && !isOwn)) typed.push([name, value]);
    else typed.push([name, convertTo(isOwn ? ownType : "float64", typeof value === "number" ? [value] : value)]);
  }
  return Object.fromEntries(typed);
}

/** Stores the values that come with a variable's definition, a bounded block at a time. */
export async function storeGivenData(variable: PlannedVariable, store: Encoder["store"]): Promise<void> {
  const { data, name, shape, type } = variable;
  if (data === undefined) return;
  const whole = wholeSlab(shape);
  if (!("read" in data)) return store(variable, checkedCopy(variable, data, whole), whole);
  for (const slab of blocksTouching(whole, blockShape(shape, COPY_BYTES / bytesPerValue(type)), shape)) {
    const values = await data.read(slab);
    if (Array.isArray(values)) throw new Error(`${name} must be given as numbers or characters.`);
    await store(variable, checkedCopy(variable, values, slab), slab);
  }
}

/** A copy of the values in the variable's type, once they are known to fill the slab. */
export function checkedCopy(
  variable: PlannedVariable,
  values: NumericArray | readonly number[],
  slab: Slab,
): NumericArray {
  checkSlab(variable.name, variable.shape, slab);
  if (values.length !== sizeOf(slab.count)) {
    throw new RangeError(`${values.length} values were given for a slab [${slab.count}] of ${variable.name}.`);
  }
  return convertTo(variable.type, values);
}

export function plannedVariable(plan: Plan, name: string): PlannedVariable {
  const variable = plan.variables.find((candidate) => candidate.name === name);
  if (variable === undefined) throw new Error(`The output has no variable ${name}.`);
  return variable;
}

/** A writer that checks its calls, and that lets only a complete output be committed. */
export async function startWriter(plan: Plan, encoder: Encoder): Promise<DatasetWriter> {
  const unwritten = new Map(plan.variables.map((variable) => [variable, sizeOf(variable.shape)]));
  const store: Encoder["store"] = (variable, values, slab) => {
    unwritten.set(variable, (unwritten.get(variable) ?? 0) - values.length);
    return encoder.store(variable, values, slab);
  };
  const orAbort = async (work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (problem) {
      await encoder.abort();
      throw problem;
    }
  };
  await orAbort(async () => {
    for (const variable of plan.variables) await storeGivenData(variable, store);
  });
  return {
    async write(name, values, slab) {
      const variable = plannedVariable(plan, name);
      const place = slab ?? wholeSlab(variable.shape);
      await store(variable, checkedCopy(variable, values, place), place);
    },
    commit: () =>
      orAbort(async () => {
        for (const [{ name }, left] of unwritten) {
          if (left > 0) throw new Error(`${left} values of ${name} were never written.`);
        }
        await encoder.commit();
      }),
    abort: () => encoder.abort(),
  };
}

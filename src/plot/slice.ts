import { InputError } from "../errors.js";
import { findAxes } from "../formats/cf/axes.js";
import { readValues } from "../formats/cf/decode.js";
import { slabOf } from "../formats/dataset/slab.js";
import type { Dataset, Variable } from "../formats/dataset/types.js";
import { didYouMean } from "../suggest.js";
import { coordinateLabel, timeLabel } from "./labels.js";
import { type FileGrid, readMapGrid } from "./map-grid.js";

/** Indices from 0. Those left out are 0. */
export interface SliceChoice {
  readonly time?: number;
  readonly level?: number;
  /** For any dimension, by its name. */
  readonly indices: ReadonlyMap<string, number>;
}

/** One horizontal field of a file. */
export interface Slice {
  readonly variable: Variable;
  readonly grid: FileGrid;
  readonly values: ArrayLike<number>;
  /** Its time, level and so on, in words. */
  readonly labels: readonly string[];
}

export async function readSlice(dataset: Dataset, name: string, choice: SliceChoice): Promise<Slice> {
  const variable = findVariable(dataset, name);
  const grid = await readMapGrid(dataset, variable);
  const { time, timeDimension, verticalDimension } = findAxes(dataset, variable);
  const others = variable.dimensions.filter((dimension) => !grid.dimensions.includes(dimension));
  const subject = `${variable.file}: ${variable.name}(${variable.dimensions.join(", ")})`;

  const chosen = new Map(choice.indices);
  const level = verticalDimension ?? others.find((dimension) => dimension !== timeDimension);
  for (const [flag, dimension] of [["time", timeDimension] as const, ["level", level] as const]) {
    const index = choice[flag];
    if (index !== undefined && dimension !== undefined) chosen.set(dimension, index);
    else if (index) throw new InputError(`${subject} has no ${flag} dimension. Leave out --${flag}.`);
  }
  const stray = [...chosen.keys()].find((dimension) => !others.includes(dimension));
  if (stray !== undefined) {
    throw new InputError(`${subject} cannot be cut along ${stray}; only along: ${others.join(", ") || "nothing"}.`);
  }

  const labels: string[] = time && timeDimension === undefined ? [await timeLabel(time, 0)] : [];
  for (const dimension of others) {
    const [index, length] = [chosen.get(dimension) ?? 0, variable.shape[variable.dimensions.indexOf(dimension)]];
    if (index >= length) {
      const allowed = length > 0 ? `Give one from 0 to ${length - 1}.` : "It is empty.";
      throw new InputError(`${subject} has no index ${index} along ${dimension}. ${allowed}`);
    }
    chosen.set(dimension, index);
    const coordinate = dataset.variables.get(dimension);
    if (time && dimension === timeDimension) labels.push(await timeLabel(time, index));
    else labels.push(coordinate ? await coordinateLabel(coordinate, index) : `${dimension} ${index}`);
  }
  return { variable, grid, labels, values: await readValues(variable, slabOf(variable, Object.fromEntries(chosen))) };
}

/** The names of the variables that might be maps, for a message. */
export function mapNames({ variables }: Dataset): string {
  const fields = [...variables.values()].filter(({ shape, type }) => shape.length >= 2 && type !== "char");
  return fields.map(({ name }) => name).join(", ") || "none with two dimensions";
}

function findVariable(dataset: Dataset, name: string): Variable {
  const variable = dataset.variables.get(name);
  if (variable) return variable;
  const suggestion = didYouMean(name, dataset.variables.keys());
  throw new InputError(`${dataset.name} has no variable ${name}.${suggestion} It has: ${mapNames(dataset)}.`);
}

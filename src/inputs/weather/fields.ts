import type { FloatArray } from "../../grid/grid.js";

/** One number for the whole block, or one for each cell. */
export type Values = number | FloatArray;

/** The inputs of one block by name, in the units of their quantities. Derivations add to them and never write into one. */
export class Fields {
  /** @param single Whether new arrays may be float32, which is all that a GPU takes */
  constructor(
    readonly values: Record<string, Values>,
    readonly cells: number,
    private readonly single: boolean,
  ) {}

  /** A field with a value for each cell. */
  array(name: string): FloatArray {
    const field = this.values[name];
    return typeof field === "number" ? this.blank().fill(field) : field;
  }

  blank(): FloatArray {
    return this.single ? new Float32Array(this.cells) : new Float64Array(this.cells);
  }

  /** Sets a field to a function of another. */
  derive(name: string, from: string, transform: (value: number) => number): void {
    const field = this.values[from];
    if (typeof field === "number") {
      this.values[name] = transform(field);
      return;
    }
    const result = this.blank();
    for (let i = 0; i < result.length; i++) result[i] = transform(field[i]);
    this.values[name] = result;
  }
}

/** Works out some of a kernel's inputs from what was read. */
export type Derivation = (fields: Fields) => void;

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** A compass direction [rad], or NaN for a number that can only be a missing code. */
export function bearing(degrees: number): number {
  return Math.abs(degrees) <= 360.5 ? degrees * RADIANS_PER_DEGREE : NaN;
}

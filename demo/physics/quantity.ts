import type { CellRaster, DeviceField } from "halocline";

/** What a map shows, as the kernels' own fields. `gather.wgsl` reads it on the GPU as `readQuantity` does here. */
export interface Quantity {
  /** Cells in one level. */
  readonly cells: number;
  /** Without it, the value is the length of the vector. */
  readonly value?: DeviceField;
  /** Subtracted from the value. */
  readonly minus?: DeviceField;
  readonly vector?: readonly [east: DeviceField, north: DeviceField];
  /** The vector is to be turned a quarter, counter-clockwise. */
  readonly turned?: boolean;
}

export type ValueAt = (cell: number, level: number) => { value: number; east: number; north: number };

const copies = new WeakMap<Quantity, Promise<ValueAt>>();

/** Brings a quantity to the host, once, and gives its value at any cell and level. */
export function readQuantity(quantity: Quantity): Promise<ValueAt> {
  const copy = copies.get(quantity) ?? readBack(quantity);
  copies.set(quantity, copy);
  return copy;
}

async function readBack({ cells, value, minus, vector, turned }: Quantity): Promise<ValueAt> {
  const [values, subtracted, u, v] = await Promise.all([value, minus, ...(vector ?? [])].map((field) => field?.read()));
  return (cell, level) => {
    const at = level * cells + cell;
    const x = u?.[at] ?? NaN;
    const y = v?.[at] ?? NaN;
    const shown = values ? values[at] - (subtracted?.[at] ?? 0) : Math.sqrt(x * x + y * y);
    return { value: shown, east: turned ? -y : x, north: turned ? x : y };
  };
}

/** The mean over the cells that have a value, weighted by area. */
export function areaMean(
  { south, north, width, height, cells }: CellRaster,
  valueAt: (cell: number) => number,
): number {
  let [sum, area] = [0, 0];
  for (let row = 0; row < height; row++) {
    const weight = Math.cos(((north - ((row + 0.5) / height) * (north - south)) * Math.PI) / 180);
    for (const cell of cells.subarray(row * width, (row + 1) * width)) {
      const value = cell < 0 ? NaN : valueAt(cell);
      if (!Number.isFinite(value)) continue;
      sum += weight * value;
      area += weight;
    }
  }
  return sum / area;
}

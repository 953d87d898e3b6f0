// Checks of the values on faces between sea cells. They run on every call, so they build no lists unless one fails.
import { InputError } from "../errors.js";
import { cellIndex, type FloatArray, fieldLength, type Grid, OUTSIDE, type Position } from "../grid/grid.js";
import { hasOpenBoundaries, type OpenBoundaryOptions } from "../grid/ocean-boundaries.js";
import type { Direction } from "../integrals/geometry.js";
import type { HostJob, Screen } from "../kernel/kernel.js";
import { insideMask } from "./open-boundaries.js";

type FaceInput = "wet" | "obc_u" | "obc_v" | "dxCu" | "dyCv";
type HostFaces = Pick<HostJob<FaceInput, string, OpenBoundaryOptions>, "grid" | "options" | "inputs">;

/** Of the fields on layers, the checks look only for a negative thickness at sea. */
export const thicknessScreen = (): Screen<"h" | "wet"> => ({ ranges: { h: [0, Infinity] }, where: "wet" });

function spread(grid: Grid, position: Position, input: FloatArray | number): FloatArray {
  return typeof input === "number" ? new Float64Array(fieldLength(grid, { position })).fill(input) : input;
}

/** The mask of the model's ocean, unless only the device has it. */
export function seaOf({ grid, options, inputs }: HostFaces): FloatArray | undefined {
  if (inputs.wet === undefined) return undefined;
  const wet = spread(grid, "cell", inputs.wet);
  if (!hasOpenBoundaries(options)) return wet;
  const { obc_u, obc_v } = inputs;
  if (obc_u === undefined || obc_v === undefined) return undefined;
  return insideMask(grid, options, { wet, obc_u: spread(grid, "u", obc_u), obc_v: spread(grid, "v", obc_v) });
}

/** The faces between two sea cells that lack a finite value, or whose value is not above zero. */
export function facesWithout(
  grid: Grid,
  sea: FloatArray,
  direction: Direction,
  values: FloatArray,
  lack: "a value" | "a size",
): number[] {
  const [di, dj] = direction === "u" ? [1, 0] : [0, 1];
  const { nx, ny } = grid;
  const wantsSize = lack === "a size";
  const isSea = (at: number): boolean => at !== OUTSIDE && sea[at] > 0;
  const found: number[] = [];
  for (let j = 0, face = 0; j < ny + dj; j++) {
    for (let i = 0; i < nx + di; i++, face++) {
      if (wantsSize ? !(values[face] <= 0) : Number.isFinite(values[face])) continue;
      if (i < nx && j < ny && !(sea[j * nx + i] > 0)) continue;
      if (isSea(cellIndex(grid, i, j)) && isSea(cellIndex(grid, i - di, j - dj))) found.push(face);
    }
  }
  return found;
}

export function placeOf(grid: Grid, direction: Direction, face: number): string {
  const columns = grid.nx + Number(direction === "u");
  return `i = ${face % columns}, j = ${Math.floor(face / columns)} (counted from 0)`;
}

export function checkSpacings(job: HostFaces): void {
  const sea = seaOf(job);
  for (const [direction, name] of [
    ["u", "dxCu"],
    ["v", "dyCv"],
  ] as const) {
    const input = job.inputs[name];
    if (!sea || input === undefined || (typeof input === "number" && input > 0)) continue;
    const spacings = spread(job.grid, direction, input);
    const [bad] = facesWithout(job.grid, sea, direction, spacings, "a size");
    if (bad === undefined) continue;
    throw new InputError(
      `${name} is ${spacings[bad]} at ${placeOf(job.grid, direction, bad)}, but the distance between two sea cells must ` +
        "be above zero. Correct it, or set wet to 0 there if it is land.",
      { input: name },
    );
  }
}

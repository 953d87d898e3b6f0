// Mass weighting for the shaders: the few numbers for each face from which overhang.wgsl follows `overhangOf`.
import source from "../../shaders/integrals/overhang.wgsl";
import type { FloatArray, Grid } from "../grid/grid.js";
import type { StagedField } from "../kernel/kernel.js";
import { oncePerTile } from "../kernel/once-per-tile.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type ColumnInputs, columnTotals, type Direction, openFaces } from "./geometry.js";
import { weightingOf } from "./mass-weighting.js";
import type { IntegralOptions } from "./options.js";

export function overhangShader(options: IntegralOptions): ShaderModule {
  const { floorSign, atSurface, vanished } = weightingOf(options, "u");
  return {
    source,
    constants: {
      FLOOR_SIGN: floorSign,
      WEIGHTS_AT_SURFACE: atSurface,
      WEIGHTS_VANISHED_ONLY: vanished < Infinity,
      VANISHED_THICKNESS: vanished < Infinity ? vanished : 0,
    },
  };
}

const FLOOR_PARTS = ["leftLayers", "leftUnder", "rightLayers", "rightUnder"] as const;
const SURFACE_PARTS = ["surfaceStep", "surfaceLayers", "leastOver"] as const;
const SUFFIXES = { u: "U", v: "V" } as const;
type Anchors = Record<(typeof FLOOR_PARTS | typeof SURFACE_PARTS)[number], Float32Array>;

/** The layers of a tile. Levels are in the unit of `h`, and grow downward. */
interface Stack {
  readonly nz: number;
  readonly h: FloatArray;
  readonly floor: FloatArray;
  /** The level of the lowest interface, which a tide may have moved off the floor. */
  readonly bottom: FloatArray;
  /** The level of the surface. It takes a pass over `h`, so it is made only if asked for. */
  surface(): Float64Array;
}

/** What a kernel may already know of its columns. */
export interface ColumnSums {
  /** Each column's sum of `h`. */
  totals(): Float64Array;
  /** As `geometryOf` takes it [m]. */
  readonly lowering?: FloatArray;
}

function stackOf(grid: Grid, options: IntegralOptions, { h, D, p_surf }: ColumnInputs, sums: ColumnSums): Stack {
  const { nz } = grid;
  const { totals, lowering } = sums;
  if (options.BOUSSINESQ) {
    const bottom = lowering ? plus(D, 1, lowering) : D;
    return { nz, h, floor: D, bottom, surface: () => plus(bottom, -1, totals()) };
  }
  const bottom = plus(totals(), 1 / options.G_EARTH, p_surf);
  return { nz, h, floor: bottom, bottom, surface: () => plus(bottom, -1, totals()) };
}

function plus(first: FloatArray, factor: number, second: FloatArray): Float64Array {
  const sum = new Float64Array(first.length);
  for (let at = 0; at < sum.length; at++) sum[at] = first[at] + factor * second[at];
  return sum;
}

/** Climbs column `own` while the tops of its layers lie under the floor of `other`. */
function anchorUnderFloor(stack: Stack, own: number, other: number, face: number, out: Float32Array[]): void {
  const { nz, h, floor, bottom } = stack;
  let level = bottom[own];
  let layers = 0;
  for (let index = own + (nz - 1) * floor.length; index >= 0; index -= floor.length) {
    if (!(level > floor[other] && level - h[index] > floor[other])) break;
    level -= h[index];
    layers++;
  }
  out[0][face] = layers;
  out[1][face] = level - floor[other];
}

/** Goes down the higher column while the bottoms of its layers lie over the surface of the other. */
function anchorOverSurface(
  { h }: Stack,
  columns: number,
  higher: number,
  gap: number,
  face: number,
  out: Anchors,
): void {
  let over = gap;
  let layers = 0;
  for (let index = higher; index < h.length && over > h[index]; index += columns) {
    over -= h[index];
    layers++;
  }
  out.surfaceLayers[face] = layers;
  out.leastOver[face] = over;
}

function anchorsOf(grid: Grid, options: IntegralOptions, wet: FloatArray, stack: Stack, direction: Direction): Anchors {
  const { floorSign, atSurface } = weightingOf(options, direction);
  const { index, left, right, stride } = openFaces(grid, wet, direction);
  const parts = [...FLOOR_PARTS, ...SURFACE_PARTS];
  const out = Object.fromEntries(parts.map((part) => [part, new Float32Array(stride)])) as Anchors;
  if (floorSign > 0) {
    const [ofLeft, ofRight] = [
      [out.leftLayers, out.leftUnder],
      [out.rightLayers, out.rightUnder],
    ];
    for (let n = 0; n < index.length; n++) {
      anchorUnderFloor(stack, left[n], right[n], index[n], ofLeft);
      anchorUnderFloor(stack, right[n], left[n], index[n], ofRight);
    }
  }
  if (floorSign >= 0 && !atSurface) return out;
  const surface = stack.surface();
  for (let n = 0; n < index.length; n++) {
    const face = index[n];
    if (floorSign < 0) {
      // MOM6's old mistake measures up from the floor, so it takes in every layer.
      out.leftLayers[face] = out.rightLayers[face] = grid.nz;
      out.leftUnder[face] = stack.floor[right[n]] - surface[left[n]];
      out.rightUnder[face] = stack.floor[left[n]] - surface[right[n]];
    }
    if (!atSurface) continue;
    const step = surface[right[n]] - surface[left[n]];
    out.surfaceStep[face] = step;
    anchorOverSurface(stack, surface.length, step > 0 ? left[n] : right[n], Math.abs(step), face, out);
  }
  return out;
}

/**
 * The staged fields that overhang.wgsl reads, and those of them that these options leave unread.
 *
 * @param from Must include the names of `ColumnInputs`
 */
export function stagedOverhangs<In extends string>(
  options: IntegralOptions,
  from: readonly (In | keyof ColumnInputs)[],
  sumsOf: (inputs: Readonly<Record<In, FloatArray>> & ColumnInputs, grid: Grid) => ColumnSums = plainSums,
): { staged: Record<string, StagedField<In | keyof ColumnInputs>>; unread: string[] } {
  type Inputs = Readonly<Record<In, FloatArray>> & ColumnInputs;
  const stackIn = oncePerTile((inputs: Inputs, grid) => stackOf(grid, options, inputs, sumsOf(inputs, grid)));
  const staged: Record<string, StagedField<In | keyof ColumnInputs>> = {};
  const unread: string[] = [];
  for (const position of ["u", "v"] as const) {
    const anchors = oncePerTile((inputs: Inputs, grid) =>
      anchorsOf(grid, options, inputs.wet, stackIn(inputs, grid), position),
    );
    const { floorSign, atSurface } = weightingOf(options, position);
    for (const part of [...FLOOR_PARTS, ...SURFACE_PARTS]) {
      staged[part + SUFFIXES[position]] = {
        position,
        from,
        fill: (target, inputs, grid) => target.set(anchors(inputs, grid)[part]),
      };
    }
    const unused = [...(floorSign === 0 ? FLOOR_PARTS : []), ...(atSurface ? [] : SURFACE_PARTS)];
    unread.push(...unused.map((part) => part + SUFFIXES[position]));
  }
  return { staged, unread };
}

function plainSums({ h }: ColumnInputs, grid: Grid): ColumnSums {
  let totals: Float64Array | undefined;
  return { totals: () => (totals ??= columnTotals(grid, h)) };
}

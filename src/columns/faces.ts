// Faces of the C grid, described so that one piece of code serves both directions.

import source from "../../shaders/columns/faces.wgsl";
import missing from "../../shaders/columns/missing.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { cellIndex, cornerIndex, type Grid, OUTSIDE, uIndex, vIndex } from "../grid/grid.js";
import type { ShaderModule } from "../kernel/shader.js";

/** The direction of the flow through a face: 0 for u faces, 1 for v faces. It indexes pairs such as [u, v]. */
export type Axis = 0 | 1;
export const AXES = [0, 1] as const;

/** A field on the u faces and its partner on the v faces. */
export type Pair<Field = Float64Array> = readonly [Field, Field];

/** A grid with its land mask and its open boundaries. */
export interface Basin {
  readonly grid: Grid;
  readonly wet: Float64Array;
  /** The inputs obc_u and obc_v, if there are any open boundaries. */
  readonly segments?: Pair;
}

/** The west (axis 0) or south (axis 1) face of cell (i, j). */
export interface Face {
  readonly axis: Axis;
  readonly i: number;
  readonly j: number;
  /** Index within one level of a field on such faces. */
  readonly at: number;
  /** The length of that level. */
  readonly stride: number;
  /** The cell to the west or south, or OUTSIDE if that is land or lies beyond an open boundary. */
  readonly before: number;
  /** The cell to the east or north, likewise. */
  readonly after: number;
  /** Whether there is water on both sides. */
  readonly open: boolean;
  /** On an open boundary with water inside it, the segment's number, negative if the outside is before the face. Else 0. */
  readonly segment: number;
}

/** Index of cell (i, j), or OUTSIDE if it is land. */
export function waterCell({ grid, wet }: Basin, i: number, j: number): number {
  const cell = cellIndex(grid, i, j);
  return cell !== OUTSIDE && wet[cell] > 0 ? cell : OUTSIDE;
}

function faceIndex(grid: Grid, axis: Axis, i: number, j: number): number {
  return axis === 0 ? uIndex(grid, i, j) : vIndex(grid, i, j);
}

/** The signed number of the segment that runs through a face, over water or over land, or 0. */
export function segmentAt({ grid, segments }: Basin, axis: Axis, i: number, j: number): number {
  return segments?.[axis][faceIndex(grid, axis, i, j)] || 0;
}

export function faceAt(basin: Basin, axis: Axis, i: number, j: number): Face {
  const { grid } = basin;
  const at = faceIndex(grid, axis, i, j);
  const segment = segmentAt(basin, axis, i, j);
  const before = segment < 0 ? OUTSIDE : waterCell(basin, i - 1 + axis, j - axis);
  const after = segment > 0 ? OUTSIDE : waterCell(basin, i, j);
  return {
    axis,
    i,
    j,
    at,
    stride: faceCount(grid, axis),
    before,
    after,
    open: before !== OUTSIDE && after !== OUTSIDE,
    segment: before === OUTSIDE && after === OUTSIDE ? 0 : segment,
  };
}

/** Whether water passes through a face: between two sea cells, or across an open boundary. */
export function carriesFlow(face: Face): boolean {
  return face.open || face.segment !== 0;
}

/** Makes a face on an open boundary an open one with the cell inside on both of its sides. Others stay as they are. */
export function fromInside(face: Face): Face {
  if (face.segment === 0) return face;
  const inside = face.segment > 0 ? face.before : face.after;
  return { ...face, before: inside, after: inside, open: true };
}

/** Turns a mean over the two sides of `fromInside(face)` into that of a field which is zero beyond the boundary [1]. */
export function insideShare(face: Face): number {
  return face.segment === 0 ? 1 : 0.5;
}

/** Faces in one level. */
export function faceCount({ nx, ny }: Grid, axis: Axis): number {
  return (nx + 1 - axis) * (ny + axis);
}

/** A face of cell (i, j): the west or south one on side 0, the east or north one on side 1. */
export function faceOfCell(basin: Basin, axis: Axis, i: number, j: number, side: 0 | 1): Face {
  return faceAt(basin, axis, i + side * (1 - axis), j + side * axis);
}

/** The face of the same direction that continues this one, `step` faces to the north (u) or east (v). */
export function faceBeside(basin: Basin, { axis, i, j }: Face, step: number): Face {
  return faceAt(basin, axis, i + step * axis, j + step * (1 - axis));
}

/** The four faces of the other direction that touch this one: two of the cell before it, then two of the cell after. */
export function crossFaces(basin: Basin, { axis, i, j }: Face): readonly [Face, Face, Face, Face] {
  const other = axis === 0 ? 1 : 0;
  return [
    faceOfCell(basin, other, i - other, j - axis, 0),
    faceOfCell(basin, other, i - other, j - axis, 1),
    faceOfCell(basin, other, i, j, 0),
    faceOfCell(basin, other, i, j, 1),
  ];
}

/** Index of the corner at the south or west end of a face (0), or at its other end (1). */
export function faceEnd(grid: Grid, { axis, i, j }: Face, end: 0 | 1): number {
  return cornerIndex(grid, i + end * axis, j + end * (1 - axis));
}

/** A face's value in level k, taken as zero if the face is closed, whatever the field holds there. */
export function openValue(fields: Pair, face: Face, k: number): number {
  return carriesFlow(face) ? fields[face.axis][k * face.stride + face.at] : 0;
}

/** Visits the u faces, then the v faces, closed ones included. */
export function forEachFace(basin: Basin, visit: (face: Face) => void): void {
  const { nx, ny } = basin.grid;
  for (const axis of AXES) {
    for (let j = 0; j < ny + axis; j++) {
      for (let i = 0; i < nx + 1 - axis; i++) visit(faceAt(basin, axis, i, j));
    }
  }
}

export function forEachOpenFace(basin: Basin, visit: (face: Face) => void): void {
  forEachFace(basin, (face) => face.open && visit(face));
}

/** Visits the open faces, and those on open boundaries as `fromInside` gives them. */
export function forEachFlowingFace(basin: Basin, visit: (face: Face) => void): void {
  forEachFace(basin, (face) => carriesFlow(face) && visit(fromInside(face)));
}

/** Stores a value in whichever field of a pair of outputs the face belongs to, if that one is wanted. */
export function putFace(fields: Pair<Float64Array | undefined>, face: Face, k: number, value: number): void {
  const field = fields[face.axis];
  if (field) field[k * face.stride + face.at] = value;
}

/** The twins of these functions. They read the inputs `wet`, `obc_u` and `obc_v`. */
export const facesShader: ShaderModule = { source, imports: [finite, missing] };

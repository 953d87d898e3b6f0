import { InputError } from "../../errors.js";
import { blockShape, blocksTouching, overlapOf, sizeOf } from "../../formats/dataset/slab.js";
import type { Slab } from "../../formats/dataset/types.js";
import { fieldShape, type Grid, type Levels, type Placement } from "../../grid/grid.js";
import type { FieldSpec } from "../../kernel/kernel.js";
import { entry } from "../../mention.js";
import { oriented, spreadOver } from "./arrange.js";
import { type Edges, withFirstFaces } from "./faces.js";
import { type Axis, type AxisKind, describeAxes, type Field, shapeOf, wholeOf } from "./field.js";

/** A field found for an input of a kernel. */
export interface PlacedField {
  readonly name: string;
  readonly placement: Placement & Pick<FieldSpec, "metric">;
  readonly field: Field;
}

/** As much of one step as is computed at a time. Its boxes are in the axes of the whole. */
export interface Part {
  readonly grid: Grid;
  /** The box to read and compute. */
  box(placement: Placement): Slab;
  /** The part of that box in which the results are right. */
  kept(placement: Placement): Slab;
}

export interface Cutting {
  /** The cells of a part, roughly. */
  readonly cells: number;
  /** Whether the parts must follow one another in the order of the cells. */
  readonly inOrder: boolean;
  /** For a table: only its rows from the first up to the end. */
  readonly rows?: readonly [first: number, end: number];
}

/** How the fields of a job lie in its files and in the arrays of its kernels. */
export interface Layout {
  readonly grid: Grid;
  /** Where each point stands alone, and `grid` is one row: the field whose dimensions the outputs keep. */
  readonly points?: { readonly lead: Field; readonly verticalAxis: number };
  /** The field as the kernel takes it: on `axesOf` its placement, unless it is one number. Other shapes throw. */
  place(input: PlacedField): Field;
  /** The dimensions of an output. */
  axesOf(placement: Placement): readonly Axis[];
  parts(cutting: Cutting): Part[];
}

const LEVEL_NAMES: Record<Levels, string> = { layer: "zl", interface: "zi", band: "band" };

function sizeOfField({ axes }: Field): number {
  return sizeOf(shapeOf(axes));
}

/**
 * For kernels that treat each point alone: the inputs may have any dimensions, and the outputs keep them.
 * @param needsColumns Whether a kernel looks up and down, as along a cast
 */
export function pointLayout(inputs: readonly PlacedField[], needsColumns: boolean): Layout {
  const fields = inputs.map(({ field }) => field);
  if (fields.length === 0) throw new InputError("No input comes from the files. Give a file with at least one.");
  const lead = fields.reduce((largest, field) => (sizeOfField(field) > sizeOfField(largest) ? field : largest));
  const empty = fields.find((field) => sizeOfField(field) === 0);
  if (empty) throw new InputError(`${empty.origin} is empty: its dimensions are ${describeAxes(empty.axes)}.`);
  const shape = shapeOf(lead.axes);
  const rowOf = (nx: number): Grid => ({ nx, ny: 1, nz: 1, bands: 1, periodicX: false, periodicY: false });
  const levelAxis = lead.axes.findLastIndex(({ kind }) => kind === "level");
  const verticalAxis = levelAxis < 0 && needsColumns ? shape.length - 1 : levelAxis;
  return {
    grid: rowOf(sizeOf(shape)),
    points: { lead, verticalAxis },
    place: ({ field }) =>
      sizeOfField(field) === 1 && sizeOfField(lead) > 1
        ? { ...field, axes: [], read: (step) => field.read(step) }
        : spreadOver(field, lead),
    axesOf: () => lead.axes,
    parts({ cells, inOrder, rows }) {
      const wanted = rows ? { start: [rows[0]], count: [rows[1] - rows[0]] } : wholeOf(lead.axes);
      // Columns stay whole, since the pressure in a layer is the weight of all above it.
      const depth = shape[verticalAxis] ?? 1;
      const flat = shape.map((length, axis) => (axis === verticalAxis ? 1 : length));
      const block = blockShape(flat, (lead.table?.blockRows ?? cells) / depth).map((length, axis) =>
        axis === verticalAxis || (inOrder && verticalAxis >= 0 && axis > verticalAxis) ? shape[axis] : length,
      );
      return Array.from(blocksTouching(wanted, block, shape), (box) => ({
        grid: rowOf(sizeOf(box.count)),
        box: () => box,
        kept: () => overlapOf(box, wanted),
      }));
    },
  };
}

/**
 * For kernels with layers or faces: a C grid, with MOM6's names for its dimensions.
 * @param halo How many rows away the results depend on; Infinity if the grid must stay whole
 */
export function gridLayout(inputs: readonly PlacedField[], edges: Edges, halo: number): Layout {
  const sized = inputs.filter(({ field }) => field.axes.length > 0);
  const first = (test: (placement: Placement) => boolean): PlacedField | undefined =>
    sized.find(({ name, placement }) => name === "h" && test(placement)) ??
    sized.find(({ placement }) => test(placement));
  const lead = first(({ position = "cell" }) => position === "cell");
  if (!lead) throw new InputError("No input at cell centres, such as h, comes from the files, so there is no grid.");
  const lengths = (input?: PlacedField): number[] => (input ? storedShape(input) : [1, 1, 1]);
  const layered = first(({ levels }) => levels === "layer");
  const banded = first(({ levels }) => levels === "band");
  const [, ny, nx] = lengths(lead);
  const { periodicX, periodicY, tripolar } = edges;
  const grid: Grid = { nx, ny, nz: lengths(layered)[0], bands: lengths(banded)[0], periodicX, periodicY, tripolar };
  if (tripolar && (nx % 2 === 1 || !periodicX || periodicY)) {
    throw new InputError(
      `TRIPOLAR_N needs an even number of columns, REENTRANT_X and no REENTRANT_Y, but ${lead.field.origin} is ` +
        `${describeAxes(lead.field.axes)}. For a part of such a grid, pass ${entry("set", "TRIPOLAR_N", "False")}.`,
    );
  }
  const axesOf = (placement: Placement): Axis[] => gridAxes(grid, placement);
  return {
    grid,
    axesOf,
    place(input) {
      const { name, placement, field } = input;
      if (field.axes.length === 0) return field;
      if (fits(storedShape(input), grid, placement))
        return withFirstFaces(oriented(field, kindsOf(placement)), axesOf(placement), placement, edges);
      const witness = (placement.levels === "band" ? banded : placement.levels && layered) || lead;
      throw new InputError(
        `${field.origin} has the dimensions ${describeAxes(field.axes)}, but as ${name} it should have ` +
          `${describeAxes(axesOf(placement))} to match ${witness.field.origin}, ${describeAxes(witness.field.axes)}.`,
        { code: "mismatch", file: field.file, input: name },
      );
    },
    parts({ cells, inOrder }) {
      // A band is thick enough to hold the rows across a fold, and to keep the halo's share small.
      const rows = inOrder || periodicY ? ny : Math.max(cells / (nx * grid.nz), 8 * halo, 4);
      const bands = Math.max(1, Math.round(ny / rows));
      const height = Math.ceil(ny / bands);
      return Array.from({ length: Math.ceil(ny / height) }, (_, band) =>
        bandOf(grid, band * height, Math.min(ny, (band + 1) * height), halo),
      );
    },
  };
}

/** The rows from `first` up to `end`. The faces on its north side are the next band's, unless it is the last. */
function bandOf(grid: Grid, first: number, end: number, halo: number): Part {
  const [south, north] = [Math.max(0, first - halo), Math.min(grid.ny, end + halo)];
  const rowsOf = (placement: Placement, from: number, to: number, withLastFace: boolean): Slab => {
    const axes = gridAxes(grid, placement);
    const { start, count } = wholeOf(axes);
    const y = axes.findIndex(({ kind }) => kind === "y");
    if (y < 0) return { start, count };
    return { start: start.with(y, from), count: count.with(y, to - from + (withLastFace ? count[y] - grid.ny : 0)) };
  };
  return {
    grid: { ...grid, ny: north - south, tripolar: grid.tripolar && north === grid.ny },
    box: (placement) => rowsOf(placement, south, north, true),
    kept: (placement) => rowsOf(placement, first, end, end === grid.ny),
  };
}

function kindsOf({ position, levels }: Placement): AxisKind[] {
  return [...(levels ? (["level"] as const) : []), ...(position === "none" ? [] : (["y", "x"] as const))];
}

/** Levels, rows and columns, as the file has them. */
function storedShape({ field, placement }: PlacedField): number[] {
  const { axes } = oriented(field, kindsOf(placement));
  return ["level", "y", "x"].map((kind) => axes.find((axis) => axis.kind === kind)?.length ?? 1);
}

/** Whether a shape is the placement's own, or lacks only the faces on the west or south edge. */
function fits([levels, rows, columns]: readonly number[], grid: Grid, placement: Placement): boolean {
  const wanted = fieldShape(grid, placement);
  return (
    levels === wanted[0] && (rows === wanted[1] || rows === grid.ny) && (columns === wanted[2] || columns === grid.nx)
  );
}

function gridAxes(grid: Grid, placement: Placement): Axis[] {
  const [levels, rows, columns] = fieldShape(grid, placement);
  const axes: Record<AxisKind, Axis> = {
    level: { name: LEVEL_NAMES[placement.levels ?? "layer"], length: levels, kind: "level" },
    y: { name: rows > grid.ny ? "yq" : "yh", length: rows, kind: "y", isFace: rows > grid.ny },
    x: { name: columns > grid.nx ? "xq" : "xh", length: columns, kind: "x", isFace: columns > grid.nx },
  };
  return kindsOf(placement).map((kind) => axes[kind]);
}

import { InputError } from "../../errors.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import { fieldShape, type Grid, type Levels, type Placement } from "../../grid/grid.js";
import { oriented, spreadOver } from "./arrange.js";
import { withFirstFaces, withFoldRows } from "./faces.js";
import { type Axis, type AxisKind, describeAxes, type Field } from "./field.js";

/** A field found for an input of a kernel. */
export interface PlacedField {
  readonly name: string;
  readonly placement: Placement;
  readonly field: Field;
}

/** How the fields of a job lie in its files and in the arrays of its kernels. */
export interface Layout {
  /** The grid to compute on. */
  readonly grid: Grid;
  /** Whether each point stands alone, so that `grid` is one row. */
  readonly isPointwise: boolean;
  /** Rows of `grid` that lie across a tripolar fold, and are not written. */
  readonly foldRows: number;
  /** The field as the kernel takes it. It throws if the shapes do not agree. */
  place(input: PlacedField): Field;
  /** The dimensions of an output. */
  axesOf(placement: Placement): readonly Axis[];
}

export interface Edges extends Pick<Grid, "periodicX" | "periodicY"> {
  /** How many rows across a tripolar fold the kernels reach; 0 without one. */
  readonly foldRows: number;
}

const LEVEL_NAMES: Record<Levels, string> = { layer: "zl", interface: "zi", band: "band" };

function sizeOfField({ axes }: Field): number {
  return sizeOf(axes.map(({ length }) => length));
}

/** For kernels that treat each point alone: the inputs may have any dimensions, and the outputs keep them. */
export function pointLayout(inputs: readonly PlacedField[]): Layout {
  const fields = inputs.map(({ field }) => field);
  if (fields.length === 0) throw new InputError("No input comes from the files. Give a file with at least one.");
  const lead = fields.reduce((largest, field) => (sizeOfField(field) > sizeOfField(largest) ? field : largest));
  const empty = fields.find((field) => sizeOfField(field) === 0);
  if (empty) throw new InputError(`${empty.origin} is empty: its dimensions are ${describeAxes(empty.axes)}.`);
  return {
    grid: { nx: sizeOfField(lead), ny: 1, nz: 1, bands: 1, periodicX: false, periodicY: false },
    isPointwise: true,
    foldRows: 0,
    place: ({ field }) => (sizeOfField(field) === 1 ? field : spreadOver(field, lead)),
    axesOf: () => lead.axes,
  };
}

/** For kernels with layers or faces: a C grid, with MOM6's names for its dimensions. */
export function gridLayout(inputs: readonly PlacedField[], { foldRows, ...periodicity }: Edges): Layout {
  const sized = inputs.filter(({ field }) => field.axes.length > 0);
  const first = (test: (placement: Placement) => boolean): PlacedField | undefined =>
    sized.find(({ name, placement }) => name === "h" && test(placement)) ??
    sized.find(({ placement }) => test(placement));
  const lead = first(({ position = "cell" }) => position === "cell");
  if (!lead) throw new InputError("No input at cell centres, such as h, comes from the files, so there is no grid.");
  const lengths = (input?: PlacedField): number[] => (input ? shapeOf(input) : [1, 1, 1]);
  const layered = first(({ levels }) => levels === "layer");
  const banded = first(({ levels }) => levels === "band");
  const [, ny, nx] = lengths(lead);
  const grid: Grid = { nx, ny, nz: lengths(layered)[0], bands: lengths(banded)[0], ...periodicity };
  if (foldRows > 0 && (nx % 2 === 1 || !grid.periodicX || grid.periodicY || ny < foldRows)) {
    throw new InputError(
      `TRIPOLAR_N needs an even number of columns, REENTRANT_X and no REENTRANT_Y, but ${lead.field.origin} is ` +
        `${describeAxes(lead.field.axes)}. For a part of such a grid, pass --set TRIPOLAR_N=False.`,
    );
  }
  const axesOf = (placement: Placement): Axis[] => gridAxes(grid, placement);
  return {
    grid: { ...grid, ny: ny + foldRows },
    isPointwise: false,
    foldRows,
    axesOf,
    place(input) {
      const { name, placement, field } = input;
      if (field.axes.length === 0) return field;
      const shape = shapeOf(input);
      if (!fits(shape, grid, placement)) {
        const witness = (placement.levels === "band" ? banded : placement.levels && layered) || lead;
        throw new InputError(
          `${field.origin} has the dimensions ${describeAxes(field.axes)}, but as ${name} it should have ` +
            `${describeAxes(axesOf(placement))} to match ${witness.field.origin}, ${describeAxes(witness.field.axes)}.`,
        );
      }
      const ordered = oriented(field, kindsOf(placement));
      return {
        ...ordered,
        async read(step) {
          const values = withFirstFaces(name, await ordered.read(step), shape, grid, placement);
          return withFoldRows(name, values, grid, placement, foldRows);
        },
      };
    },
  };
}

function kindsOf({ position, levels }: Placement): AxisKind[] {
  return [...(levels ? (["level"] as const) : []), ...(position === "none" ? [] : (["y", "x"] as const))];
}

/** Levels, rows and columns, as the file has them. */
function shapeOf({ field, placement }: PlacedField): number[] {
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
    y: { name: rows > grid.ny ? "yq" : "yh", length: rows, kind: "y" },
    x: { name: columns > grid.nx ? "xq" : "xh", length: columns, kind: "x" },
  };
  return kindsOf(placement).map((kind) => axes[kind]);
}

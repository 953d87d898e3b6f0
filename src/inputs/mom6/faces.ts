// A model without symmetric memory stores only the east and north face of each cell.
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { FieldSpec } from "../../kernel/kernel.js";
import { type Axis, emptyLike, type Field, wholeOf } from "./field.js";

export interface Edges {
  readonly periodicX: boolean;
  readonly periodicY: boolean;
  readonly tripolar: boolean;
  /** Whether the model has open boundaries, where a flow that the files leave out is unknown and not zero. */
  readonly mayBeOpen: boolean;
}

type Kind = Pick<FieldSpec, "metric" | "position">;

/**
 * The field with the faces on the west and south edges, if it lacks them. A slab must hold whole rows, and all of them
 * if the grid is periodic in y.
 *
 * @param axes Those that it should have. They end in y and x, as its own do.
 */
export function withFirstFaces(field: Field, axes: readonly Axis[], kind: Kind, edges: Edges): Field {
  const y = axes.length - 2;
  const [south, west] = [y, y + 1].map((axis) => (y < 0 ? 0 : axes[axis].length - field.axes[axis].length));
  if (south + west === 0) return { ...field, axes };
  return {
    ...field,
    axes,
    async read(step, { start, count } = wholeOf(axes)) {
      const lacksRow = start[y] === 0 ? south : 0;
      const stored: Slab = {
        start: start.with(y, start[y] + lacksRow - south),
        count: count.with(y, count[y] - lacksRow).with(y + 1, count[y + 1] - west),
      };
      const values = await field.read(step, stored);
      const [rows, columns] = count.slice(y);
      const levels = y === 0 ? 1 : count[0];
      const result = emptyLike(values, levels * rows * columns);
      for (let k = 0, from = 0; k < levels; k++) {
        const level = result.subarray(k * rows * columns, (k + 1) * rows * columns);
        for (let j = lacksRow; j < rows; j++, from += columns - west) {
          level.set(values.subarray(from, from + columns - west), j * columns + west);
          if (west) fillFirst(level, j * columns, 1, columns - 1, edges.periodicX, kind, edges);
        }
        for (let i = 0; lacksRow && i < columns; i++)
          fillFirst(level, i, columns, rows - 1, edges.periodicY, kind, edges);
      }
      return result;
    },
  };
}

/**
 * Fills face 0 of a line from faces 1 to `last`. If the line is periodic it is the last. On a closed edge a flow is
 * zero and a metric repeats its neighbour, but one at corners, the Coriolis parameter, enters the drag and is
 * extrapolated.
 */
function fillFirst(
  values: FloatArray,
  at: number,
  stride: number,
  last: number,
  isPeriodic: boolean,
  { metric, position }: Kind,
  { mayBeOpen }: Edges,
): void {
  const face = (index: number): number => values[at + index * stride];
  if (isPeriodic) values[at] = face(last);
  else if (!metric) values[at] = mayBeOpen ? NaN : 0;
  else values[at] = position === "corner" && last >= 3 ? 3 * (face(1) - face(2)) + face(3) : face(1);
}

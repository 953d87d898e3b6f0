import { InputError } from "../errors.js";
import { axisOf, findAxes } from "../formats/cf/axes.js";
import { readValues } from "../formats/cf/decode.js";
import { slabOf } from "../formats/dataset/slab.js";
import type { Dataset, Variable } from "../formats/dataset/types.js";
import type { MapGrid } from "./cells.js";

/** The horizontal grid of a variable in a file. */
export interface FileGrid extends MapGrid {
  /** The names of its dimensions along x and along y. */
  readonly dimensions: readonly [x: string, y: string];
}

/** Finds where a variable's values lie: by longitude and latitude, else by its other coordinates, else by index. */
export async function readMapGrid(dataset: Dataset, variable: Variable): Promise<FileGrid> {
  const { longitude, latitude, timeDimension, verticalDimension } = findAxes(dataset, variable);
  const horizontal = ({ dimensions }: Variable): string[] =>
    dimensions.filter((name) => name !== timeDimension && name !== verticalDimension);
  const [alongX, alongY] = [longitude, latitude].map((coordinate) => (coordinate ? horizontal(coordinate) : []));
  const rectilinear = alongX.length === 1 && alongY.length === 1;
  const curvilinear = alongX.length === 2 && String(alongX) === String(alongY);
  const [yName, xName] = rectilinear ? [alongY[0], alongX[0]] : curvilinear ? alongX : horizontal(variable).slice(-2);
  if (xName === undefined || xName === yName) {
    throw new InputError(
      `${variable.file}: ${variable.name} has the dimensions (${variable.dimensions.join(", ")}), ` +
        "but a map needs two horizontal ones.",
    );
  }
  const [xAxis, yAxis] = [xName, yName].map((name) => variable.dimensions.indexOf(name));
  const [nx, ny] = [variable.shape[xAxis], variable.shape[yAxis]];
  if (nx * ny === 0) throw new InputError(`${variable.file}: ${variable.name} is empty.`);
  const shape = { nx, ny, transposed: xAxis < yAxis, dimensions: [xName, yName] as const };
  const read = (coordinate: Variable): Promise<ArrayLike<number>> =>
    readValues(coordinate, slabOf(coordinate, timeDimension ? { [timeDimension]: 0 } : {}));

  const [x, y] =
    longitude && latitude && (rectilinear || curvilinear)
      ? await Promise.all([longitude, latitude].map(read))
      : await facePositions(dataset, shape);
  if (x && y && isUsable(x, y, rectilinear)) return { ...shape, x, y, geographic: true };
  return {
    ...shape,
    x: await plainAxis(dataset, xName, nx),
    y: await plainAxis(dataset, yName, ny),
    geographic: false,
  };
}

/** Idealised models put any numbers in their coordinates. A curvilinear grid may have gaps. */
function isUsable(x: ArrayLike<number>, y: ArrayLike<number>, rectilinear: boolean): boolean {
  const [longitudes, latitudes] = [x, y].map((values) => Float64Array.from(values).filter(Number.isFinite));
  const whole = longitudes.length === x.length && latitudes.length === y.length;
  const onEarth = latitudes.every((value) => Math.abs(value) <= 90.001) && longitudes.every((v) => Math.abs(v) <= 720);
  return onEarth && (whole || (!rectilinear && latitudes.length > 0));
}

async function plainAxis(dataset: Dataset, name: string, length: number): Promise<ArrayLike<number>> {
  const coordinate = dataset.variables.get(name);
  if (coordinate && String(coordinate.dimensions) === name && !["char", "string"].includes(coordinate.type)) {
    const values = await readValues(coordinate);
    if (values.every(Number.isFinite)) return values;
  }
  return Array.from({ length }, (_, index) => index);
}

/** Longitudes and latitudes of faces or corners that have none of their own, from those of the cells between them. */
async function facePositions(dataset: Dataset, faces: Omit<FileGrid, "x" | "y" | "geographic">): Promise<number[][]> {
  const { nx, ny, dimensions } = faces;
  const between = ({ dimensions: [yName, xName], shape }: Variable): boolean =>
    shape.length === 2 &&
    (xName === dimensions[0] || shape[1] === nx - 1) &&
    (yName === dimensions[1] || shape[0] === ny - 1);
  const centres = ["longitude", "latitude"].flatMap(
    (axis) => [...dataset.variables.values()].find((other) => axisOf(other) === axis && between(other)) ?? [],
  );
  return Promise.all(centres.map(async (each) => stagger(await readValues(each), each.shape, nx, ny)));
}

/** Moves positions [degrees] half a cell along each axis that has one more point, extending them at the edges. */
function stagger(centres: ArrayLike<number>, [rows, columns]: readonly number[], nx: number, ny: number): number[] {
  const slope = (at: number, index: number, count: number, stride: number): number => {
    const change = index > 0 ? centres[at] - centres[at - stride] : count > 1 ? centres[at + stride] - centres[at] : 1;
    return change - 360 * Math.round(change / 360);
  };
  return Array.from({ length: nx * ny }, (_, point) => {
    const [i, j] = [point % nx, Math.floor(point / nx)];
    const [column, row] = [Math.min(i, columns - 1), Math.min(j, rows - 1)];
    const at = row * columns + column;
    const eastward = nx > columns ? (i - column - 0.5) * slope(at, column, columns, 1) : 0;
    return centres[at] + eastward + (ny > rows ? (j - row - 0.5) * slope(at, row, rows, columns) : 0);
  });
}

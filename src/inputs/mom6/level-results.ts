// The coordinates of results on depth levels, and the part of them that lies under the sea floor.
import { cellIndex, type FloatArray, type Grid, OUTSIDE } from "../../grid/grid.js";
import { pressureForce } from "../../pressure-force/index.js";
import { type Axis, wholeField } from "./field.js";
import type { Box } from "./level-box.js";
import type { Model } from "./model.js";

/** Layers no thicker lie under the sea floor [m]. */
const UNDER_FLOOR = 0.01;

export function axesOf([levels, rows, columns]: readonly number[]): Axis[] {
  return [
    { name: "zl", length: levels, kind: "level" },
    { name: "y", length: rows, kind: "y" },
    { name: "x", length: columns, kind: "x" },
  ];
}

export function presentCoordinates({ catalog }: Model, { lon, lat, depth, nx }: Box, grid: Grid): void {
  const fix = (name: string, unit: string, standard_name: string, axes: Axis[], values: readonly number[]): void => {
    const attributes = { standard_name, ...(unit === "m" && { positive: "down" }) };
    const field = { origin: `the ${standard_name}s`, unit, axes, attributes };
    catalog.fix(
      name,
      wholeField(field, async () => Float64Array.from(values)),
    );
  };
  // Longitudes that pass through 0 or 180 are made to rise throughout, as a coordinate must.
  const eastward = lon.map((value) => (value < lon[0] ? value + 360 : value));
  const northward = between(lat).map((value) => Math.max(-90, Math.min(90, value)));
  const lines = { ...(!nx && { xh: eastward, xq: between(eastward), yh: lat, yq: northward }), zl: depth };
  for (const [name, values] of Object.entries(lines)) {
    const [unit, word] = { x: ["degrees_east", "longitude"], y: ["degrees_north", "latitude"] }[name[0]] ?? [
      "m",
      "depth",
    ];
    fix(name, unit, word, [{ name, length: values.length }], values);
  }
  const cells = axesOf([1, grid.ny, grid.nx]).slice(1);
  fix("geolon", "degrees_east", "longitude", cells, nx ? lon : lat.flatMap(() => eastward));
  fix("geolat", "degrees_north", "latitude", cells, nx ? lat : lat.flatMap((value) => lon.map(() => value)));
}

/** The faces between centres, and half a step beyond each end. */
function between(centres: readonly number[]): number[] {
  const last = centres.length - 1;
  const padded = [2 * centres[0] - centres[1], ...centres, 2 * centres[last] - centres[last - 1]];
  return padded.slice(1).map((value, index) => (value + padded[index]) / 2);
}

/** The layers under the sea floor only fill the grid, so what is computed in and beside them is blanked. */
export function blankUnderFloor(results: Readonly<Record<string, FloatArray>>, h: FloatArray, grid: Grid): void {
  for (const [name, { position, levels }] of Object.entries(pressureForce.outputs)) {
    const [west, south] = [Number(position === "u"), Number(position === "v")];
    const values = levels === "layer" ? results[name] : undefined;
    for (let k = 0, at = 0; values && k < grid.nz; k++) {
      const holdsWater = (cell: number): boolean => cell !== OUTSIDE && h[k * grid.nx * grid.ny + cell] > UNDER_FLOOR;
      for (let j = 0; j < grid.ny + south; j++) {
        for (let i = 0; i < grid.nx + west; i++, at++) {
          if (!holdsWater(cellIndex(grid, i, j)) || !holdsWater(cellIndex(grid, i - west, j - south))) values[at] = NaN;
        }
      }
    }
  }
}

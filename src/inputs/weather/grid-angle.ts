import { readValues } from "../../formats/cf/decode.js";
import { stridesOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Variable } from "../../formats/dataset/types.js";
import { RADIANS_PER_DEGREE } from "./fields.js";

/** The attribute that says where a variable comes from, if not from the file. */
export const ORIGIN = "halocline_origin";

/** Second-order differences, as steps along x with their weights. Rows curve, so first order would turn the edges. */
// biome-ignore format: one stencil a line
const [CENTRED, FORWARD, BACKWARD] = [
  [[1, 1], [-1, -1]],
  [[1, 4], [2, -1]],
  [[-1, -4], [-2, 1]],
];

/**
 * The cosine and sine of the angle from east to a curvilinear grid's x axis, counter-clockwise, as variables named
 * `grid_cos` and `grid_sin`. They come from the positions of each cell's neighbours along x.
 */
export function gridAngleVariables(latitude: Variable, longitude: Variable): Variable[] {
  const { dimensions, shape, file } = latitude;
  const named = dimensions.findIndex((name) => /^(west_east|x|rlon|i)$/i.test(name));
  const x = named < 0 ? dimensions.length - 1 : named;
  if (shape[x] < 3 || String(longitude.dimensions) !== String(dimensions)) return [];
  return Object.entries({ grid_cos: Math.cos, grid_sin: Math.sin }).map(([name, ratio]) => ({
    name,
    file,
    dimensions,
    shape,
    type: "float64",
    attributes: { [ORIGIN]: `worked out from ${latitude.name} and ${longitude.name}` },
    async read({ start, count } = wholeSlab(shape)) {
      const rows = { start: start.with(x, 0), count: count.with(x, shape[x]) };
      const [lat, lon] = await Promise.all([readValues(latitude, rows), readValues(longitude, rows)]);
      const stride = stridesOf(rows.count)[x];
      const values: number[] = [];
      for (let at = 0; at < lat.length; at++) {
        const i = Math.floor(at / stride) % shape[x];
        if (i < start[x] || i >= start[x] + count[x]) continue;
        let [east, north] = [0, 0];
        for (const [step, weight] of i === 0 ? FORWARD : i === shape[x] - 1 ? BACKWARD : CENTRED) {
          const neighbour = at + step * stride;
          const offset = offsetFrom(lat[at], lat[neighbour], lon[neighbour] - lon[at]);
          east += weight * offset[0];
          north += weight * offset[1];
        }
        values.push(ratio(Math.atan2(north, east)));
      }
      return Float64Array.from(values);
    },
  }));
}

/** How far a neighbour lies to the east and north, in the plane that touches a unit sphere at a point [1]. */
function offsetFrom(lat: number, neighbourLat: number, lonStep: number): [east: number, north: number] {
  const [from, to, step] = [lat, neighbourLat, lonStep].map((degrees) => degrees * RADIANS_PER_DEGREE);
  return [
    Math.cos(to) * Math.sin(step),
    Math.cos(from) * Math.sin(to) - Math.sin(from) * Math.cos(to) * Math.cos(step),
  ];
}

// The Lambert conformal conic projection, on a sphere or an ellipsoid.
import { Damage } from "./faults.js";
import { checkShape, RADIAN, SCANNING } from "./meshes.js";
import type { Mesh } from "./types.js";

export interface Lambert {
  readonly rows: number;
  readonly columns: number;
  /** The latitude and longitude of the first point [degrees]. */
  readonly first: readonly [number, number];
  /** The meridian that is parallel to the y axis [degrees]. */
  readonly meridian: number;
  /** Where the cone cuts the earth [degrees]. */
  readonly parallels: readonly [number, number];
  /** Along x and y [m]. */
  readonly spacing: readonly [number, number];
  /** The earth's equatorial and polar radii [m]. */
  readonly radii: readonly [number, number];
  readonly scanning: number;
}

export function lambertMesh(definition: Lambert): Mesh {
  const { rows, columns, first, meridian, parallels, spacing, radii, scanning } = definition;
  checkShape([rows, columns], scanning);
  const eccentricity = Math.sqrt(1 - (radii[1] / radii[0]) ** 2);
  const flattened = (latitude: number): number => eccentricity * Math.atanh(eccentricity * Math.sin(latitude));
  const isometric = (latitude: number): number => Math.atanh(Math.sin(latitude)) - flattened(latitude);
  const circle = (latitude: number): number =>
    (radii[0] * Math.cos(latitude)) / Math.sqrt(1 - (eccentricity * Math.sin(latitude)) ** 2);

  // Distances from the cone's apex take the sign of the cone's constant, which is negative in the south.
  const [one, other] = parallels.map((latitude) => latitude * RADIAN);
  const cone =
    one === other ? Math.sin(one) : Math.log(circle(one) / circle(other)) / (isometric(other) - isometric(one));
  const toEquator = (circle(one) * Math.exp(cone * isometric(one))) / cone;
  const toFirst = toEquator * Math.exp(-cone * isometric(first[0] * RADIAN));
  const fromMeridian = first[1] - meridian - 360 * Math.round((first[1] - meridian) / 360);
  const x0 = toFirst * Math.sin(cone * fromMeridian * RADIAN);
  const y0 = -toFirst * Math.cos(cone * fromMeridian * RADIAN);
  if (!Number.isFinite(x0 + y0)) throw new Damage("has a Lambert projection that cannot be");
  const dx = scanning & SCANNING.westward ? -spacing[0] : spacing[0];
  const dy = scanning & SCANNING.northward ? spacing[1] : -spacing[1];

  const atPoints = (of: (x: number, y: number) => number): Float64Array => {
    const values = new Float64Array(rows * columns);
    for (let row = 0, at = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) values[at++] = of(x0 + column * dx, y0 + row * dy);
    return values;
  };
  const angleAt = (x: number, y: number): number => Math.atan2(x / cone, -y / cone);
  const latitudeAt = (x: number, y: number): number => {
    const target = Math.log(Math.abs(toEquator) / Math.hypot(x, y)) / cone;
    let latitude = Math.atan(Math.sinh(target));
    // Each pass gains two digits.
    for (let pass = 0; pass < 6 && eccentricity > 0; pass++)
      latitude = Math.atan(Math.sinh(target + flattened(latitude)));
    return latitude / RADIAN;
  };
  return {
    key: JSON.stringify([rows, columns, first, meridian, parallels, radii, dx, dy]),
    shape: [rows, columns],
    hasAxes: false,
    latitudes: () => atPoints(latitudeAt),
    longitudes: () => atPoints((x, y) => meridian + angleAt(x, y) / cone / RADIAN),
    turning: () => atPoints(angleAt),
  };
}

// Where points lie in a grid of latitudes and longitudes: the four corners around each, and its place among them.
import type { FloatArray } from "../../grid/grid.js";
import { firstNotBelow } from "./match-times.js";

/** Positions [degrees], one pair for each point. */
export interface Points {
  readonly lat: FloatArray;
  readonly lon: FloatArray;
}

export interface Stencils {
  /** Four for each point, as row * nx + column: the first, the next along x, the next along y, the last. -1 outside. */
  readonly corners: Int32Array;
  /** Two for each point: how far it lies along x and y, from 0 to 1. */
  readonly shares: Float32Array;
}

/** A point this near to a row or a column is on it, which allows for positions in float32 [degrees]. */
const ON_LINE = 5e-5;
/** Beyond this latitude, cells are straight on a polar map and not in latitude and longitude [degrees]. */
const POLAR = 75;

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

function emptyStencils({ lat }: Points): Stencils {
  return { corners: new Int32Array(4 * lat.length).fill(-1), shares: new Float32Array(2 * lat.length) };
}

/** For a grid with one latitude a row and one longitude a column, each in any order. */
export function regularStencils(grid: Points, points: Points): Stencils {
  const stencils = emptyStencils(points);
  const nx = grid.lon.length;
  const [row, column] = [axisFinder(grid.lat, false), axisFinder(grid.lon, true)];
  for (let at = 0; at < points.lat.length; at++) {
    const [y, x] = [row(points.lat[at]), column(points.lon[at])];
    if (!y || !x) continue;
    for (let n = 0; n < 4; n++) stencils.corners[4 * at + n] = y[n >> 1] * nx + x[n & 1];
    stencils.shares[2 * at] = x[2];
    stencils.shares[2 * at + 1] = y[2];
  }
  return stencils;
}

function axisFinder(
  given: FloatArray,
  isLongitude: boolean,
): (at: number) => [from: number, to: number, share: number] | undefined {
  const turn = (degrees: number): number => (isLongitude ? degrees - 360 * Math.floor(degrees / 360) : degrees);
  const order = [...given.keys()]
    .filter((i) => !Number.isNaN(given[i]))
    .sort((a, b) => turn(given[a]) - turn(given[b]));
  const values = order.map((i) => turn(given[i]));
  let widest = Infinity;
  if (isLongitude) {
    values.push(values[0] + 360);
    values.unshift(values[values.length - 2] - 360);
    order.push(order[0]);
    order.unshift(order[order.length - 2]);
    // Around the globe, a regional grid leaves one gap that is much wider than its others.
    const gaps = values
      .slice(2)
      .map((value, i) => value - values[i + 1])
      .sort((a, b) => b - a);
    widest = 1.5 * (gaps[1] ?? 0);
  }
  return (position) => {
    const at = turn(position);
    const next = firstNotBelow(values, at - ON_LINE);
    if (values[next] <= at + ON_LINE) return [order[next], order[next], 0];
    const gap = values[next] - values[next - 1];
    return gap <= widest ? [order[next - 1], order[next], (at - values[next - 1]) / gap] : undefined;
  };
}

/** For a grid with a position in each cell. It may close on itself along x, and fold along its last row. */
export function curvilinearStencils({ lat, lon }: Points, nx: number, points: Points): Stencils {
  const stencils = emptyStencils(points);
  const visit = pointsInBoxes(points);
  const ny = lat.length / nx;
  const [xs, ys] = [new Float64Array(4), new Float64Array(4)];
  const search = (...corners: number[]): void => {
    let [south, north, west, east] = [90, -90, 0, 0];
    const origin = lon[corners[0]];
    for (let n = 0; n < 4; n++) {
      xs[n] = wrapped(lon[corners[n]] - origin);
      ys[n] = lat[corners[n]];
      [south, north] = [Math.min(south, ys[n]), Math.max(north, ys[n])];
      [west, east] = [Math.min(west, xs[n]), Math.max(east, xs[n])];
    }
    if (!(north <= 90 && south >= -90 && east - west <= 360)) return;
    const pole = south > POLAR ? 1 : north < -POLAR ? -1 : 0;
    const onMap = (y: number, x: number): [number, number] =>
      pole
        ? [(90 - pole * y) * Math.cos((x * Math.PI) / 180), (90 - pole * y) * Math.sin((x * Math.PI) / 180)]
        : [x, y];
    if (pole) {
      for (let n = 0; n < 4; n++) [xs[n], ys[n]] = onMap(ys[n], xs[n]);
      // A straight edge passes nearer to the pole than its ends, and a cell may hold the pole.
      const nearest = Math.max(0, Math.cos(((east - west) * Math.PI) / 360));
      if (pole > 0) north = 90 - (90 - north) * nearest;
      else south = (90 + south) * nearest - 90;
      if (east - west >= 180) [west, east] = [-180, 180];
    } else if (east - west >= 180) return;
    visit(south, north, origin + west, origin + east, (at) => {
      if (stencils.corners[4 * at] >= 0) return;
      const shares = placeInCell(xs, ys, ...onMap(points.lat[at], wrapped(points.lon[at] - origin)));
      if (!shares) return;
      stencils.corners.set(corners, 4 * at);
      stencils.shares.set(shares, 2 * at);
    });
  };
  const distance = (a: number, b: number): number =>
    Math.hypot(
      lat[a] - lat[b],
      wrapped(lon[a] - lon[b]) * Math.cos((Math.max(Math.abs(lat[a]), Math.abs(lat[b])) * Math.PI) / 180),
    );
  let closes = false;
  for (let at = 0; at < nx * (ny - 1); at++) if ((at + 1) % nx > 0) search(at, at + 1, at + nx, at + nx + 1);
  for (let last = nx - 1; nx > 3 && last < nx * (ny - 1); last += nx) {
    if (!(distance(last, last - nx + 1) < 2 * distance(last, last - 1))) continue;
    closes = true;
    search(last, last - nx + 1, last + nx, last + 1);
  }
  for (let at = nx * (ny - 1), twin = nx * ny - 1; closes && at + 2 < twin; at++, twin--) {
    if (distance(at, twin) < 2 * distance(at, at - nx)) search(at, at + 1, twin, twin - 1);
  }
  return stencils;
}

/** Inverts the bilinear map of a cell by Newton's method. Undefined if the point lies outside it. */
function placeInCell(xs: Float64Array, ys: Float64Array, x: number, y: number): [number, number] | undefined {
  const [xs1, xs2, xs3] = [xs[1] - xs[0], xs[2] - xs[0], xs[0] - xs[1] - xs[2] + xs[3]];
  const [ys1, ys2, ys3] = [ys[1] - ys[0], ys[2] - ys[0], ys[0] - ys[1] - ys[2] + ys[3]];
  let [s, t] = [0.5, 0.5];
  for (let pass = 0; pass < 12; pass++) {
    const dx = xs[0] + xs1 * s + xs2 * t + xs3 * s * t - x;
    const dy = ys[0] + ys1 * s + ys2 * t + ys3 * s * t - y;
    if (Math.abs(dx) + Math.abs(dy) < 1e-9) {
      const snap = (share: number): number => (Math.abs(share) < 1e-4 ? 0 : Math.abs(share - 1) < 1e-4 ? 1 : share);
      [s, t] = [snap(s), snap(t)];
      return s >= 0 && s <= 1 && t >= 0 && t <= 1 ? [s, t] : undefined;
    }
    const [a, b, c, d] = [xs1 + xs3 * t, xs2 + xs3 * s, ys1 + ys3 * t, ys2 + ys3 * s];
    s -= (d * dx - b * dy) / (a * d - b * c);
    t -= (a * dy - c * dx) / (a * d - b * c);
  }
  return undefined;
}

type BoxVisitor = (south: number, north: number, west: number, east: number, each: (point: number) => void) => void;

/** Sorts points into bins, so that those in or near a box can be visited without a look at the others. */
function pointsInBoxes({ lat, lon }: Points): BoxVisitor {
  const origin = lon.find(Number.isFinite) ?? 0;
  const east = Float64Array.from(lon, (it) => wrapped(it - origin));
  const bins = Math.ceil(Math.sqrt(lat.length));
  const [row, column] = [lat, east].map((values) => {
    let [least, greatest] = [Infinity, -Infinity];
    for (const value of values)
      if (Number.isFinite(value)) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
    const width = (greatest - least + 1e-3) / bins;
    return (value: number): number => Math.floor((value - least) / width);
  });
  // Each bin is a linked list.
  const [heads, next] = [new Int32Array(bins * bins).fill(-1), new Int32Array(lat.length)];
  for (let at = 0; at < lat.length; at++) {
    const bin = row(lat[at]) * bins + column(east[at]);
    if (!Number.isFinite(bin)) continue;
    next[at] = heads[bin];
    heads[bin] = at;
  }
  return (south, north, west, eastEdge, each) => {
    const [first, last] = [Math.max(0, row(south - ON_LINE)), Math.min(bins - 1, row(north + ON_LINE))];
    for (let turn = -360; turn <= 360 && first <= last; turn += 360) {
      const from = wrapped(west - origin) + turn;
      const [left, right] = [
        Math.max(0, column(from - ON_LINE)),
        Math.min(bins - 1, column(from + eastEdge - west + ON_LINE)),
      ];
      for (let j = first; j <= last; j++) {
        for (let i = left; i <= right; i++) for (let at = heads[j * bins + i]; at >= 0; at = next[at]) each(at);
      }
    }
  };
}

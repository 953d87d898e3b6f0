import type { CellRaster, MapWindow } from "./cells.js";
import { type ColourScale, colourTable } from "./colour.js";
import { type LandLevel, landAt } from "./land.js";

/** Red, green and blue, each from 0 to 255. */
export type Rgb = readonly [number, number, number];

/** Pixels of red, green, blue and alpha, in rows from the top. An ImageData is one. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

export interface MapPicture {
  readonly values: ArrayLike<number>;
  readonly raster: CellRaster;
  readonly scale: ColourScale;
  /** What the bitmap shows. */
  readonly window: MapWindow;
  /** From `loadLand`. Without it there is no land, and x does not wrap. */
  readonly land?: readonly LandLevel[];
  /** Show the values over land too, with only the coast drawn on them. */
  readonly overLand?: boolean;
  readonly colours: { readonly missing: Rgb; readonly land: Rgb; readonly coast: Rgb };
}

/** A point has a value where this much of its interpolation weight falls on cells that have one. */
const LEAST_WEIGHT = 0.2;
/** Half the width of the coastline [pixels]. */
const COAST_REACH = 0.9;

/** Fills a bitmap with a field on an equirectangular map, with land and coastlines. */
export function paintMap(target: Bitmap, picture: MapPicture): void {
  const { width, height, data } = target;
  const { scale, window, colours, land, overLand } = picture;
  const table = colourTable(scale.map);
  const xs = centres(window.west, window.east, width);
  const ys = centres(window.north, window.south, height);
  const valueAt = sampler(picture, xs);
  const inland = land && coastDistances(land, xs, ys);
  const perValue = 255 / (scale.high - scale.low);
  for (let row = 0, pixel = 0; row < height; row++) {
    for (let column = 0; column < width; column++, pixel++) {
      const value = valueAt(column, ys[row]);
      const missing = Number.isNaN(value);
      const entry = 4 * Math.round(clamp((value - scale.low) * perValue, 0, 255));
      const distance = inland ? inland[pixel] : -Infinity;
      const onLand = overLand && !missing ? 0 : clamp(distance + 0.5, 0, 1);
      const onCoast = Math.max(0, 1 - Math.abs(distance) / COAST_REACH);
      for (let channel = 0; channel < 3; channel++) {
        let colour = missing ? colours.missing[channel] : table[entry + channel];
        colour += (colours.land[channel] - colour) * onLand;
        data[4 * pixel + channel] = colour + (colours.coast[channel] - colour) * onCoast;
      }
      data[4 * pixel + 3] = 255;
    }
  }
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

function centres(from: number, to: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, n) => from + ((n + 0.5) * (to - from)) / count);
}

/** Interpolates between the raster's pixels, leaving out those with no value. */
function sampler({ values, raster, land }: MapPicture, xs: Float64Array): (column: number, y: number) => number {
  const { west, east, south, north, width, height, cells } = raster;
  const wraps = land !== undefined && east - west > 359.999;
  const places = xs.map((x) => ((land ? (((x - west) % 360) + 360) % 360 : x - west) / (east - west)) * width - 0.5);
  return (column, y) => {
    const across = places[column];
    if (y < south || y > north || across < -0.5 || across > width - 0.5) return NaN;
    const down = ((north - y) / (north - south)) * height - 0.5;
    const left = Math.floor(across);
    const top = Math.floor(down);
    let sum = 0;
    let weights = 0;
    for (let j = top; j <= top + 1; j++) {
      for (let i = left; i <= left + 1; i++) {
        const cell = cells[clamp(j, 0, height - 1) * width + (wraps ? (i + width) % width : clamp(i, 0, width - 1))];
        if (cell < 0 || !Number.isFinite(values[cell])) continue;
        const weight = (1 - Math.abs(across - i)) * (1 - Math.abs(down - j));
        sum += weight * values[cell];
        weights += weight;
      }
    }
    return weights >= LEAST_WEIGHT ? sum / weights : NaN;
  };
}

/** How far inland each pixel is [pixels], negative at sea. It is right only near the coast, where it matters. */
function coastDistances(land: readonly LandLevel[], xs: Float64Array, ys: Float64Array): Float32Array {
  const [width, height] = [xs.length, ys.length];
  const pixelSize = xs[1] - xs[0];
  const level = land.find((each) => 360 / each.width >= 0.75 * pixelSize) ?? land[land.length - 1];
  // Averaging four points rounds off the corners of the mask's cells.
  const reach = 0.4 * (360 / level.width);
  const cover = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    const [above, below] = [ys[row] + reach, ys[row] - reach];
    for (let column = 0; column < width; column++) {
      const x = xs[column];
      const western = landAt(level, x - reach, above) + landAt(level, x - reach, below);
      cover[row * width + column] = (western + landAt(level, x + reach, above) + landAt(level, x + reach, below)) / 4;
    }
  }
  return cover.map((share, at) => {
    const column = at % width;
    const dx = cover[column < width - 1 ? at + 1 : at] - cover[column > 0 ? at - 1 : at];
    const dy = cover[at + width < cover.length ? at + width : at] - cover[at >= width ? at - width : at];
    return (share - 0.5) / (Math.sqrt(dx * dx + dy * dy) / 2 + 1e-6);
  });
}

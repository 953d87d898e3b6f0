/** The share of each cell that is land, from 0 to 255, in rows from 90 N and columns from 180 W. */
export interface LandLevel {
  readonly width: number;
  readonly height: number;
  readonly cover: Uint8Array<ArrayBuffer>;
}

const FINEST_WIDTH = 4096;
const COARSEST_WIDTH = 64;

/** The world's land from NOAA's ETOPO5, in cells of about 10 km and then at half the resolution each time. */
export async function loadLand(): Promise<LandLevel[]> {
  const [{ LAND_RUNS }, { unzlib }] = await Promise.all([import("./land-data.js"), import("./zlib.js")]);
  const levels = [expand(unzlib(Uint8Array.from(atob(LAND_RUNS), (letter) => letter.charCodeAt(0))))];
  for (let level = levels[0]; level.width > COARSEST_WIDTH; levels.push(level)) level = halve(level);
  return levels;
}

/** The share of land around a point, from 0 to 1, interpolated between cells. Angles are in degrees. */
export function landAt({ width, height, cover }: LandLevel, longitude: number, latitude: number): number {
  const x = ((longitude + 180) / 360) * width - 0.5;
  const y = Math.min(Math.max(((90 - latitude) / 180) * height - 0.5, 0), height - 1.001);
  const column = Math.floor(x);
  const row = Math.floor(y);
  const west = row * width + (column & (width - 1));
  const east = row * width + ((column + 1) & (width - 1));
  const upper = cover[west] + (cover[east] - cover[west]) * (x - column);
  const lower = cover[west + width] + (cover[east + width] - cover[west + width]) * (x - column);
  return (upper + (lower - upper) * (y - row)) / 255;
}

function expand(runs: Uint8Array): LandLevel {
  const cover = new Uint8Array((FINEST_WIDTH * FINEST_WIDTH) / 2);
  let at = 0;
  let land = false;
  for (const run of runs) {
    if (land) cover.fill(255, at, at + run);
    at += run;
    if (run < 255) land = !land;
  }
  return { width: FINEST_WIDTH, height: FINEST_WIDTH / 2, cover };
}

function halve({ width, height, cover }: LandLevel): LandLevel {
  const halved = new Uint8Array((width * height) / 4);
  for (let row = 0, to = 0; row < height; row += 2) {
    for (let at = row * width; at < (row + 1) * width; at += 2) {
      halved[to++] = (cover[at] + cover[at + 1] + cover[at + width] + cover[at + width + 1] + 2) >> 2;
    }
  }
  return { width: width / 2, height: height / 2, cover: halved };
}

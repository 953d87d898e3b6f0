// The global Levitus ocean as kernel inputs, at any size.
import { InputError } from "../src/errors.js";
import { readValues } from "../src/formats/cf/decode.js";
import { openDataset } from "../src/formats/open.js";
import { shippedData } from "../src/formats/shipped-data.js";
import type { FloatArray } from "../src/grid/grid.js";
import { type DepthLevels, type LayeredOcean, layersFromLevels } from "../src/levels/index.js";
import type { PressureForceOptions } from "../src/pressure-force/index.js";

/** The Levitus annual climatology that ships in data/: 360 x 180 x 20, with in situ temperature. */
async function readLevitus(): Promise<DepthLevels> {
  const dataset = await openDataset(shippedData("levitus_climatology.nc"));
  const read = (name: string): Promise<FloatArray> => {
    const variable = dataset.variables.get(name);
    if (variable === undefined) throw new InputError(`${dataset.name} has no ${name}. Install the package again.`);
    return readValues(variable);
  };
  try {
    const names = ["XAXLEVITR", "YAXLEVITR", "ZAXLEVITR", "TEMP", "SALT"];
    const [lon, lat, depth, Temp, Salt] = await Promise.all(names.map(read));
    return { lon, lat, depth, Temp, Salt };
  } finally {
    await dataset.close();
  }
}

type GlobalOcean = LayeredOcean & { readonly cells: number };

/** Most cases take the ocean with no options, and making it takes longer than timing them. */
const plainOceans = new Map<number, Promise<GlobalOcean>>();

/** Layers of the Levitus ocean with about `scale` times its 360 x 180 columns. `cells` counts land too. Never write to it. */
export function globalOcean(scale: number, options?: Partial<PressureForceOptions>): Promise<GlobalOcean> {
  if (options) return makeOcean(scale, options);
  const ocean = plainOceans.get(scale) ?? makeOcean(scale, {});
  plainOceans.set(scale, ocean);
  return ocean;
}

async function makeOcean(scale: number, options: Partial<PressureForceOptions>): Promise<GlobalOcean> {
  const levitus = await readLevitus();
  const ny = Math.max(2, Math.round(levitus.lat.length * Math.sqrt(scale)));
  const ocean = layersFromLevels(ny === levitus.lat.length ? levitus : resampled(levitus, 2 * ny, ny), { options });
  return { ...ocean, cells: ocean.inputs.h.length };
}

/** Each cell of an even global grid takes the water of the nearest old one, which keeps the share of land. */
function resampled({ lon, lat, depth, Temp, Salt }: DepthLevels, nx: number, ny: number): DepthLevels {
  const nearest = (index: number, count: number, oldCount: number): number =>
    Math.floor(((index + 0.5) * oldCount) / count);
  const sources = new Int32Array(nx * ny).map(
    (_, at) => nearest(Math.floor(at / nx), ny, lat.length) * lon.length + nearest(at % nx, nx, lon.length),
  );
  const pick = (field: ArrayLike<number>): Float32Array =>
    new Float32Array(depth.length * sources.length).map(
      (_, cell) => field[Math.floor(cell / sources.length) * lon.length * lat.length + sources[cell % sources.length]],
    );
  return {
    lon: Array.from({ length: nx }, (_, i) => lon[0] - 180 / lon.length + ((i + 0.5) * 360) / nx),
    lat: Array.from({ length: ny }, (_, j) => ((j + 0.5) * 180) / ny - 90),
    depth,
    Temp: pick(Temp),
    Salt: pick(Salt),
  };
}

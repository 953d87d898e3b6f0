import { type CellRaster, locateCells } from "halocline";
import { KERNELS } from "../physics/formulas.js";
import type { Weather, WeatherRecord } from "../physics/surface.js";
import { decodePack, type Pack } from "./pack.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** Downloads one of the files that `prepare.ts` makes. */
export async function fetchPack(name: string): Promise<Pack> {
  const reply = await fetch(`data/${name}.bin`).catch(() => undefined);
  if (!reply?.ok)
    throw new Error(`The sample data/${name}.bin could not be loaded. Check the connection and try again.`);
  return decodePack(await reply.blob());
}

/** Keeps the result of a load, unless it fails. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () => {
    loading ??= load().catch((problem: unknown) => {
      loading = undefined;
      throw problem;
    });
    return loading;
  };
}

export function rasterOf(longitudes: ArrayLike<number>, latitudes: ArrayLike<number>): CellRaster {
  return locateCells({ nx: longitudes.length, ny: latitudes.length, x: longitudes, y: latitudes, geographic: true });
}

/** The COADS climatology. One month is downloaded at first, and the rest when a second is needed. */
export const openCoads = once(async (): Promise<WeatherRecord> => {
  const { longitude, latitude, lat } = (await fetchPack("coads-grid")) as Record<string, Float32Array>;
  const months = MONTHS.map((_, n) => once<Weather>(() => fetchPack(`coads-${n + 1}`)));
  let first: number | undefined;
  return {
    name: "COADS climatology",
    raster: rasterOf(longitude, latitude),
    axis: { name: "Month", labels: MONTHS, indexIn: ({ month }) => month - 1, settingsAt: (n) => ({ month: n + 1 }) },
    async read(step, algorithm) {
      first ??= step;
      // A failure here shows when that month is asked for.
      if (step !== first) for (const month of months) month().catch(() => {});
      return { ...(await months[step]()), ...("lat" in KERNELS[algorithm].inputs && { lat }) };
    },
  };
});

// The headers of GRIB edition 1 (WMO FM 92-XI).
import { Damage, REPACK, Unsupported } from "./faults.js";
import { lambertMesh } from "./lambert.js";
import { parallelsMesh } from "./meshes.js";
import type { Octets } from "./octets.js";
import { ECMWF, isAlwaysSummed } from "./parameters.js";
import { DAY, later, nearestMonth, timeOf } from "./times.js";
import type { Product, Statistic } from "./types.js";
import { type Extent, LEVELS, type Level, type Packing, type Parsed, type Peek, type Placing } from "./types.js";
import { orUnsupported, SPECTRAL, unsupportedGrid } from "./unsupported.js";
import { simpleUnpacker } from "./values.js";

/** Lengths have 24 bits. With the highest set, ECMWF counts the rest in units of this many bytes. */
const LARGE_UNIT = 120;
const LARGE_FLAG = 2 ** 23;

const GRIDS: Readonly<Record<number, string>> = {
  1: "Mercator",
  5: "polar stereographic",
  10: "rotated latitude-longitude",
  14: "rotated Gaussian",
  90: "satellite",
};

/** From code table 3 to GRIB 2's kind of level, with the factor to SI units. */
const LEVEL_TYPES: Readonly<Record<number, readonly [type: number, scale: number]>> = {
  1: [LEVELS.surface, 0],
  100: [LEVELS.isobaric, 100],
  102: [LEVELS.meanSea, 0],
  103: [LEVELS.altitude, 1],
  105: [LEVELS.height, 1],
  160: [LEVELS.depth, 1],
};
/** The other kinds are told from GRIB 2's by this much. */
const OTHER_LEVELS = 1000;

/** Code table 5, for a period from P1 to P2. */
const PERIODS: Readonly<Record<number, Statistic>> = { 2: "other", 3: "mean", 4: "sum", 5: "other" };
/** Means over many analyses or forecasts. */
const LONG_MEANS = [113, 123, 124, 128, 130, 133];

/** In the MARS labels of ECMWF's local section. */
const MARS = { era5: 23, era5Land: 33, monthlyMeansOfDays: 1071 } as const;

export async function parseEdition1(peek: Peek, offset: number, head: Octets): Promise<Parsed> {
  let next = offset + 8;
  const take = async (): Promise<Extent> => {
    const extent = { offset: next, length: (await peek({ offset: next, length: 3 })).unsigned(1, 3) };
    next += extent.length;
    return extent;
  };
  const product = await peek(await take());
  const grid = product.unsigned(8) & 128 ? await peek(await take()) : undefined;
  const bitmap = product.unsigned(8) & 64 ? await take() : undefined;
  const isBitmapGiven = !bitmap || (await peek({ ...bitmap, length: 6 })).unsigned(5, 2) === 0;
  const data = await take();
  const stated = head.unsigned(5, 3);
  const isLarge = stated >= LARGE_FLAG && data.length < LARGE_UNIT;
  const length = isLarge ? (stated - LARGE_FLAG) * LARGE_UNIT - data.length + 4 : stated;
  const end = isLarge ? offset + length - 4 : next;
  if (end > offset + length - 4 || end < data.offset + 11) throw new Damage("has sections that do not fit it");
  const packing = await peek({ ...data, length: 11 });
  const field = orUnsupported(() => {
    if (!grid || !isBitmapGiven)
      throw new Unsupported("a grid or bitmap that is given only by a number", "Download it as GRIB 2 or NetCDF.");
    return {
      edition: 1 as const,
      ...placingOf(grid),
      ...productOf(product),
      packing: packingOf(packing, product.signed(27, 2)),
      bitmap: bitmap && { offset: bitmap.offset + 6, length: bitmap.length - 6 },
      data: { offset: data.offset + 11, length: end - data.offset - 11 },
    };
  });
  return { length, fields: [field] };
}

function productOf(section: Octets): Product {
  const [table, centre, number, subCentre] = [4, 5, 9, 26].map((octet) => section.unsigned(octet));
  const owner = table >= 128 && subCentre === ECMWF ? ECMWF : centre;
  const code = table <= 3 && number < 128 ? `wmo.${number}` : `${owner}:${table}.${number}`;
  const [year, ...rest] = [13, 14, 15, 16, 17].map((octet) => section.unsigned(octet));
  const reference = timeOf([100 * (section.unsigned(25) - 1) + year, ...rest]);
  const [type, scale] = LEVEL_TYPES[section.unsigned(10)] ?? [OTHER_LEVELS + section.unsigned(10), 1];
  const level: Level = { type, value: scale * section.unsigned(11, 2) };
  const isMars = (centre === ECMWF || subCentre === ECMWF) && section.bytes.length >= 52;
  const member = isMars ? memberOf(section) : 0;
  const mars = isMars ? { kind: section.unsigned(42), stream: section.unsigned(44, 2) } : {};
  return { code, level, member, reference, ...periodOf(section, reference, isAlwaysSummed(code), mars) };
}

/** By the number of the local definition. */
function memberOf(section: Octets): number {
  const definition = section.unsigned(41);
  if ([15, 16].includes(definition)) return section.unsigned(50, 2);
  return [1, 26, 30, 36].includes(definition) ? section.unsigned(50) : 0;
}

function periodOf(
  section: Octets,
  reference: number,
  isSum: boolean,
  { kind, stream }: { kind?: number; stream?: number },
): Pick<Product, "start" | "end" | "statistic"> {
  const [unit, first, second, range] = [18, 19, 20, 21].map((octet) => section.unsigned(octet));
  const after = (count: number): number => later(reference, count, unit, 1);
  if (range <= 1 || range === 10) {
    const end = after(range === 10 ? 256 * first + second : range === 0 ? first : 0);
    return isSum ? { start: reference, end, statistic: "sum" } : { start: end, end, statistic: "point" };
  }
  if (range in PERIODS) {
    // ERA5-Land sums from the start of the forecast, whatever period it states.
    const start = isSum && kind === MARS.era5Land ? reference : after(first);
    return { start, end: after(second), statistic: isSum ? "sum" : PERIODS[range] };
  }
  const isMonthly = LONG_MEANS.includes(range) && stream === MARS.monthlyMeansOfDays;
  if (isMonthly && (!isSum || kind === MARS.era5 || kind === MARS.era5Land)) {
    // The analyses and the forecasts of one month start at different times. ERA5's sums are then those of a day.
    const end = nearestMonth(reference);
    return { start: isSum ? end - DAY : end, end, statistic: isSum ? "sum" : "point" };
  }
  if (LONG_MEANS.includes(range) && !isSum) {
    const end = after(range === 124 ? 0 : first);
    return { start: end, end, statistic: "point" };
  }
  throw new Unsupported(`fields of time range indicator ${range}`, "Download mean rates, or single steps.");
}

function placingOf(section: Octets): Placing {
  const type = section.unsigned(6);
  if ([50, 60, 70, 80].includes(type)) throw SPECTRAL;
  if (![0, 3, 4].includes(type)) throw unsupportedGrid(GRIDS[type], type);
  const degrees = (octet: number): number => section.signed(octet, 3) / 1000;
  const rows = section.unsigned(9, 2);
  const flags = section.unsigned(17);
  const scanning = section.unsigned(28) & 224;
  const mesh =
    type === 3
      ? lambertMesh({
          rows,
          columns: section.unsigned(7, 2),
          first: [degrees(11), degrees(14)],
          meridian: degrees(18),
          spacing: [section.unsigned(21, 3), section.unsigned(24, 3)],
          parallels: [degrees(29), degrees(32)],
          radii: flags & 64 ? [6378160, 6356775] : [6367470, 6367470],
          scanning,
        })
      : parallelsMesh({
          rows,
          columns: section.isMissing(7, 2) ? rowLengths(section, rows) : section.unsigned(7, 2),
          latitudes: [degrees(11), degrees(18)],
          longitudes: [degrees(14), degrees(21)],
          gaussian: type === 4 ? section.unsigned(26, 2) : undefined,
          scanning,
        });
  return { mesh, scanning, alongMesh: (flags & 8) !== 0 };
}

/** They follow the vertical coordinates, of four octets each. */
function rowLengths(section: Octets, rows: number): number[] {
  const first = section.unsigned(5) + 4 * section.unsigned(4);
  return Array.from({ length: rows }, (_, row) => section.unsigned(first + 2 * row, 2));
}

function packingOf(section: Octets, decimalScale: number): Packing | Unsupported {
  if (section.unsigned(4) & 0xd0) return new Unsupported("second-order or another extended packing", REPACK);
  return {
    reference: section.ibmFloat(7),
    binaryScale: section.signed(5, 2),
    decimalScale,
    unpack: simpleUnpacker(section.unsigned(11)),
  };
}

// The headers of GRIB edition 2 (WMO FM 92-XIV).
import { sizeOf } from "../dataset/slab.js";
import { ccsdsUnpacker } from "./ccsds.js";
import { complexUnpacker } from "./complex.js";
import { Damage, REPACK, Unsupported } from "./faults.js";
import { lambertMesh } from "./lambert.js";
import { parallelsMesh } from "./meshes.js";
import type { Octets } from "./octets.js";
import { ECMWF, isAlwaysSummed } from "./parameters.js";
import { later, timeOf } from "./times.js";
import type { Extent, Mesh, Packing, Parsed, Peek, Placing, Product, Statistic } from "./types.js";
import { orUnsupported, SPECTRAL, UNSTRUCTURED, unsupportedGrid } from "./unsupported.js";
import { checkWidth, simpleUnpacker } from "./values.js";

const SECTIONS = { identification: 1, grid: 3, product: 4, packing: 5, bitmap: 6, data: 7 } as const;
const BITMAPS = { given: 0, previous: 254, none: 255 } as const;

const GRIDS: Readonly<Record<number, string>> = {
  1: "rotated latitude-longitude",
  10: "Mercator",
  20: "polar stereographic",
  41: "rotated Gaussian",
  90: "satellite",
  140: "Lambert azimuthal",
  150: "HEALPix",
  32768: "rotated Arakawa",
  32769: "rotated Arakawa",
};

const PACKINGS: Readonly<Record<number, string>> = {
  4: "IEEE",
  40: "JPEG 2000",
  41: "PNG",
  61: "logarithmic",
  200: "run-length",
};

/** Code table 3.2: the equatorial and polar radii [m]. */
const EARTHS: Readonly<Record<number, readonly [number, number]>> = {
  0: [6367470, 6367470],
  2: [6378160, 6356775],
  4: [6378137, 6356752.314],
  5: [6378137, 6356752.314],
  6: [6371229, 6371229],
  8: [6371200, 6371200],
};

/** The product templates that are read, and the octets at which each has its member and its period. */
const PRODUCTS: Readonly<Record<number, { member?: number; derived?: number; period?: number }>> = {
  0: {},
  1: { member: 36 },
  2: { derived: 35 },
  8: { period: 35 },
  11: { member: 36, period: 38 },
  12: { derived: 35, period: 37 },
};

/** Code table 4.10. */
const STATISTICS: readonly Statistic[] = ["mean", "sum", "maximum", "minimum"];

export async function parseEdition2(peek: Peek, offset: number, head: Octets): Promise<Parsed> {
  const length = head.unsigned(9, 8);
  const end = offset + length - 4;
  const sections = new Map<number, Octets>();
  const section = (number: number): Octets => {
    const found = sections.get(number);
    if (!found) throw new Damage(`lacks section ${number}`);
    return found;
  };
  const fields: Parsed["fields"][number][] = [];
  let bitmap: Extent | undefined;
  for (let at = offset + 16; at < end; ) {
    const start = await peek({ offset: at, length: 6 });
    const [size, number] = [start.unsigned(1, 4), start.unsigned(5)];
    if (size < 5 || at + size > end || number < 1 || number > 7) throw new Damage("has sections that do not fit it");
    sections.set(number, number < SECTIONS.bitmap ? await peek({ offset: at, length: size }) : start);
    if (number === SECTIONS.bitmap && start.unsigned(6) === BITMAPS.given)
      bitmap = { offset: at + 6, length: size - 6 };
    if (number === SECTIONS.data) {
      const field = orUnsupported(() => ({
        edition: 2 as const,
        ...placingOf(section(SECTIONS.grid)),
        ...productOf(section(SECTIONS.product), section(SECTIONS.identification), head.unsigned(7)),
        packing: orUnsupported(() => packingOf(section(SECTIONS.packing))),
        bitmap: bitmapInForce(section(SECTIONS.bitmap).unsigned(6), bitmap),
        data: { offset: at + 5, length: size - 5 },
      }));
      fields.push(field);
    }
    at += size;
  }
  if (fields.length === 0) throw new Damage("has no values");
  return { length, fields };
}

function bitmapInForce(indicator: number, latest: Extent | undefined): Extent | undefined {
  if (indicator === BITMAPS.none) return undefined;
  if (latest && (indicator === BITMAPS.given || indicator === BITMAPS.previous)) return latest;
  throw new Unsupported("a bitmap that is given only by a number", "Download it as NetCDF.");
}

function productOf(section: Octets, identification: Octets, discipline: number): Product {
  const template = section.unsigned(8, 2);
  const places = PRODUCTS[template];
  // Of the forecasts that are derived from an ensemble, only the plain and the weighted mean are values of the field.
  if (!places || (places.derived && section.unsigned(places.derived) > 1)) {
    throw new Unsupported(
      `probabilities, spreads or other products of template 4.${template}`,
      "Download an analysis, a forecast or an ensemble's members.",
    );
  }
  const centre = identification.unsigned(6, 2);
  const numbers = [discipline, section.unsigned(10), section.unsigned(11)];
  // ECMWF keeps its tables of edition 1 in a discipline of its own.
  const code =
    discipline === 192
      ? `${ECMWF}:${numbers.slice(1).join(".")}`
      : `${numbers.some((number) => number >= 192) ? `${centre}:` : ""}${numbers.join(".")}`;
  const date = [identification.unsigned(13, 2), ...[15, 16, 17, 18, 19].map((at) => identification.unsigned(at))];
  const reference = timeOf(date);
  const start = later(reference, section.signed(19, 4), section.unsigned(18), 2);
  const level = {
    type: section.unsigned(23),
    value: section.scaled(24) ?? 0,
    end: section.isMissing(29) ? undefined : section.scaled(30),
  };
  const product = { code, level, reference, member: places.member ? section.unsigned(places.member) : 0 };
  if (places.period) return { ...product, start, ...periodOf(section, places.period, start, isAlwaysSummed(code)) };
  if (isAlwaysSummed(code)) return { ...product, start: reference, end: start, statistic: "sum" };
  return { ...product, start, end: start, statistic: "point" };
}

function periodOf(section: Octets, first: number, start: number, isSum: boolean): Pick<Product, "end" | "statistic"> {
  if (section.unsigned(first + 7) !== 1)
    throw new Unsupported("statistics over several nested periods", "Download single steps.");
  const statistic = STATISTICS[section.unsigned(first + 12)] ?? "other";
  return {
    end: later(start, section.unsigned(first + 15, 4), section.unsigned(first + 14), 2),
    // The mean of an amount has no period that we could know.
    statistic: isSum && statistic !== "sum" ? "other" : statistic,
  };
}

function placingOf(section: Octets): Placing {
  const template = section.unsigned(13, 2);
  if (template >= 50 && template <= 53) throw SPECTRAL;
  if (template === 101) throw UNSTRUCTURED;
  if (![0, 30, 40].includes(template)) throw unsupportedGrid(GRIDS[template], template);
  const [flags, scanning] = (template === 30 ? [47, 65] : [55, 72]).map((octet) => section.unsigned(octet));
  const mesh = template === 30 ? lambertOf(section, scanning) : parallelsOf(section, scanning, template === 40);
  if (sizeOf(mesh.shape) !== section.unsigned(7, 4)) throw new Damage("has a grid that does not fit its points");
  return { mesh, scanning, alongMesh: (flags & 8) !== 0 };
}

function parallelsOf(section: Octets, scanning: number, isGaussian: boolean): Mesh {
  const stated = (octet: number): number => (section.isMissing(octet, 4) ? 0 : section.unsigned(octet, 4));
  const [angle, parts] = stated(39) && stated(43) ? [stated(39), stated(43)] : [1, 1e6];
  const degrees = (octet: number): number => (section.signed(octet, 4) * angle) / parts;
  const [rows, width] = [section.unsigned(35, 4), section.unsigned(11)];
  if (rows * width > section.bytes.length) throw new Damage("has a section that is too short");
  return parallelsMesh({
    rows,
    columns:
      width > 0
        ? Array.from({ length: rows }, (_, row) => section.unsigned(73 + width * row, width))
        : section.unsigned(31, 4),
    latitudes: [degrees(47), degrees(56)],
    longitudes: [degrees(51), degrees(60)],
    gaussian: isGaussian ? section.unsigned(68, 4) : undefined,
    scanning,
  });
}

function lambertOf(section: Octets, scanning: number): Mesh {
  const degrees = (octet: number): number => section.signed(octet, 4) / 1e6;
  return lambertMesh({
    rows: section.unsigned(35, 4),
    columns: section.unsigned(31, 4),
    first: [degrees(39), degrees(43)],
    meridian: degrees(52),
    spacing: [section.unsigned(56, 4) / 1000, section.unsigned(60, 4) / 1000],
    parallels: [degrees(66), degrees(70)],
    radii: radiiOf(section),
    scanning,
  });
}

function radiiOf(section: Octets): readonly [number, number] {
  const shape = section.unsigned(15);
  const [radius, major, minor] = [16, 21, 26].map((octet) => section.scaled(octet) ?? NaN);
  if (shape === 1) return [radius, radius];
  if (shape === 3) return [1000 * major, 1000 * minor];
  if (shape === 7) return [major, minor];
  if (!EARTHS[shape]) throw unsupportedGrid(`Lambert (on earth shape ${shape})`, 30);
  return EARTHS[shape];
}

function packingOf(section: Octets): Packing {
  const template = section.unsigned(10, 2);
  if (![0, 2, 3, 42].includes(template))
    throw new Unsupported(`${PACKINGS[template] ?? `template 5.${template}`} packing`, REPACK);
  const width = checkWidth(section.unsigned(20));
  return {
    count: section.unsigned(6, 4),
    reference: section.ieeeFloat(12),
    binaryScale: section.signed(16, 2),
    decimalScale: section.signed(18, 2),
    unpack:
      template === 0
        ? simpleUnpacker(width)
        : template === 42
          ? ccsdsUnpacker(section)
          : complexUnpacker(section, template === 3),
  };
}

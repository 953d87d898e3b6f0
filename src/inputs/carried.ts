// The columns of a table that go from the input to the output as they are.
import { InputError } from "../errors.js";
import { formatDate } from "../formats/cf/calendar.js";
import { textAttribute } from "../formats/dataset/attributes.js";
import type { Slab } from "../formats/dataset/types.js";
import type { Column, TableDataset } from "../formats/table/types.js";
import { setting } from "../mention.js";
import { didYouMean } from "../suggest.js";
import { keyOf } from "./find/candidate.js";
import { datesOf } from "./find/times.js";
import { between } from "./find/views.js";
import { tableTime } from "./weather/clock.js";
import { POSITIONS } from "./weather/products.js";

/** A "clock" column holds a part of a date, such as the hour. */
type Kind = "time" | "latitude" | "longitude" | "clock" | "other";

export interface CarriedColumn {
  readonly name: string;
  readonly unit?: string;
  readonly kind: Kind;
  /** Its cells as they were typed, but with a point for a decimal comma. */
  texts(slab: Slab): Promise<string[]>;
  isMissing(cell: string): boolean;
}

/** Names as `keyOf` gives them, in English, German, French and Spanish, and then units. */
const KINDS: readonly [Kind, name: RegExp, unit?: RegExp][] = [
  ["latitude", POSITIONS.latitude, /^(deg(ree)?s?|°)[ _]?n(orth)?$/i],
  ["longitude", POSITIONS.longitude, /^(deg(ree)?s?|°)[ _]?e(ast)?$/i],
  [
    "time",
    /^(valid|obs|utc|iso|local)?(date|times?|datetime|timestamp|datum|(uhr)?zeit|datumzeit|heure|fecha|hora|utc)(utc|gmt|local)?$/,
    /^utc$| since /i,
  ],
  ["clock", /^(year|yr|yy(yy)?|month|mo|mm|day|dd|hour|hr|hh|minute|min|mn|second|sec|doy|jd|yday)$/],
  ["other", /^(station(id|name)?|site|id|buoy|ship|platform|cruise)$/],
];

/** Carried columns come out in this order, whatever the input's. */
const ORDER: Readonly<Record<Kind, number>> = { time: 0, latitude: 1, longitude: 2, clock: 3, other: 3 };

function kindOf(column: Column): Kind | undefined {
  const [key, unit] = [keyOf(column.header), textAttribute(column, "units") ?? ""];
  return KINDS.find(([, names, units]) => names.test(key) || units?.test(unit))?.[0];
}

function carriedOf(column: Column, name: string): CarriedColumn {
  return {
    name,
    unit: textAttribute(column, "units"),
    kind: kindOf(column) ?? "other",
    texts: async (slab) => (await column.readText(slab)).map(column.withDecimalPoint),
    isMissing: column.isMissing,
  };
}

/** Every column, under its whole heading. */
export function allColumns({ columns }: TableDataset): CarriedColumn[] {
  return columns.map((column) => carriedOf(column, column.label));
}

/**
 * The columns of time, position and station, and those that are asked for.
 * @param withLabels Whether to take every column of words too
 */
export function carriedColumns(table: TableDataset, carry: readonly string[], withLabels = false): CarriedColumn[] {
  const { name: file, columns } = table;
  const asked = carry.flatMap((wanted) => {
    const found = columns.filter(({ name, header, label }) => [name, header, label].map(keyOf).includes(keyOf(wanted)));
    if (found.length > 0) return found;
    const hint = didYouMean(wanted, [...table.variables.keys()]);
    throw new InputError(`${setting("carry")}: ${file} has no column ${wanted}.${hint}`, { file });
  });
  const date = ndbcDate(table);
  const own = columns
    .slice(date?.width ?? 0)
    .filter((column) => kindOf(column) || asked.includes(column) || (withLabels && !column.numeric))
    .map((column) => carriedOf(column, column.header || (kindOf(column) === "time" ? "time" : column.name)));
  return [...(date ? [date] : []), ...own].sort((a, b) => ORDER[a.kind] - ORDER[b.kind]);
}

/** NDBC's columns of year, month, day, hour and perhaps minute, as one ISO time. */
function ndbcDate(table: TableDataset): (CarriedColumn & { width: number }) | undefined {
  const heading = /^yy(yy)? mm dd hh( mm)?\b/i.exec(table.columns.map(({ header }) => header).join(" "));
  const time = heading && tableTime(table);
  if (!heading || !time) return undefined;
  return {
    name: "time",
    kind: "time",
    width: heading[2] ? 5 : 4,
    isMissing: (cell) => cell === "",
    async texts({ start: [first], count: [rows] }) {
      const dates = await datesOf(between(time, time.dimensions[0], first, first + rows));
      return dates.map((date) => (date ? formatDate(date) : ""));
    },
  };
}

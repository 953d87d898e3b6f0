import { InputError } from "../../errors.js";
import type { Table, TableBlock, TableColumn } from "../../formats/table/reader.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { didYouMean } from "../../suggest.js";
import { type Candidate, keyOf } from "./candidates.js";
import { type PlanRequest, planWeather, type WeatherBlock, type WeatherPlan } from "./plan.js";

/** A column that goes from the input to the output as it is. */
export interface CarriedColumn {
  readonly name: string;
  readonly unit?: string;
  readonly kind: "time" | "latitude" | "longitude" | "other";
  texts(block: TableBlock): string[];
}

/** Weather in rows, ready for a flux kernel. */
export interface WeatherTable {
  readonly table: Table;
  readonly plan: WeatherPlan;
  readonly carried: readonly CarriedColumn[];
  /** @param single Whether float32 is precise enough, as for a GPU */
  read(block: TableBlock, single?: boolean): WeatherBlock;
}

/** Names as `keyOf` gives them, in English, German, French and Spanish. */
const KINDS: readonly [CarriedColumn["kind"], name: RegExp, unit: RegExp][] = [
  ["latitude", /^(x?lat(itude?)?(degn?|n|dd)?|breite(ngrad)?|latitud)$/, /^(deg(ree)?s?|°)[ _]?n(orth)?$/i],
  ["longitude", /^(x?(lon|long|lng|longitude?)(dege?|e|dd)?|lange(ngrad)?)$/, /^(deg(ree)?s?|°)[ _]?e(ast)?$/i],
  [
    "time",
    /^(valid|obs|utc|iso|local)?(date|times?|datetime|timestamp|datum|(uhr)?zeit|datumzeit|heure|fecha|hora|utc)(utc|gmt|local)?$/,
    /^utc$| since /i,
  ],
  [
    "other",
    /^(year|yr|yy(yy)?|month|mo|mm|day|dd|hour|hr|hh|minute|min|mn|second|sec|doy|jd|yday|station(id|name)?|site|id|buoy|ship|platform|cruise)$/,
    /^(?!)/,
  ],
];

/** Carried columns come out in this order, whatever the input's. */
const ORDER = ["time", "latitude", "longitude", "other"];

/** @param carry Columns to carry besides those of time and position */
export function openWeatherTable(
  table: Table,
  kernel: AnyKernel,
  request: PlanRequest = {},
  carry: readonly string[] = [],
): WeatherTable {
  const { columns } = table;
  const keys = columns.map(({ name }) => keyOf(name));
  const isFromWrf = keys.includes("psfc") && keys.includes("t2");
  const candidates = columns.flatMap((column, index): (Candidate & { index: number })[] => {
    const { name, label, unit } = column;
    const isLatitude = kindOf(column) === "latitude";
    const standardName = isLatitude
      ? "latitude"
      : isFromWrf && keys[index] === "q2"
        ? "humidity_mixing_ratio"
        : undefined;
    // Brackets may hold a height and not a unit: "Wind speed (10 m)".
    const isHeight = /^(at )?\d[\d.]* ?m$/i.test(unit ?? "");
    return name === ""
      ? []
      : [{ name, label, unit: isHeight ? undefined : unit, standardName, file: table.name, index }];
  });
  const recipe = planWeather(table.name, candidates, kernel, request);
  const indices = recipe.choices.map(({ candidate }) => (candidate as (typeof candidates)[number]).index);
  const carried = carriedColumns(table, carry);
  const carriedText = carried.length > 0 ? `\nCarried over: ${carried.map(({ name }) => name).join(", ")}` : "";
  return {
    table,
    carried,
    plan: { ...recipe.plan, text: recipe.plan.text + carriedText },
    read(block, single = false) {
      const values = indices.map((index) => block.numbers(index));
      return recipe.prepare(values, block.rows, single);
    },
  };
}

function kindOf({ name, unit = "" }: TableColumn): CarriedColumn["kind"] | undefined {
  const key = keyOf(name);
  return KINDS.find(([, names, units]) => names.test(key) || units.test(unit))?.[0];
}

function carriedColumns({ name: file, columns }: Table, carry: readonly string[]): CarriedColumn[] {
  const asked = carry.map((wanted) => {
    const column = columns.find(({ name, label }) => [name, label].map(keyOf).includes(keyOf(wanted)));
    if (column) return column;
    throw new InputError(
      `--carry: ${file} has no column ${wanted}.${didYouMean(
        wanted,
        columns.map(({ name }) => name),
      )}`,
    );
  });
  const date = ndbcDate(columns);
  const own = columns.flatMap((column, index): CarriedColumn[] => {
    const kind = kindOf(column) ?? (asked.includes(column) ? "other" : undefined);
    if (kind === undefined || index < (date?.width ?? 0)) return [];
    return [{ name: column.name || "time", unit: column.unit, kind, texts: (block) => block.texts(index) }];
  });
  return [...(date ? [date] : []), ...own].sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
}

/** NDBC's columns of year, month, day, hour and perhaps minute, as one ISO time. */
function ndbcDate(columns: readonly TableColumn[]): (CarriedColumn & { width: number }) | undefined {
  const heading = /^yy(yy)? mm dd hh( mm)?\b/i.exec(columns.map(({ name }) => name).join(" "));
  if (heading === null) return undefined;
  const width = heading[2] ? 5 : 4;
  return {
    name: "time",
    kind: "time",
    width,
    texts(block) {
      const [years, ...rest] = Array.from({ length: width }, (_, index) => block.numbers(index));
      return Array.from(years, (year, row) => {
        const [month, day, hour, minute = "00"] = rest.map((values) => String(values[row]).padStart(2, "0"));
        // Two-digit years ended with 1998.
        const time = `${year < 100 ? 1900 + year : year}-${month}-${day}T${hour}:${minute}:00Z`;
        return time.includes("NaN") ? "" : time;
      });
    },
  };
}

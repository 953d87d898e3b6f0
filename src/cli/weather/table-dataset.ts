import { secondsBetween } from "../../formats/cf/calendar.js";
import { isTimeUnit, parseDate } from "../../formats/cf/time.js";
import { createDataset } from "../../formats/create.js";
import type { NumericArray } from "../../formats/dataset/data-types.js";
import type { NewVariable } from "../../formats/dataset/types.js";
import { isMissingWord } from "../../formats/table/numbers.js";
import { resultSchema } from "../../inputs/weather/results.js";
import type { CarriedColumn, WeatherTable } from "../../inputs/weather/table.js";
import { distinctNames } from "./csv-output.js";
import type { RowOutput, Rows } from "./table-input.js";
import type { OutputSetup } from "./types.js";

const EPOCH = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
const POSITION_UNITS = { latitude: "degrees_north", longitude: "degrees_east" };

/** What all of a carried column's cells turned out to be. */
interface Survey {
  dates: boolean;
  numbers: boolean;
  /** Of the longest, in UTF-8 [bytes]. */
  width: number;
}

/**
 * Starts a NetCDF or Zarr output for tables, with a dimension `row` and the carried columns as coordinates.
 * @param everyRow Read through first, since these formats need their sizes and types in advance
 */
export async function rowsAsDataset(
  setup: OutputSetup,
  { carried }: WeatherTable,
  everyRow: AsyncIterable<Rows>,
): Promise<RowOutput> {
  const surveys = carried.map(({ kind }): Survey => ({ dates: kind === "time", numbers: true, width: 1 }));
  let count = 0;
  for await (const { weather, block } of everyRow) {
    count += block.rows;
    for (const [i, column] of weather.carried.entries()) survey(surveys[i], column.texts(block));
  }

  const plain = carried.map(({ name }) => name.replace(/[^\p{L}\p{N}_]+/gu, "_"));
  const names = distinctNames(plain, ["row", ...Object.keys(setup.results)]);
  const variables = carried.map((column, i) => variableOf(names[i], column, surveys[i]));
  const widths = variables.flatMap(({ dimensions }, i) => (dimensions[1] ? [[dimensions[1], surveys[i].width]] : []));
  const coordinates = {
    dimensions: { row: count, ...Object.fromEntries(widths) },
    variables,
    fieldAttributes: { coordinates: names.join(" ") || undefined },
  };
  const writer = await createDataset(
    setup.path,
    resultSchema(["row"], coordinates, setup.results, setup.type, setup.attributes),
    setup,
  );
  return {
    async write({ weather, block, start }, results) {
      const slab = { start: [start], count: [block.rows] };
      for (const [i, column] of weather.carried.entries()) {
        const place =
          variables[i].type === "char" ? { start: [start, 0], count: [block.rows, surveys[i].width] } : slab;
        await writer.write(names[i], encode(column.texts(block), surveys[i]), place);
      }
      for (const name of Object.keys(setup.results)) await writer.write(name, results[name], slab);
    },
    commit: () => writer.commit(),
    abort: () => writer.abort(),
  };
}

/** Only a date that starts with its year is beyond doubt; any other stays text. */
function secondsOf(text: string): number {
  const date = /^\d{4}[-/]\d\d?[-/]\d/.test(text) ? parseDate(text, "proleptic_gregorian") : undefined;
  return date ? secondsBetween(EPOCH, date, "proleptic_gregorian") : NaN;
}

function survey(found: Survey, texts: readonly string[]): void {
  for (const text of texts) {
    found.width = Math.max(found.width, Buffer.byteLength(text));
    if (isMissingWord(text)) continue;
    found.dates &&= !Number.isNaN(secondsOf(text));
    found.numbers &&= Number.isFinite(Number(text));
  }
}

function variableOf(name: string, { kind, unit }: CarriedColumn, { dates, numbers }: Survey): NewVariable {
  if (!dates && !numbers)
    return { name, type: "char", dimensions: ["row", `${name}_length`], attributes: { _Encoding: "utf-8" } };
  let meaning: NewVariable["attributes"] = { units: unit, standard_name: isTimeUnit(unit) ? "time" : undefined };
  if (dates)
    meaning = { standard_name: "time", units: "seconds since 1970-01-01 00:00:00", calendar: "proleptic_gregorian" };
  else if ((kind === "latitude" || kind === "longitude") && !/(^|[°_ ])(w|s|west|south)$/i.test(unit ?? "")) {
    meaning = { standard_name: kind, units: POSITION_UNITS[kind] };
  }
  return { name, type: "float64", dimensions: ["row"], attributes: { ...meaning, _FillValue: NaN } };
}

function encode(texts: readonly string[], { dates, numbers, width }: Survey): NumericArray {
  if (dates) return Float64Array.from(texts, secondsOf);
  if (numbers) return Float64Array.from(texts, (text) => (text === "" ? NaN : Number(text)));
  const bytes = Buffer.alloc(texts.length * width);
  for (const [row, text] of texts.entries()) bytes.write(text, row * width);
  return bytes;
}

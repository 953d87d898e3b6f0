// A table's carried columns as the coordinates of a NetCDF or Zarr output.
import { secondsBetween } from "../../formats/cf/calendar.js";
import { isTimeUnit, parseDate } from "../../formats/cf/time.js";
import type { NumericArray } from "../../formats/dataset/data-types.js";
import type { NewVariable } from "../../formats/dataset/types.js";
import type { CarriedColumn } from "../../inputs/carried.js";
import type { Frame } from "../job.js";
import { distinctNames } from "./output.js";

const EPOCH = { year: 1970, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
const POSITIONS = {
  latitude: { units: "degrees_north", most: 90 },
  longitude: { units: "degrees_east", most: 720 },
};
/** A code such as 00123, or one of more digits than a float64 holds. */
const CODE = /^[-+]?0\d|\d{16}$/;

/** What all of a carried column's cells turned out to be. */
interface Survey {
  readonly column: CarriedColumn;
  dates: boolean;
  numbers: boolean;
  /** Of the longest, in UTF-8 [bytes]. */
  width: number;
}

/** @param everyRow The carried cells, read through first, since these formats need their types in advance */
export async function tableFrame(
  along: string,
  rows: number,
  carried: readonly CarriedColumn[],
  outputs: readonly string[],
  everyRow: AsyncIterable<string[][]>,
): Promise<Frame> {
  const surveys = carried.map((column): Survey => ({ column, dates: column.kind === "time", numbers: true, width: 1 }));
  for await (const columns of everyRow) for (const [i, texts] of columns.entries()) survey(surveys[i], texts);

  const plain = carried.map(({ name }) => name.replace(/[^\p{L}\p{N}_]+/gu, "_") || "column");
  const names = distinctNames(plain, [along, ...outputs]);
  const variables = surveys.map((found, i) => variableOf(names[i], along, found));
  const widths = variables.flatMap(({ dimensions }, i) => (dimensions[1] ? [[dimensions[1], surveys[i].width]] : []));
  // cdo skips a variable whose position changes with time, and xarray also takes coordinates that the file names.
  const isDated = variables.some(({ attributes }) => attributes?.standard_name === "time");
  const moving = names.filter((_, i) => isDated && carried[i].kind in POSITIONS);
  const coordinates = names.filter((name) => !moving.includes(name)).join(" ") || undefined;
  return {
    attributes: { coordinates: moving.join(" ") || undefined },
    dimensions: { [along]: rows, ...Object.fromEntries(widths) },
    variables,
    placeOf: () => ({ dimensions: [along], attributes: { coordinates } }),
    *valuesIn(block) {
      const { start, count } = block.slabOf(outputs[0]);
      for (const [i, texts] of (block.carried ?? []).entries()) {
        const isText = variables[i].type === "char";
        const slab = isText ? { start: [...start, 0], count: [...count, surveys[i].width] } : { start, count };
        yield [names[i], encode(texts, surveys[i]), slab];
      }
    },
  };
}

/** Only a date that starts with its year is beyond doubt; any other stays text. */
function secondsOf(text: string): number {
  const date = /^\d{4}[-/]\d\d?[-/]\d/.test(text) ? parseDate(text, "proleptic_gregorian") : undefined;
  return date ? secondsBetween(EPOCH, date, "proleptic_gregorian") : NaN;
}

function survey(found: Survey, texts: readonly string[]): void {
  const { kind, isMissing } = found.column;
  const mayBeCode = kind === "other" || kind === "time";
  for (const text of texts) {
    found.width = Math.max(found.width, Buffer.byteLength(text));
    if (isMissing(text)) continue;
    found.dates &&= !Number.isNaN(secondsOf(text));
    found.numbers &&= Number.isFinite(Number(text)) && !(mayBeCode && !text.includes(".") && CODE.test(text));
  }
}

function variableOf(name: string, along: string, { column: { kind, unit }, dates, numbers }: Survey): NewVariable {
  if (!dates && !numbers)
    return { name, type: "char", dimensions: [along, `${name}_length`], attributes: { _Encoding: "utf-8" } };
  let meaning: NewVariable["attributes"] = { units: unit, standard_name: isTimeUnit(unit) ? "time" : undefined };
  if (dates)
    meaning = { standard_name: "time", units: "seconds since 1970-01-01 00:00:00", calendar: "proleptic_gregorian" };
  else if ((kind === "latitude" || kind === "longitude") && !/(^|[°_ ])(w|s|west|south)$/i.test(unit ?? "")) {
    meaning = { standard_name: kind, units: POSITIONS[kind].units };
  }
  return { name, type: "float64", dimensions: [along], attributes: { ...meaning, _FillValue: NaN } };
}

function encode(
  texts: readonly string[],
  { column: { kind, isMissing }, dates, numbers, width }: Survey,
): NumericArray {
  if (dates) return Float64Array.from(texts, secondsOf);
  const most = kind === "latitude" || kind === "longitude" ? POSITIONS[kind].most : Infinity;
  if (numbers) return Float64Array.from(texts, (text) => (isMissing(text) || Math.abs(+text) > most ? NaN : +text));
  const bytes = Buffer.alloc(texts.length * width);
  for (const [row, text] of texts.entries()) bytes.write(text, row * width);
  return bytes;
}

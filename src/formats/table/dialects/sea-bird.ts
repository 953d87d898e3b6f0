// Sea-Bird's converted files (.cnv, .ros): a header that names each column on a line of its own, then cells of one width.
import { InputError } from "../../../errors.js";
import { preambleAttributes } from "../header.js";
import type { TableColumn, TableLayout } from "../layout.js";
import { positionAttributes, withPrimarySensors } from "./common.js";

const CELL_WIDTH = 11;
const BAD_FLAG = -9.99e-29;

/** By the description, which varies less than the short name. */
const STANDARD_NAMES: readonly [description: RegExp, standardName: string][] = [
  [/^Pressure(,(?! *temp)|$)/i, "sea_water_pressure"],
  [/^Temperature(, *(2|SBE ?\d+))?$/i, "sea_water_temperature"],
  [/^Potential Temperature(, *2)?$/i, "sea_water_potential_temperature"],
  [/^Salinity(, *Practical)?(, *2)?$/i, "sea_water_practical_salinity"],
  [/^Absolute Salinity(, *2)?$/i, "sea_water_absolute_salinity"],
  [/^Conservative Temperature(, *2)?$/i, "sea_water_conservative_temperature"],
  [/^Depth$/i, "depth"],
  [/^Latitude$/i, "latitude"],
  [/^Longitude$/i, "longitude"],
];

export function seaBirdLayout(name: string, head: string): TableLayout | undefined {
  if (/^\* Sea-Bird/.test(head) && /^ +Bottle +(Bottle +)?Date /m.test(head)) {
    throw new InputError(
      `${name} is a Sea-Bird bottle summary, which has several lines for each bottle. Give the cast's .cnv or .ros file.`,
      { code: "unsupported", file: name },
    );
  }
  if (!/^[*#]/.test(head) || !/^# name 0 = /m.test(head)) return undefined;
  const lines = head.split(/\r\n?|\n/);
  const end = lines.findIndex((line) => line.startsWith("*END*"));
  if (end < 0) throw new InputError(`${name} starts like a Sea-Bird file, but has no line *END*. It may be cut short.`);
  const stated = preambleAttributes(lines.slice(0, end));
  if (/^binary/i.test(stated.file_type ?? "")) {
    throw new InputError(`${name} is a binary Sea-Bird file. Make it ASCII with Translate in SBE Data Processing.`, {
      code: "unsupported",
    });
  }
  const missingCode = Number(stated.bad_flag ?? BAD_FLAG);
  const columns: TableColumn[] = [];
  while (Object.hasOwn(stated, `name ${columns.length}`))
    columns.push({ ...columnOf(stated[`name ${columns.length}`]), missingCode });
  if (columns.length === 0) return undefined;
  const [latitude, longitude] = ["Latitude", "Longitude"].map((key) => degrees(stated[`NMEA ${key}`] ?? stated[key]));
  const { latitude: _latitude, longitude: _longitude, ...text } = stated;
  return {
    separator: " ",
    columns: withPrimarySensors(columns),
    headerRows: [],
    headerLine: end + 1,
    attributes: { ...text, ...positionAttributes(latitude, longitude) },
    firstRecord: end + 1,
    cellWidth: CELL_WIDTH,
    statedRows: Number(stated.nvalues) || undefined,
    isLegacyText: true,
  };
}

/** From "t090C: Temperature [ITS-90, deg C]". */
function columnOf(line: string): TableColumn {
  const [name, ...rest] = line.split(":");
  const [description, bracket = ""] = rest
    .join(":")
    .split(/[[\]]/, 2)
    .map((part) => part.trim());
  const unit = bracket.split(",").at(-1)?.trim();
  const standardName = STANDARD_NAMES.find(([pattern]) => pattern.test(description))?.[1];
  return {
    name: name.trim(),
    label: name.trim(),
    unit: unit === "db" ? "dbar" : unit || undefined,
    numeric: true,
    decimalMark: ".",
    attributes: {
      ...(description && { long_name: description }),
      ...(standardName && { standard_name: standardName }),
      ...(/TS-68/.test(bracket) && { temperature_scale: "IPTS-68" }),
    },
  };
}

/** From "39 16.23 N" or "W 063 19.1455". Without its hemisphere a typed position is in doubt, and gives NaN. */
function degrees(text = ""): number {
  const [, before, whole, minutes = 0, after] =
    /^([NSEW]?) ?(\d+(?:\.\d+)?)(?:[ °]{1,3}(\d+(?:\.\d+)?)'?)? {0,3}([NSEW]?)$/i.exec(text) ?? [];
  const hemisphere = before || after;
  return hemisphere ? (/[SW]/i.test(hemisphere) ? -1 : 1) * (Number(whole) + Number(minutes) / 60) : NaN;
}

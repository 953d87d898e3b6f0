// Brings an input to the places and times of the leading one.
import { InputError } from "../../errors.js";
import { readValues } from "../../formats/cf/decode.js";
import type { Variable } from "../../formats/dataset/types.js";
import { setting } from "../../mention.js";
import { type AlignedReader, type Located, lengthOf, matchPlaces, readerOf } from "../find/align.js";
import { atSteps, matchTimes } from "../find/match-times.js";
import { Regridder } from "../find/regrid.js";
import { computed } from "../find/views.js";
import { bearing, RADIANS_PER_DEGREE } from "./fields.js";
import type { InputRecord } from "./record.js";

export interface Aligned {
  readonly read: AlignedReader;
  /** The leader's steps that lie within this input's times. */
  readonly span: readonly [first: number, end: number];
  /** "space", "time", both or neither. */
  readonly interpolated: readonly string[];
}

const DIRECTIONS = new Set(
  "wind_from_direction wind_to_direction wave_from_direction wave_to_direction current_to_direction".split(" "),
);
/** The inputs that may have values over land, which must not reach the sea. */
const OF_AIR_OR_LAND = new Set(
  "land_fraction sea_fraction pressure t_air specific_humidity mixing_ratio dew_point_temperature relative_humidity wet_bulb_temperature".split(
    " ",
  ),
);

export class Aligner {
  private readonly regridder: Regridder;

  constructor(
    private readonly lead: Located,
    private readonly records: readonly InputRecord[],
    private readonly interpolates: boolean,
  ) {
    this.regridder = new Regridder(lead);
  }

  /** Throws an InputError with the code "mismatch" if it lies elsewhere, and cannot or may not be interpolated. */
  async align(record: InputRecord): Promise<Aligned> {
    const { lead, interpolates } = this;
    const { field, isOfPlace } = record;
    const { dimensions } = lead.variable;
    const whole = [0, lengthOf(lead.variable, lead.axes.timeDimension)] as const;
    if (field.dataset === lead.dataset)
      return { read: readerOf(field.variable, dimensions), span: whole, interpolated: [] };

    const refuse = (what: string, advice: string): InputError =>
      new InputError(
        `${field.variable.name} in ${field.variable.file} does not match ${lead.variable.name} in ${lead.variable.file}: ${what}. ${advice}`,
        { code: "mismatch", file: field.variable.file, input: record.name },
      );
    const advice = `${setting("interpolate", true)} brings it to the wind's grid and times.`;
    const { timeDimension } = field.axes;
    const isFixed = isOfPlace && lengthOf(field.variable, timeDimension) === 1;
    const places = await matchPlaces(lead, field);
    if (typeof places === "string" && !interpolates) throw refuse(places, advice);
    const times = isFixed ? undefined : await matchTimes(lead, field, interpolates);
    if (times && "difference" in times) {
      throw refuse(times.difference, times.overlaps ? advice : "Give files that cover the same times.");
    }
    const inTime = (read: AlignedReader, axis: number): AlignedReader => (times ? atSteps(read, axis, times) : read);
    const timeAxis = dimensions.indexOf(lead.axes.timeDimension ?? "");
    const readerFor = async (variable: Variable): Promise<AlignedReader> => {
      if (typeof places !== "string") {
        const mapping = new Map([...places].filter(([name]) => !isFixed || name !== timeDimension));
        return inTime(readerOf(variable, dimensions, mapping), timeAxis);
      }
      const read = await this.regridder.reader({ ...field, variable }, inTime, isFixed);
      if (typeof read === "string") throw refuse(places, `It cannot be interpolated, as ${read}.`);
      return read;
    };
    const interpolated = [...(typeof places === "string" ? ["space"] : []), ...(times?.isBetween ? ["time"] : [])];
    const span = times?.span ?? whole;
    if (interpolated.length === 0) return { read: await readerFor(field.variable), span, interpolated };
    const usable = await this.usable(record);
    const read = DIRECTIONS.has(record.name)
      ? await asVector(usable, record.scale, readerFor)
      : await readerFor(usable);
    return { read, span, interpolated };
  }

  /** The variable without the values that must not spread to their neighbours: impossible ones, and those of land. */
  private async usable({ name, field, quantity, scale, offset, step }: InputRecord): Promise<Variable> {
    const { variable } = field;
    const [least, greatest] = (quantity.range ?? [-Infinity, Infinity])
      .map((it) => (it - offset) / scale)
      .sort((a, b) => a - b);
    const mask = this.records.find((it) => it.name === "land_fraction" || it.name === "sea_fraction");
    const places = mask && !OF_AIR_OR_LAND.has(name) && (await matchPlaces(field, mask.field));
    const mapping = typeof places === "object" && [...places].filter(([own]) => own !== mask?.field.axes.timeDimension);
    const readMask = mask && mapping ? readerOf(mask.field.variable, variable.dimensions, new Map(mapping)) : undefined;
    const [sign, bound] = mask?.name === "sea_fraction" ? [-mask.scale, -0.5] : [mask?.scale ?? 1, 0.5];
    return computed(variable, async (slab) => {
      const [values, cover] = await Promise.all([readValues(variable, slab), readMask?.(slab)]);
      for (let i = 0; i < values.length; i++)
        if (values[i] < least - step || values[i] > greatest + step) values[i] = NaN;
      if (cover) for (let i = 0; i < values.length; i++) if (sign * cover[i] > bound) values[i] = NaN;
      return values;
    });
  }
}

/** Interpolates a direction through its sine and cosine. @param scale Degrees in one of its units */
async function asVector(
  variable: Variable,
  scale: number,
  readerFor: (variable: Variable) => Promise<AlignedReader>,
): Promise<AlignedReader> {
  const part = (ratio: (radians: number) => number): Promise<AlignedReader> =>
    readerFor(
      computed(variable, async (slab) => (await readValues(variable, slab)).map((it) => ratio(bearing(it * scale)))),
    );
  const [readSine, readCosine] = [await part(Math.sin), await part(Math.cos)];
  return async (slab) => {
    const [sine, cosine] = await Promise.all([readSine(slab), readCosine(slab)]);
    for (let i = 0; i < sine.length; i++) sine[i] = Math.atan2(sine[i], cosine[i]) / RADIANS_PER_DEGREE / scale;
    return sine;
  };
}

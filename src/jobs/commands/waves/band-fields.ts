// Wave bands in the layout of MOM6's data-override file: one variable for each band and direction, Usx1, Usy1, ...

import { isAbsolute, join } from "node:path";
import { InputError } from "../../../errors.js";
import { tryUnitConversion } from "../../../formats/cf/units.js";
import { oriented } from "../../../inputs/mom6/arrange.js";
import { type Axis, describeAxes, type Field, inUnit, wholeOf } from "../../../inputs/mom6/field.js";
import type { Model } from "../../../inputs/mom6/model.js";
import type { OptionSpecs } from "../../../kernel/options.js";

type Lookup = (name: string) => Field | undefined;
type BandFields = Record<string, Field | undefined>;

const FILE_OPTION: OptionSpecs<{ SURFBAND_FILENAME: string }> = {
  SURFBAND_FILENAME: {
    type: "string",
    default: "StkSpec.nc",
    description: "The file of wave bands, relative to the run directory.",
  },
};

/** The band inputs for SURFBAND_SOURCE = DATAOVERRIDE, from the files given or else from SURFBAND_FILENAME. */
export async function overrideBands(model: Model): Promise<BandFields> {
  const given: Lookup = (name) => model.catalog.find(name);
  if (model.has("ustkb")) return { stk_wavenumbers: wavenumbersIn(given) };
  if (model.has("Usx1")) return numberedBands(given, model.catalog.describeFiles());
  const name = model.options({ options: FILE_OPTION }).SURFBAND_FILENAME;
  const source = await model
    .open(isAbsolute(name) ? name : join(model.run?.path ?? ".", name))
    .catch((problem: unknown) => {
      if (!(problem instanceof InputError)) throw problem;
      throw new InputError(
        `There are no wave bands (Usx1, Usy1, ... or ustkb, vstkb) in ${model.catalog.describeFiles()}, so they must ` +
          `come from SURFBAND_FILENAME. ${problem.message}`,
      );
    });
  return numberedBands((variable) => source.fields.get(variable), source.name);
}

function numberedBands(find: Lookup, files: string): BandFields {
  const wavenumbers = wavenumbersIn(find);
  const scale = wavenumbers ?? find("frequency");
  if (!scale) throw new InputError(`The bands need frequency or wavenumber, not found in ${files}.`);
  const count = scale.axes[0]?.length ?? 1;
  const stacked = (prefix: string): Field => {
    const names = Array.from({ length: count + 1 }, (_, band) => `${prefix}${band + 1}`);
    const parts = names.map(find);
    const odd = names.find((_, band) => (parts[band] === undefined) === band < count);
    if (odd === undefined) return stack(parts.filter((part) => part !== undefined));
    throw new InputError(
      `${scale.origin} has ${count} bands, so there should be ${prefix}1 to ${prefix}${count}, but ${odd} is ` +
        `${odd === names[count] ? "also" : "not"} in ${files}.`,
    );
  };
  return { ustkb: stacked("Usx"), vstkb: stacked("Usy"), [wavenumbers ? "stk_wavenumbers" : "frequency"]: scale };
}

/** A wavenumber in m-1 is taken to be in radians, as MOM6 takes it. */
function wavenumbersIn(find: Lookup): Field | undefined {
  const field = find("stk_wavenumbers") ?? find("wavenumber");
  if (field?.unit === undefined || !tryUnitConversion(field.unit, "m-1")) return field;
  return { ...inUnit(field, "m-1"), unit: "rad m-1" };
}

/** One field with a band axis, from a field for each band. */
function stack(bands: readonly Field[]): Field {
  const parts = bands.map((band) => oriented(inUnit(band, "m s-1"), ["y", "x"]));
  const [first] = parts;
  const odd = parts.find(({ axes }) => describeAxes(axes) !== describeAxes(first.axes));
  if (odd) {
    throw new InputError(
      `${odd.origin} has the dimensions ${describeAxes(odd.axes)}, unlike ${first.origin}, ${describeAxes(first.axes)}.`,
    );
  }
  const axes: Axis[] = [{ name: "band", length: parts.length, kind: "level" }, ...first.axes];
  return {
    ...first,
    origin: parts.length > 1 ? `${first.origin} and the ${parts.length - 1} after it` : first.origin,
    axes,
    async read(step, { start, count } = wholeOf(axes)) {
      const cells = count[1] * count[2];
      const values = new Float64Array(count[0] * cells);
      const surface = { start: start.slice(1), count: count.slice(1) };
      for (let band = 0; band < count[0]; band++)
        values.set(await parts[start[0] + band].read(step, surface), band * cells);
      return values;
    },
  };
}

import { InputError } from "../../errors.js";
import type { Conversion } from "../../formats/cf/units.js";
import { entry } from "../../mention.js";
import { conversionOf, type Quantity } from "../find/quantity.js";
import { WEATHER_QUANTITIES } from "../quantities/weather.js";
import type { Choice } from "./chooser.js";
import type { Values } from "./fields.js";

const SAMPLE_SIZE = 400;
/** After the first block, fewer values than this prove nothing: they may be a few bad cells, which get flags. */
const CONVINCING = 50;

/**
 * Refuses an input whose values make no sense in its stated unit, and do make sense in another.
 * @param fields Already converted by the stated units
 */
export function checkUnits(
  choices: readonly Choice[],
  fields: Readonly<Record<string, Values>>,
  isFirstBlock: boolean,
): void {
  const faults = choices.flatMap((choice) => {
    const kinds = choice.name === "air_moist_val" ? fields.air_moist_prm : undefined;
    const field = fields[choice.name];
    return (
      (kinds === undefined
        ? checkUnit(choice, field, isFirstBlock)
        : checkHumidityUnit(choice, field, kinds, isFirstBlock)) ?? []
    );
  });
  if (faults.length === 0) return;
  throw new InputError(faults.map(({ message }) => message).join("\n"), { code: "unit", input: faults[0].input });
}

function checkUnit(
  choice: Choice,
  field: Values,
  isFirstBlock: boolean,
  quantity = choice.quantity,
): InputError | undefined {
  const { usual } = quantity;
  if (usual === undefined) return;
  // Exact zeros are no evidence: models put them on land, and open water has no ice in any unit.
  const stated = sampleOf(field, choice.offset).map((value) => (value - choice.offset) / choice.scale);
  if (stated.length < (isFirstBlock ? 1 : CONVINCING)) return;
  const [least, greatest] = usual.range;
  const share = ({ scale, offset }: Conversion, low: number, high: number): number =>
    stated.filter((value) => value * scale + offset >= low && value * scale + offset <= high).length / stated.length;
  const isFraction = least > 0 && greatest < 2;
  const isTooLarge = isFraction && share(choice, -Infinity, greatest) < 0.5;
  if (!isTooLarge && share(choice, least, greatest) > 0.02) return;
  // Small fractions are possible, if unlikely, so the user has the last word on them.
  if (isFraction && !isTooLarge && (choice.unitIsUsers || choice.scale === 1)) return;

  const likely = usual.units.find((unit) => {
    const conversion = conversionOf(quantity, unit);
    return conversion !== undefined && share(conversion, isTooLarge ? 0 : least, greatest) >= 0.8;
  });
  return likely === undefined ? undefined : wrongUnit(choice, quantity, stated, likely);
}

/** As `checkUnit`, for `air_moist_val`, whose kind in each cell is in `kinds`. */
function checkHumidityUnit(
  choice: Choice,
  field: Values,
  kinds: Values,
  isFirstBlock: boolean,
): InputError | undefined {
  const { specific_humidity, relative_humidity, dew_point_temperature, wet_bulb_temperature } = WEATHER_QUANTITIES;
  const faults = [specific_humidity, relative_humidity, dew_point_temperature, wet_bulb_temperature].map(
    (quantity, kind) => {
      if (typeof kinds === "number" || typeof field === "number") {
        return kinds === kind ? checkUnit(choice, field, isFirstBlock, quantity) : undefined;
      }
      const ofKind = field.subarray(0, 10 * SAMPLE_SIZE).filter((_, i) => kinds[i] === kind);
      return checkUnit(choice, ofKind, isFirstBlock && ofKind.length === field.length, quantity);
    },
  );
  return faults.find(Boolean);
}

/** Values spread over the field, other than missing ones and `zero`. */
function sampleOf(field: Values, zero: number): number[] {
  const values = typeof field === "number" ? [field] : field;
  const stride = Math.ceil(values.length / SAMPLE_SIZE);
  const zeroSingle = Math.fround(zero);
  const sample: number[] = [];
  for (let i = 0; i < values.length; ) {
    const counts = Number.isFinite(values[i]) && values[i] !== zero && values[i] !== zeroSingle;
    if (counts) sample.push(values[i]);
    i += counts ? stride : Math.ceil(stride / 64);
  }
  return sample;
}

const UNIT_WORDS: Readonly<Record<string, string>> = {
  K: "kelvin (K)",
  degC: "Celsius (degC)",
  degF: "Fahrenheit (degF)",
  "%": "percent (%)",
  "1": "a fraction (1)",
};

function wrongUnit(choice: Choice, quantity: Quantity, stated: number[], likely: string): InputError {
  const { name, source, unit } = choice;
  const typical = Number(stated.sort((a, b) => a - b)[stated.length >> 1].toPrecision(5));
  const words = (it: string): string => UNIT_WORDS[it] ?? it;
  const label =
    unit === undefined ? `has no unit, which for ${name} means ${words(quantity.unit)}` : `is labelled "${unit}"`;
  const subject = source ? `${source.file}: ${source.name}` : entry("set", name);
  const fix = source ? entry("unit", name, likely) : entry("set", name, `${typical}${likely === "1" ? "" : likely}`);
  return new InputError(
    `${subject} ${label}, but values like ${typical} look like ${words(likely)}. If so, use ${fix}.`,
    { code: "unit", input: name },
  );
}

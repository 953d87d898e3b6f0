import { InputError } from "../../errors.js";
import type { FloatArray } from "../dataset/data-types.js";
import { NO_POWERS, PHRASES, type Powers, type Unit, unitNamed } from "./unit-names.js";

/** wanted = found * scale + offset */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

const MAX_LENGTH = 200;
const ONE: Unit = { scale: 1, offset: 0, powers: NO_POWERS };

/** The symbols that people run together, as in ms-1, Wm-2 and kgkg-1. */
const RUN_TOGETHER = /^(kg|km|cm|mm|m|g|w|n|j)(kg|hr|m|s|h)$/i;

/** How to turn values in one unit into another. Undefined if either is unknown, or they measure different things. */
export function tryUnitConversion(found: string, wanted: string): Conversion | undefined {
  const [from, to] = [parseUnit(found), parseUnit(wanted)];
  if (!from || !to || !areComparable(from.powers, to.powers)) return undefined;
  // CF gives practical salinity the unit 1, though its numbers are those of psu.
  if (found.trim() === "1" && /^(psu|ppt)$/i.test(wanted)) return { scale: 1, offset: 0 };
  // Rounding to 15 digits makes a ratio of decimal prefixes exact.
  const tidy = (value: number): number => Number(value.toPrecision(15));
  return { scale: tidy(from.scale / to.scale), offset: tidy((from.offset - to.offset) / to.scale) };
}

/**
 * How to turn values in one unit into another, or an InputError.
 * @param subject What has the unit, for the message: "era5.nc: t2m"
 */
export function unitConversion(found: string, wanted: string, subject: string): Conversion {
  const conversion = tryUnitConversion(found, wanted);
  if (conversion) return conversion;
  const fault = parseUnit(found)
    ? `the unit "${found}", which does not convert to ${wanted}`
    : `the unknown unit "${found}"`;
  throw new InputError(
    `${subject} has ${fault}. Check that it is the right quantity, and give it a unit such as "${wanted}".`,
  );
}

/** The same array if nothing changes, and else a new one in float64. */
export function convertUnits(values: FloatArray, { scale, offset }: Conversion): FloatArray {
  if (scale === 1 && offset === 0) return values;
  const converted = new Float64Array(values);
  for (let i = 0; i < converted.length; i++) converted[i] = converted[i] * scale + offset;
  return converted;
}

/** An angle is a kind of its own, so that degrees never pass for a fraction. But m-1 is a fair way to write rad m-1. */
function areComparable(a: Powers, b: Powers): boolean {
  const kinds = a[0] === 0 ? 5 : 4;
  return a.slice(0, kinds).every((power, i) => power === b[i]);
}

/** Reads a unit in the syntax of UDUNITS or a product's variant of it. Empty text is the unit 1. */
export function parseUnit(text: string): Unit | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const plain = text.replace(/[º˚]/g, "°").normalize("NFKC").replace(/[−–]/g, "-").replace(/\s+/g, " ").trim();
  const spelled = PHRASES.reduce(
    (result, [phrase, word]) => result.replace(phrase, word),
    plain.replace(/^\[(.*)\]$/, "$1"),
  );
  if (spelled === "") return ONE;
  const parser = new UnitParser(spelled);
  const unit = parser.product();
  return unit && parser.rest === "" && Number.isFinite(unit.scale) && unit.scale > 0 ? unit : undefined;
}

/** A temperature's offset applies only when it stands alone: degC m-1 is a gradient. */
function times(a: Unit, b: Unit, exponent: number): Unit {
  if (a === ONE && exponent === 1) return b;
  const powers = a.powers.map((power, i) => power + exponent * b.powers[i]) as unknown as Powers;
  const isScaledTemperature = exponent === 1 && a.powers === NO_POWERS;
  return { scale: a.scale * b.scale ** exponent, offset: isScaledTemperature ? b.offset : 0, powers };
}

class UnitParser {
  constructor(public rest: string) {}

  /** Factors joined by a space, a dot, a star or a slash. A slash divides by the next factor only. */
  product(): Unit | undefined {
    let result = ONE;
    let sign = this.take(/^ ?\//) ? -1 : 1;
    for (;;) {
      const factor = this.factor();
      if (!factor) return undefined;
      result = times(result, factor, sign);
      if (/^ ?(\)|$)/.test(this.rest)) return result;
      sign = this.take(/^ ?[/.*·⋅×-]?/)?.[0].endsWith("/") ? -1 : 1;
    }
  }

  private factor(): Unit | undefined {
    const number = this.take(/^ ?(?:\d+(?:\.\d+|\.(?=e))?|\.\d+)(?:e[-+]?\d+)?/i);
    if (number) return { ...ONE, scale: Number(number[0]) ** this.exponent() };
    if (this.take(/^ ?\(/)) {
      const inner = this.product();
      return inner && this.take(/^ ?\)/) ? times(ONE, inner, this.exponent()) : undefined;
    }
    const word = this.take(/^ ?([\p{L}_]+|%|‰)/u)?.[1];
    if (word === undefined) return undefined;
    const exponent = this.exponent();
    const pair = exponent < 0 ? RUN_TOGETHER.exec(word) : null;
    const isPair = pair !== null && (/^ms$/i.test(word) || unitNamed(word) === undefined || /^kmh$/i.test(word));
    const [first, last] = isPair ? [unitNamed(pair[1]), unitNamed(pair[2])] : [ONE, unitNamed(word)];
    return first && last && times(first, last, exponent);
  }

  /** Written as m2, s-1, s^-1, s**-1, s^(-1) or s^{-1}. */
  private exponent(): number {
    const match = this.take(/^(?: ?(?:\^|\*\*) ?)?(?:([-+]?\d+)|[({]([-+]?\d+)[)}])/);
    return match ? Number(match[1] ?? match[2]) : 1;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }
}

import { InputError } from "../../errors.js";
import { type Conversion, tryUnitConversion } from "../../formats/cf/units.js";
import { entry } from "../../mention.js";

/** Something that a file may hold, and how to know it. Lists of names are parted by spaces, with the best first. */
export interface Quantity {
  readonly description: string;
  /** The unit that it is converted to. */
  readonly unit: string;
  /** Other units that it may have, which do not convert to `unit`. */
  readonly otherUnits?: readonly string[];
  /** CF standard names. They also serve as variable names. */
  readonly standard?: string;
  /** Standard names of the same thing with the other sign. */
  readonly opposite?: string;
  /** A model's names, which must match to the letter. With these, so must the quantity's own name. */
  readonly exact?: string;
  /** Names in common products. Letter case, the kind of separator, a height and a final "mean" are ignored. */
  readonly names?: string;
  /** Names that could mean other things, taken only when nothing better is there. */
  readonly vague?: string;
  /** What any description of it says. It sees the standard and long names in lower case, with spaces between words. */
  readonly words?: RegExp;
  /** What only something else would say. It sees the variable's name, then its description, then "[unit]". */
  readonly unlike?: RegExp;
  /** For something measured in the air: the height to prefer where a file has several [m]. */
  readonly height?: number;
  /** Possible values, ends included. */
  readonly range?: readonly [number, number];
  /** Where nearly all real values lie, and the units that it gets mistaken for. */
  readonly usual?: { readonly range: readonly [number, number]; readonly units: readonly string[] };
}

export type Quantities = Readonly<Record<string, Quantity>>;

/** How values in a unit become the quantity's, if they can. With no unit they stay as they are. */
export function conversionOf(
  quantity: Pick<Quantity, "unit" | "otherUnits">,
  unit: string | undefined,
): Conversion | undefined {
  if (unit === undefined || unit === quantity.unit || quantity.unit === "") return { scale: 1, offset: 0 };
  return [quantity.unit, ...(quantity.otherUnits ?? [])].map((it) => tryUnitConversion(unit, it)).find(Boolean);
}

/** Splits "100dbar" or "1.5e3 m s-1" into its number and its unit. Undefined if it starts with no plain number. */
export function parseValue(given: string | number | boolean): { number: number; unit?: string } | undefined {
  const [, digits, unit] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([^\d\s.,].*)?$/i.exec(`${given}`.trim()) ?? [];
  return Number.isFinite(Number(digits)) ? { number: Number(digits), unit } : undefined;
}

/**
 * The value that `set` gives an input, in the unit that is wanted, with the unit that it was given in.
 * @param unitSetting What `unit` says of the same input
 */
export function setValue(
  name: string,
  given: string | number | boolean,
  wanted: string | Pick<Quantity, "unit" | "otherUnits">,
  unitSetting?: string,
): Conversion & { value: number; unit?: string } {
  const subject = entry("set", name, `${given}`);
  const parsed = parseValue(given);
  if (!parsed) throw new InputError(`${subject}: give a number, with a unit if you like.`, { input: name });
  const quantity = typeof wanted === "string" ? { unit: wanted } : wanted;
  const { number, unit = unitSetting } = parsed;
  const fault = { code: "unit", input: name } as const;
  if (unitSetting !== undefined && unit !== unitSetting) {
    throw new InputError(`${subject} has a unit, and ${entry("unit", name, unitSetting)} gives another.`, fault);
  }
  const conversion = conversionOf(quantity, unit);
  if (conversion) return { ...conversion, value: number * conversion.scale + conversion.offset, unit };
  throw new InputError(
    `${subject} has the unit "${unit}", which is unknown or not convertible to ${quantity.unit}.`,
    fault,
  );
}

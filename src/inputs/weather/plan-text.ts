import { setting } from "../../mention.js";
import { heightOf } from "../find/candidate.js";
import type { Choice } from "./chooser.js";
import type { Recipe } from "./plan.js";

/** Where one input comes from. */
export interface WeatherInput {
  /** In words, for people. */
  readonly from: string;
  readonly variable?: string;
  /** The first, if there are several. */
  readonly file?: string;
  /** As the file or the user gives it. */
  readonly unit?: string;
  /** For an input that is one number, in the kernel's unit. */
  readonly value?: number;
}

/** Which variable, unit and height serves for each input of a kernel. */
export interface WeatherPlan {
  /** The plan in words. */
  readonly text: string;
  readonly inputs: Readonly<Record<string, WeatherInput>>;
  readonly warnings: readonly string[];
  /** Where each input comes from, or its value, with no file names: what two runs must share to be one record. */
  readonly settings: Readonly<Record<string, string>>;
  /** The kernel's inputs, and the extras, that every block will hold. */
  readonly given: ReadonlySet<string>;
}

/** What opening the variables has shown. */
export interface Findings {
  /** By input. */
  readonly remarks: Map<string, string[]>;
  readonly notes: string[];
  readonly warnings: string[];
}

export function describePlan(files: string, recipe: Recipe, { remarks, notes, warnings }: Findings): WeatherPlan {
  // The humidity's height only checks the temperature's.
  const choices = recipe.choices.filter(({ name }) => name !== "ref_ht_q");
  const taken = choices.map((choice): [string, WeatherInput] => {
    const { name, source, unit, value } = choice;
    const from = [describe(choice), ...(remarks.get(name) ?? [])].join(", ");
    return [
      name,
      source ? { from, variable: source.name, file: source.pieces[0].dataset.name, unit } : { from, unit, value },
    ];
  });
  const defaults = Object.entries(recipe.specs).flatMap(([name, { default: value, unit }]) =>
    value === undefined || recipe.inputs.includes(name) ? [] : [{ name, value, unit }],
  );
  const width = Math.max(...taken.map(([name]) => name.length));
  const lines = [
    `Inputs from ${files}:`,
    ...taken.map(([name, { from }]) => `  ${name.padEnd(width)}  ${from}`),
    ...(defaults.length > 0
      ? [`Defaults: ${defaults.map((it) => `${it.name} = ${withUnit(it.value, it.unit)}`).join(", ")}`]
      : []),
    ...recipe.notes,
    ...notes,
  ];
  // A store that was begun without the inputs of the extra outputs can be finished with them.
  const aside = recipe.readings.filter(({ need }) => need === "aside").map(({ name }) => name);
  const settings = choices
    .filter(({ name }) => !aside.includes(name))
    .map(({ name, source, unit, value }) => [name, source ? `${source.name} [${unit ?? ""}]` : String(value)]);
  return {
    text: lines.join("\n"),
    inputs: Object.fromEntries([
      ...taken,
      ...defaults.map(({ name, ...rest }) => [name, { from: "the default", ...rest }]),
    ]),
    warnings: [...new Set([...recipe.warnings, ...warnings])],
    settings: Object.fromEntries(settings),
    given: new Set([...recipe.inputs, ...recipe.extras]),
  };
}

function withUnit(value: number, unit: string): string {
  return `${Number(value.toPrecision(12))}${unit === "1" ? "" : ` ${unit}`}`;
}

function describe({ quantity, source, value = NaN, origin, unit, unitIsUsers, scale }: Choice): string {
  if (source === undefined) return `${withUnit(value, quantity.unit)}, from ${origin ?? setting("set")}`;
  const assumed = quantity.unit === "1" ? quantity.usual && "a fraction" : quantity.unit;
  const stated = unitIsUsers
    ? `${unit}, from ${setting("unit")}`
    : (unit ?? (assumed && `no unit given; taken as ${assumed}`));
  const isLevel = source.pieces.every(({ level }) => level.z === source.pieces[0].level.z);
  const height = quantity.height !== undefined && isLevel && heightOf(source)?.[0];
  const details = [
    stated ? `${source.name} [${stated}]` : source.name,
    height && `at ${height} m`,
    scale < 0 && "with its sign turned",
    source.remark,
  ];
  return details.filter(Boolean).join(", ");
}

import { heightOf } from "./candidates.js";
import type { Choice } from "./chooser.js";

/** Sensor heights [m] by input, each with where it was learnt. */
export type Heights = ReadonlyMap<string, readonly [metres: number, origin: string]>;

export function planText(
  source: string,
  choices: readonly Choice[],
  heights: Heights,
  defaults: readonly string[],
  notes: readonly string[],
): string {
  const rows = [
    ...choices.map((choice) => [choice.name, describe(choice)]),
    ...[...heights].map(([name, [metres, origin]]) => [name, `${metres} m, from ${origin}`]),
  ];
  const width = Math.max(...rows.map(([name]) => name.length));
  return [
    `Inputs from ${source}:`,
    ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`),
    ...(defaults.length > 0 ? [`Defaults: ${defaults.join(", ")}`] : []),
    ...notes,
  ].join("\n");
}

export function withUnit(value: number, unit: string): string {
  return `${Number(value.toPrecision(12))}${unit === "1" ? "" : ` ${unit}`}`;
}

function describe({ quantity, candidate, value = NaN, unit, unitIsUsers }: Choice): string {
  if (candidate === undefined) return `${withUnit(value, quantity.unit)}, from --set`;
  const assumed = quantity.unit === "1" ? quantity.usual && "a fraction" : quantity.unit;
  const stated = unitIsUsers ? `${unit}, from --unit` : (unit ?? (assumed && `no unit given; taken as ${assumed}`));
  const height = quantity.height === undefined ? undefined : heightOf(candidate)?.[0];
  const details = [
    stated ? `${candidate.name} [${stated}]` : candidate.name,
    height && `at ${height} m`,
    candidate.remark,
  ];
  return details.filter(Boolean).join(", ");
}

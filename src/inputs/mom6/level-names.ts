// What ocean climatologies, reanalyses and models call their temperature, salinity and sea level.

import { textAttribute } from "../../formats/dataset/attributes.js";
import type { WaterKinds } from "../../levels/water.js";
import type { Catalog } from "./catalog.js";
import type { Field } from "./field.js";

interface Quantity {
  /** In lower case, the best first. */
  readonly names: string;
  readonly standardName: RegExp;
  /** How many axes it has, at least, besides time. */
  readonly rank: number;
}

const QUANTITIES = {
  Temp: {
    names: "contemp thetao bigthetao t_an t_mn temp temperature votemper ptemp pottmp theta water_temp toce to ct t",
    standardName: /^sea_water_(potential_|conservative_)?temperature$/,
    rank: 3,
  },
  Salt: {
    names: "abssalt so s_an s_mn salt salinity vosaline psal soce sal sa s",
    standardName: /^sea_water_(practical_|absolute_|reference_)?salinity$/,
    rank: 3,
  },
  eta: {
    names: "eta zos ssh sossheig adt surf_el sshg etan",
    standardName: /^sea_surface_(height|elevation)(_above_geoid)?$/,
    rank: 2,
  },
} satisfies Record<string, Quantity>;

/** The variable that the user named for a quantity, else one with a usual name, else one with its CF standard name. */
export function findQuantity(catalog: Catalog, input: keyof typeof QUANTITIES): Field | undefined {
  if (catalog.isChosen(input)) return catalog.stored(input);
  const { names, standardName, rank } = QUANTITIES[input];
  const suits = ({ axes }: Field): boolean =>
    axes.length >= rank && (rank > 2 || !axes.some(({ kind, length }) => kind === "level" && length > 1));
  const held = catalog.sources.named.flatMap(({ fields }) => [...fields]).filter(([, field]) => suits(field));
  const [best] = [
    ...names.split(" ").flatMap((name) => held.filter(([key]) => key.toLowerCase() === name)),
    ...held.filter(([, field]) => standardName.test(attribute(field, "standard_name"))),
  ];
  return best && catalog.storedAs(input, [best[0]]);
}

export function attribute({ attributes = {} }: Field, name: string): string {
  return textAttribute({ attributes }, name) ?? "";
}

/** A kind of temperature or salinity, and what tells it. */
export interface Told<Kind> {
  readonly kind: Kind;
  readonly reason: string;
}

type Clues<Kind extends string> = readonly (readonly [kind: Kind, inWords: RegExp, names: RegExp])[];

const TEMPERATURES: Clues<WaterKinds["temperature"]> = [
  ["conservative", /conservative/i, /^(bigthetao|contemp|ct)$/i],
  ["potential", /potential/i, /^(thetao?|votemper|ptemp|pottmp|toce)$/i],
  ["in-situ", /in.?situ/i, /^(t_an|t_mn|water_temp|to)$/i],
];

const SALINITIES: Clues<WaterKinds["salinity"]> = [
  ["absolute", /absolute|reference.salinity/i, /^(abssalt|sa)$/i],
  ["practical", /practical/i, /^(so|s_an|s_mn|psal|vosaline)$/i],
];

/** CF's plain sea_water_temperature is in situ, but products also give it to potential temperature, so it comes last. */
export function temperatureKind(field: Field): Told<WaterKinds["temperature"]> {
  const isPlain = attribute(field, "standard_name") === "sea_water_temperature";
  return told(field, TEMPERATURES) ?? { kind: "in-situ", reason: isPlain ? "by its standard_name" : "assumed" };
}

export function salinityKind(field: Field): Told<WaterKinds["salinity"]> {
  return told(field, SALINITIES) ?? { kind: "practical", reason: "assumed" };
}

function told<Kind extends string>(field: Field, clues: Clues<Kind>): Told<Kind> | undefined {
  for (const key of ["standard_name", "long_name"]) {
    const clue = clues.find(([, inWords]) => inWords.test(attribute(field, key)));
    if (clue) return { kind: clue[0], reason: `by its ${key}` };
  }
  const clue = clues.find(([, , names]) => names.test(field.origin.split(" ", 1)[0]));
  return clue && { kind: clue[0], reason: "by its name" };
}

import { InputError } from "../../errors.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import type { Quantity } from "./quantities.js";

/** A variable of a grid or a column of a table, as far as choosing among them goes. */
export interface Candidate {
  readonly name: string;
  readonly file: string;
  /** A column's whole heading, where that says more than `name`. */
  readonly label?: string;
  readonly unit?: string;
  readonly standardName?: string;
  readonly longName?: string;
  /** Above the surface, where the file states it as data [m]. */
  readonly height?: number;
  /** Why it is no surface field, as a phrase: "on pressure levels (850 hPa)". */
  readonly aloft?: string;
  /** Whether it is a component along an axis of a grid that need not point east or north. */
  readonly alongGrid?: boolean;
  /** For the plan: which file or level it comes from, where there is a choice. */
  readonly remark?: string;
}

/** A name with what people vary taken out: letter case, accents, spaces and punctuation. */
export function keyOf(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const HEIGHT_IN_WORDS =
  /(?:[ _]at[ _])?(?<![\d.])(\d{1,3}(?:\.\d+)?)[ _-]?m(?:et(?:er|re)s?|aboveground|dew|wet)?(?![a-z])/i;
const HEIGHT_IN_CODE = /^(?:var_)?(?:(?:u|v|si|ws|wspd|wd|t|td|d|q|sh|rh?)_?(2|10|100)m?|(2|10|100)[uvtd])$/i;
/** CMIP's near-surface fields, whose height a merged file may have lost. */
const CMIP_HEIGHTS = new Map(Object.entries({ uas: 10, vas: 10, sfcwind: 10, tas: 2, huss: 2, hurs: 2 }));

/** The height of a measurement [m], and where that was learnt. */
export function heightOf(candidate: Candidate): [number, string] | undefined {
  const { name, height } = candidate;
  if (height !== undefined) return [height, `the height given for ${name}`];
  const usual = CMIP_HEIGHTS.get(name.toLowerCase());
  return heightInWords(candidate) ?? (usual === undefined ? undefined : [usual, `CMIP's usual height for ${name}`]);
}

/** The height that a variable's description or name spells out [m], and which of them does. */
export function heightInWords({ name, label, longName }: Candidate): [number, string] | undefined {
  const described = HEIGHT_IN_WORDS.exec(longName ?? "");
  if (described) return [Number(described[1]), `the description of ${name}`];
  const named = HEIGHT_IN_WORDS.exec(label ?? name) ?? HEIGHT_IN_CODE.exec(name);
  return named ? [Number(named[1] ?? named[2]), `the name ${name}`] : undefined;
}

const wordsOf = (list = ""): string[] => list.split(" ").filter(Boolean);
/** `keyOf` for our own plain names. */
const keysOf = (list = ""): string[] => wordsOf(list.toLowerCase().replaceAll("_", ""));

/** Finds the variables that hold each quantity. */
export class Catalogue {
  private readonly entries: { candidate: Candidate; keys: string[]; longKey: string }[];
  private readonly knownStandardNames: Set<string>;

  constructor(
    readonly candidates: readonly Candidate[],
    quantities: Readonly<Record<string, Quantity>>,
  ) {
    this.knownStandardNames = new Set(Object.values(quantities).flatMap(({ standard }) => wordsOf(standard)));
    this.entries = candidates.map((candidate) => {
      // U10M answers to u10m, u10 and u.
      const code = HEIGHT_IN_CODE.exec(candidate.name)?.[0].replace(/m$/i, "");
      const stem = code?.replace(/\d+/, "") ?? candidate.name.replace(HEIGHT_IN_WORDS, "");
      const keys = [candidate.name, code ?? "", stem].filter(Boolean).map(keyOf);
      return { candidate, keys, longKey: keyOf((candidate.longName ?? "").replace(HEIGHT_IN_WORDS, "")) };
    });
  }

  /** The variable that a user named. */
  named(name: string): Candidate | undefined {
    const spellings = [(text: string): string => text, keyOf];
    for (const spell of spellings) {
      const found = this.candidates.filter((it) => [it.name, it.label ?? it.name].map(spell).includes(spell(name)));
      if (found.length > 1) throw twoCandidates(`the name ${name}`, found, "Give its whole heading, or rename one.");
      if (found.length === 1) return found[0];
    }
    return undefined;
  }

  /**
   * Everything that may be the quantity, best first. `rank` is equal where nothing tells two apart.
   * @param height The height to prefer [m].
   */
  matches(name: string, quantity: Quantity, height = quantity.height): { candidate: Candidate; rank: number }[] {
    const standard = wordsOf(quantity.standard);
    const [own, names, vague] = [keysOf(name), keysOf(quantity.names), keysOf(quantity.vague)];
    const standardKeys = keysOf(quantity.standard);
    const found = [];
    for (const { candidate, keys, longKey } of this.entries) {
      const stated = candidate.standardName ?? "";
      if (keys[0] !== own[0] && this.knownStandardNames.has(stated) && !standard.includes(stated)) continue;
      const placeIn = (list: string[]): number => list.findIndex((key) => keys.includes(key));
      const places = [
        placeIn(own),
        placeIn([...names, ...standardKeys]),
        standard.indexOf(stated),
        standardKeys.indexOf(longKey),
        placeIn(vague),
      ];
      const tier = places.findIndex((place) => place >= 0);
      if (tier < 0) continue;
      const isVague = tier === places.length - 1;
      if (isVague && (stated.includes("_") || !tryUnitConversion(candidate.unit ?? quantity.unit, quantity.unit)))
        continue;
      const offHeight = height === undefined ? 0 : Math.abs((heightOf(candidate)?.[0] ?? height) - height);
      found.push({ candidate, rank: tier * 1e6 + offHeight * 1e3 + places[tier] });
    }
    return found.sort((a, b) => a.rank - b.rank);
  }
}

export function twoCandidates(what: string, found: readonly Candidate[], advice: string): InputError {
  const files = [...new Set(found.map(({ file }) => file))].join(", ");
  return new InputError(
    `${files}: ${found.map((it) => it.label ?? it.name).join(" and ")} both fit ${what}. ${advice}`,
  );
}

// The one name finder. What a file says about a variable beats its name, and a loose match needs support.
import { InputError } from "../../errors.js";
import { parseUnit } from "../../formats/cf/units.js";
import {
  type Candidate,
  HEIGHT_IN_CODE,
  HEIGHT_IN_WORDS,
  heightOf,
  keyOf,
  UNIT_IN_NAME,
  wordsOf,
} from "./candidate.js";
import { conversionOf, type Quantities, type Quantity } from "./quantity.js";

export { type Candidate, candidateOf } from "./candidate.js";

export interface Match<C extends Candidate = Candidate> {
  readonly candidate: C;
  /** Lower is better. It is equal where nothing tells two apart. */
  readonly rank: number;
  /** Only a doubtful name speaks for it. That is too little for an input that a run can do without. */
  readonly isLoose: boolean;
  /** -1 if it counts the other way, as an upward flux does for a downward one. */
  readonly sign: 1 | -1;
}

/** A variable with its name and description in the forms that are compared. */
interface Entry<C> {
  readonly candidate: C;
  /** The words of its name: whole, then without a height, a final "mean" or a column's unit. */
  readonly spellings: readonly string[];
  /** Which of several like sensors it is: 2 for AIRT_2. */
  readonly sensor: number;
  readonly longKey: string;
  readonly description: string;
}

/** A variable that something speaks for, with how much that counts and what speaks against it. */
interface Claim<C> {
  readonly entry: Entry<C>;
  /**
   * What speaks for it, best first: its own name, a product's name, the standard name, the long name, a vague name,
   * a name with a sensor's number, and a name with its punctuation dropped.
   */
  readonly tier: number;
  /** Within that tier's list. */
  readonly place: number;
  readonly isLoose: boolean;
  readonly objection?: string;
}

const [BY_STANDARD_NAME, BY_LONG_NAME, FIRST_DOUBTFUL, UNPUNCTUATED] = [2, 3, 4, 6];

/** What makes a variable a statement about a quantity, and not the quantity itself. */
const ABOUT =
  /\b(anomal(y|ies)|errors?|uncertainty|(std|standard) ?dev(iation)?|stdev|variance(?! spectral)|flags?|quality(?! control+ed)|number of obs\w*|tendency|increment|difference|bias(?! (corr|adj))|gusts?)\b/;
const ABOUT_IN_NAME = /. (std|sd|stddev|stdev|err|error|anom|qc|flag|min|max|count|nobs|gust)( \d)?$/;
const ABOUT_IN_METHODS = /time: *(standard_deviation|variance|range|maximum|minimum)/i;
const MEAN = / (mean|avg|ave|average)$/;

const listOf = (list = ""): string[] => list.split(" ").filter(Boolean);

/** Finds the variables that hold each quantity. */
export class Finder<C extends Candidate = Candidate> {
  private readonly entries: Entry<C>[];
  private readonly standardNames: Set<string>;
  private readonly phrases: RegExp[];
  private readonly known = new Map<string, { quantity: Quantity; claims: Claim<C>[] }>();

  /** @param quantities All that are known, since a variable that is said to be one of them is none of the others */
  constructor(
    readonly candidates: readonly C[],
    quantities: Quantities,
  ) {
    const all = Object.values(quantities);
    this.standardNames = new Set(all.flatMap(({ standard, opposite }) => [...listOf(standard), ...listOf(opposite)]));
    this.phrases = all.flatMap(({ words }) => words ?? []);
    this.entries = candidates.map(entryOf);
  }

  /** The variable that a user named: to the letter if there is one, and else whatever its case and punctuation. */
  named(name: string): C | undefined {
    for (const spell of [(text: string): string => text, keyOf]) {
      const found = this.candidates.filter((it) => [it.name, it.label ?? it.name].map(spell).includes(spell(name)));
      if (found.length > 1) throw ambiguous(`the name ${name}`, found, "Give its whole heading, or rename one.");
      if (found.length === 1) return found[0];
    }
    return undefined;
  }

  /**
   * Everything that may be the quantity, best first. One whose unit does not fit comes last.
   * @param beside A variable that it should share a height and a sensor with, as a wind's direction with its speed
   */
  matches(name: string, quantity: Quantity, beside?: Candidate): Match<C>[] {
    const partner = beside && { height: heightOf(beside)?.[0], sensor: entryOf(beside).sensor };
    const wanted = partner?.height ?? quantity.height;
    const found = this.claims(name, quantity).flatMap(({ entry, tier, place, isLoose, objection }) => {
      if (objection) return [];
      const { candidate, sensor, description } = entry;
      const height = wanted === undefined ? undefined : heightOf(candidate)?.[0];
      const offHeight = Math.abs((height ?? wanted ?? 0) - (wanted ?? 0));
      const faults = [
        !conversionOf(quantity, candidate.unit),
        isLoose,
        /\bneutral\b/.test(description),
        partner?.height !== undefined && offHeight > 0,
        partner !== undefined && partner.sensor !== sensor,
      ];
      const grade = faults.reduce((sum, fault) => 2 * sum + Number(fault), 0);
      const rank =
        (10 * grade + tier) * 1e9 +
        Math.round(Math.min(offHeight, 999) * 100) * 1e4 +
        10 * place +
        sensor +
        (candidate.depth ?? 0) / 100;
      const sign = listOf(quantity.opposite).includes(candidate.standardName ?? "") ? -1 : 1;
      return [{ candidate, rank, isLoose, sign } as const];
    });
    return found.sort((a, b) => a.rank - b.rank);
  }

  /** A sentence for each variable that has one of the quantity's names, but says that it is something else. */
  passedOver(name: string, quantity: Quantity, except: readonly unknown[] = []): string[] {
    return this.claims(name, quantity).flatMap(({ entry, objection }) =>
      objection && !except.includes(entry.candidate)
        ? [`${entry.candidate.name} is not taken for ${name}: ${objection}.`]
        : [],
    );
  }

  private claims(name: string, quantity: Quantity): Claim<C>[] {
    const known = this.known.get(name);
    if (known?.quantity === quantity) return known.claims;
    const claims = this.newClaims(name, quantity);
    this.known.set(name, { quantity, claims });
    return claims;
  }

  private newClaims(name: string, quantity: Quantity): Claim<C>[] {
    const exact = quantity.exact === undefined ? [] : [name, ...listOf(quantity.exact)];
    const standard = [...listOf(quantity.standard), ...listOf(quantity.opposite)];
    const own = quantity.exact === undefined ? [wordsOf(name)] : [];
    const names = [...listOf(quantity.names), ...listOf(quantity.standard)].map(wordsOf);
    const vague = listOf(quantity.vague).map(wordsOf);
    const [ownKeys, keys, vagueKeys] = [own, names, vague].map((list) => list.map((it) => it.replaceAll(" ", "")));
    return this.entries.flatMap((entry) => {
      const { candidate, spellings, longKey, description } = entry;
      // Tair is t_air, but SW_H is not swh: a file's own separators mean something.
      const placeIn = (words: string[], joined: string[], among = spellings): number =>
        words.findIndex((it, i) => among.includes(it) || among.includes(joined[i]));
      const places = [
        exact.length > 0 ? exact.indexOf(candidate.name) : placeIn(own, ownKeys),
        placeIn(names, keys),
        standard.indexOf(candidate.standardName ?? ""),
        longKey.length > 8 ? keys.indexOf(longKey) : -1,
        placeIn(vague, vagueKeys),
        placeIn([...own, ...names], [...ownKeys, ...keys], [spellings[0].replace(/ \d$/, "")]),
        placeIn(
          [...own, ...names],
          [...ownKeys, ...keys],
          spellings.map((it) => it.replaceAll(" ", "")),
        ),
      ];
      const tier = places.findIndex((place) => place >= 0);
      if (tier < 0) return [];
      const isStated = places[BY_STANDARD_NAME] >= 0 || places[BY_LONG_NAME] >= 0;
      const isDescribed = isStated || (quantity.words?.test(description) ?? false);
      const fits = conversionOf(quantity, candidate.unit) !== undefined;
      const hasUnit = fits && candidate.unit !== undefined;
      if (tier >= FIRST_DOUBTFUL && (!fits || (!isDescribed && isTelling(entry, quantity)))) return [];
      const isLoose =
        tier === UNPUNCTUATED ? !(hasUnit && isDescribed) : tier >= FIRST_DOUBTFUL && !hasUnit && !isDescribed;
      const isModels = tier === 0 && exact.length > 0;
      const objection = isModels ? undefined : this.objection(entry, quantity, standard, isDescribed);
      return [{ entry, tier, place: places[tier], isLoose, objection }];
    });
  }

  private objection(entry: Entry<C>, quantity: Quantity, standard: string[], isDescribed: boolean): string | undefined {
    const { candidate, spellings, description } = entry;
    const { standardName = "", longName, cellMethods = "", unit } = candidate;
    const said = `it is described as "${[standardName, longName].filter(Boolean).join('" and "')}"`;
    if (ABOUT.test(description) && !ABOUT.test(quantity.description)) return said;
    if (ABOUT_IN_NAME.test(spellings[0])) return "its name says that it is a statistic or a flag";
    if (ABOUT_IN_METHODS.test(cellMethods)) return `its cell_methods are "${cellMethods}"`;
    if (quantity.unlike?.test(`${spellings[0]} ${description} [${unit?.toLowerCase() ?? ""}]`)) {
      return description
        ? `${said}${unit ? `, in ${unit}` : ""}`
        : `its name or its unit${unit ? `, ${unit},` : ""} says otherwise`;
    }
    if (standard.includes(standardName) || standard.length === 0) return undefined;
    if (this.standardNames.has(standardName)) return said;
    if (isDescribed) return undefined;
    // Products make up standard names, so one that is unknown counts only where the quantity's words are known.
    const isOther = /_.*_/.test(standardName) || this.phrases.some((phrase) => phrase.test(description));
    const isMisfit = description !== "" && parseUnit(unit ?? "?") && !conversionOf(quantity, unit);
    return quantity.words && (isOther || isMisfit) ? said : undefined;
  }
}

/** Whether a variable has a description that says more than its name, and that could be told from the quantity's. */
function isTelling({ candidate, description, spellings }: Entry<Candidate>, quantity: Quantity): boolean {
  if (quantity.words === undefined) return candidate.standardName?.includes("_") ?? false;
  return description !== "" && description !== spellings[0];
}

function entryOf<C extends Candidate>(candidate: C): Entry<C> {
  const { standardName = "", longName = "" } = candidate;
  const name = candidate.header || candidate.name;
  // U10M answers to u10m, u10 and u.
  const code = HEIGHT_IN_CODE.exec(name)?.[0].replace(/m$|(?<=^[a-z]+)_(?=\d)/gi, "");
  const stem = code?.replace(/\d+/, "") ?? name.replace(HEIGHT_IN_WORDS, " ");
  const spellings = [name, code ?? name, stem].map(wordsOf).flatMap((it) => [it, it.replace(MEAN, "")]);
  if (candidate.label !== undefined) spellings.push(...spellings.map((it) => it.replace(UNIT_IN_NAME, "")));
  return {
    candidate,
    spellings: [...new Set(spellings)],
    sensor: Number(/(?<![\d.])\d$/.exec(name)?.[0] ?? 0),
    longKey: keyOf(longName.replace(HEIGHT_IN_WORDS, "").replace(/\(.*\)| \d$/, "")),
    description: wordsOf(`${standardName} ${longName}`),
  };
}

/** The fault of several variables that fit equally well. */
export function ambiguous(what: string, found: readonly Candidate[], advice: string): InputError {
  const files = [...new Set(found.map(({ file }) => file))].join(", ");
  const names = found.map((it) => it.label ?? it.name).join(" and ");
  return new InputError(`${files}: ${names} both fit ${what}. ${advice}`, { code: "ambiguous", file: found[0].file });
}

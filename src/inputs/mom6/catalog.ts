import { InputError } from "../../errors.js";
import { entry } from "../../mention.js";
import { didYouMean } from "../../suggest.js";
import { ambiguous, type Candidate, candidateOf, Finder } from "../find/finder.js";
import { modelNames, OBSERVED, type ObservedName } from "../quantities/ocean.js";
import type { Field } from "./field.js";
import { describeList, seriesOf } from "./series.js";
import type { Source } from "./source.js";
import { indexOfInstant } from "./timeline.js";

/** The files of a job, most trusted first. */
export interface Sources {
  /** Named by the user. */
  readonly named: readonly Source[];
  /** The state, geometry and vertical coordinate of a run directory. */
  readonly run: readonly Source[];
  /** Its other files, used only for fields that are known at the times of the state. */
  readonly spare: readonly Source[];
}

/** What the user has said of the inputs. */
export interface Wishes {
  /** For an input, the variable to take. */
  readonly chosen: ReadonlyMap<string, string>;
  /** For an input or its variable, the unit that it is in. */
  readonly units: ReadonlyMap<string, string>;
  /** Inputs to do without, and "qc" for quality flags. */
  readonly ignored: readonly string[];
}

/** Finds the field for each input, among the files or else by working it out. */
export class Catalog {
  private readonly fixed = new Map<string, Field | undefined>();
  private readonly fallbacks = new Map<string, { derive(): Field | undefined; comesFirst(): boolean }>();
  private readonly asked = new Set<string>();
  private readonly consulted = new Set<string>();

  constructor(
    readonly sources: Sources,
    private readonly wishes: Wishes,
    private readonly warn: (message: string) => void,
  ) {}

  /** The names under which a model's files may hold an input. */
  namesOf(name: string): string[] {
    const chosen = this.wishes.chosen.get(name);
    return chosen === undefined ? modelNames(name) : [chosen];
  }

  /** The field for an input: one that was fixed, else one in the files, else its fallback. Always the same object. */
  find(name: string): Field | undefined {
    if (!this.fixed.has(name)) {
      const fallback = this.isIgnored(name) ? undefined : this.fallbacks.get(name);
      const preferred = fallback?.comesFirst() ? fallback.derive() : undefined;
      this.fixed.set(name, preferred ?? this.stored(name) ?? fallback?.derive());
    }
    return this.fixed.get(name);
  }

  /** The field for an input as the files hold it, under the name that the user or a model gives it. */
  stored(name: string): Field | undefined {
    const chosen = this.wishes.chosen.get(name);
    const names = chosen === undefined ? modelNames(name) : [this.spelling(chosen, entry("var", name, chosen))];
    return this.storedAs(name, names);
  }

  /**
   * As `stored`, but also under the names and descriptions that other data give it.
   * @param suits Whether a variable has the right shape
   */
  observed(name: ObservedName, suits: (field: Field) => boolean = () => true): Field | undefined {
    if (this.isChosen(name)) return this.stored(name);
    const finder = this.finderIn([...this.sources.named, ...this.sources.run], suits);
    const [best, next] = finder.matches(name, OBSERVED[name]);
    if (next?.rank === best?.rank && next) {
      const advice = `Choose one with ${entry("var", name, best.candidate.name)}.`;
      throw ambiguous(`${name}, the ${OBSERVED[name].description}`, [best.candidate, next.candidate], advice);
    }
    const field = this.storedAs(name, best ? [best.candidate.name] : []);
    if (field && best.isLoose)
      this.warn(`${field.origin} is taken for the ${OBSERVED[name].description}, by its name alone.`);
    return field;
  }

  /** A variable that the user named. @param setting Where, for the message if there is none */
  variable(name: string, setting: string): Field {
    return this.storedAs(name, [this.spelling(name, setting)]) as Field;
  }

  /** Whether the user named the variable for this input. */
  isChosen(name: string): boolean {
    return this.wishes.chosen.has(name);
  }

  isInNamedFile(name: string): boolean {
    return this.sources.named.some(({ fields }) => this.namesOf(name).some((each) => fields.has(each)));
  }

  unitGiven(name: string): string | undefined {
    return this.wishes.units.get(name);
  }

  /** Makes `field` the one for an input, whatever the files hold. */
  fix(name: string, field: Field | undefined): void {
    this.fixed.set(name, field);
  }

  /** Says how to work out an input that the files lack, and when to do so even if they have it. */
  fallBackOn(name: string, derive: () => Field | undefined, comesFirst = () => false): void {
    this.fallbacks.set(name, { derive, comesFirst });
  }

  /** The inputs that have been looked for, and the variables that were taken for them. */
  askedFor(): string[] {
    return [...this.asked];
  }

  /** The files that the user named but that hold nothing that was looked for. */
  idleSources(): Source[] {
    return this.sources.named.filter(({ fields }) => ![...this.consulted].some((name) => fields.has(name)));
  }

  variableNames(): string[] {
    return [...new Set([...this.sources.named, ...this.sources.run].flatMap(({ fields }) => [...fields.keys()]))];
  }

  describeFiles(): string {
    return describeList([...this.sources.named, ...this.sources.run].map(({ name }) => name));
  }

  private isIgnored(name: string): boolean {
    return this.wishes.ignored.includes(name);
  }

  private storedAs(name: string, names: readonly string[]): Field | undefined {
    this.asked.add(name);
    for (const each of names) this.consulted.add(each);
    if (this.isIgnored(name)) return undefined;
    const { named, run } = this.sources;
    const field = this.firstHeld(named, name, names) ?? this.firstHeld(run, name, names) ?? this.spare(name, names);
    if (field?.variable) this.asked.add(field.variable);
    return field;
  }

  private firstHeld(sources: readonly Source[], input: string, names: readonly string[]): Field | undefined {
    const name = names.find((each) => sources.some(({ fields }) => fields.has(each)));
    if (name === undefined) return undefined;
    return seriesOf(sources.filter(({ fields }) => fields.has(name)).map((it) => this.taken(it, input, name)));
  }

  /** A file's variable, in the unit that the user says and without the values that the file calls bad. */
  private taken(source: Source, input: string, name: string): Field {
    const screened = this.isIgnored("qc") ? undefined : source.screened?.(name, this.warn);
    const field = screened ?? (source.fields.get(name) as Field);
    return { ...field, unit: this.unitGiven(input) ?? this.unitGiven(name) ?? field.unit };
  }

  private spare(input: string, names: readonly string[]): Field | undefined {
    if (input === "h" || this.sources.spare.length === 0) return undefined;
    const instants = this.stored("h")?.timeline?.instants ?? [];
    const suits = ({ timeline, axes }: Field): boolean =>
      isOnModelLayers(axes) &&
      (!timeline || (instants.length > 0 && instants.every((instant) => indexOfInstant(timeline, instant) >= 0)));
    for (const name of names) {
      const source = this.sources.spare.find(({ fields }) => fields.has(name) && suits(fields.get(name) as Field));
      if (source) return this.taken(source, input, name);
    }
    return undefined;
  }

  /** The name of a variable as its file spells it. */
  private spelling(given: string, setting: string): string {
    const all = Object.values(this.sources).flat() as Source[];
    const name = all.some(({ fields }) => fields.has(given)) ? given : this.finderIn(all).named(given)?.name;
    if (name !== undefined) return name;
    throw new InputError(
      `${setting}: there is no ${given} in ${this.describeFiles()}.${didYouMean(given, this.variableNames())}`,
    );
  }

  private finderIn(sources: readonly Source[], suits: (field: Field) => boolean = () => true): Finder {
    const candidates = new Map<string, Candidate>();
    for (const [name, field] of sources.flatMap(({ fields }) => [...fields])) {
      if (candidates.has(name) || !suits(field)) continue;
      const { file = "", attributes = {}, table } = field;
      const candidate = candidateOf(table?.variables.get(name) ?? { name, file, attributes });
      candidates.set(name, { ...candidate, unit: this.unitGiven(name) ?? candidate.unit });
    }
    return new Finder([...candidates.values()], OBSERVED);
  }
}

/** False for a diagnostic that MOM6 remapped to other levels, or wrote for a region only. */
export function isOnModelLayers(axes: Field["axes"]): boolean {
  return !axes.some(({ name }) => /_[li]$|_sub\d+$/.test(name));
}

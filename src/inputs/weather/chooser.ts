import { InputError } from "../../errors.js";
import { type Conversion, tryUnitConversion } from "../../formats/cf/units.js";
import { didYouMean } from "../../suggest.js";
import { type Candidate, Catalogue, twoCandidates } from "./candidates.js";
import type { Quantity } from "./quantities.js";

/** What the user says about the inputs. Keys are the names of inputs, such as `t_air`. */
export interface WeatherRequest {
  /** The variable or column to take for an input. */
  readonly variables?: Readonly<Record<string, string>>;
  /** One value for every cell: a number, or text with a unit such as "1013 hPa". */
  readonly values?: Readonly<Record<string, number | string>>;
  /** The unit of an input, where the file gives none or a wrong one. A key may also be the name of its variable. */
  readonly units?: Readonly<Record<string, string>>;
  /** Inputs to do without, though the file has them. "waves", "currents", "ice" and "land" stand for theirs. */
  readonly ignore?: readonly string[];
}

/** Where one input comes from: a variable, or a value that the user set. */
export interface Choice extends Conversion {
  readonly name: string;
  readonly quantity: Quantity;
  readonly candidate?: Candidate;
  /** Already converted. */
  readonly value?: number;
  /** As the file or the user gives it. Without one, the quantity's own is assumed. */
  readonly unit?: string;
  readonly unitIsUsers: boolean;
}

const GROUPS: Readonly<Record<string, RegExp>> = {
  waves: /^wave_/,
  currents: /_current$/,
  ice: /^sea_ice_fraction$/,
  land: /^(land|sea)_fraction$/,
};

/** Matches inputs with variables, and keeps account of what was taken, what was passed over and what is lacking. */
export class Chooser {
  readonly choices = new Map<string, Choice>();
  /** The inputs taken that the run could do without. */
  readonly optional = new Set<string>();
  /** Lines for the plan. */
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  /** A line for each input that was needed and not found. */
  readonly lacking: string[] = [];
  private readonly catalogue: Catalogue;
  private readonly ignored: Set<string>;
  private readonly aloft = new Set<Candidate>();
  /** The keys of `request.units` that some input has taken its unit from. */
  private readonly unitKeys = new Set<string>();

  constructor(
    candidates: readonly Candidate[],
    private readonly quantities: Readonly<Record<string, Quantity>>,
    private readonly request: WeatherRequest,
    otherSettings: readonly string[] = [],
  ) {
    this.catalogue = new Catalogue(candidates, quantities);
    const { variables = {}, values = {}, units = {}, ignore = [] } = request;
    const names = Object.keys(quantities);
    const known = (flag: string, given: readonly string[], others: readonly string[] = []): void => {
      const all = [...names, ...others];
      const name = given.find((it) => !all.includes(it));
      if (name === undefined) return;
      throw new InputError(
        `${flag} ${name}: no such input.${didYouMean(name, all) || ` There are: ${all.join(", ")}.`}`,
      );
    };
    known("--var", Object.keys(variables));
    known("--set", Object.keys(values), otherSettings);
    const isVariable = (name: string): boolean => !names.includes(name) && this.catalogue.named(name) !== undefined;
    known(
      "--unit",
      Object.keys(units).filter((name) => !isVariable(name)),
    );
    known("--ignore", ignore, Object.keys(GROUPS));
    const twice = names.find((name) => name in variables && name in values);
    if (twice) throw new InputError(`${twice} is given by both --var and --set. Keep one.`);
    this.ignored = new Set(names.filter((name) => ignore.some((it) => it === name || GROUPS[it]?.test(name))));
  }

  /** Whether the user named a variable or set a value for it. */
  isGiven(name: string): boolean {
    return name in (this.request.variables ?? {}) || name in (this.request.values ?? {});
  }

  /** Whether `take` would find it. */
  has(name: string): boolean {
    return this.isGiven(name) || this.search(name).length > 0;
  }

  /** Of alternatives in order of preference: the first that the user gave, else the first that the file has. */
  prefer(names: readonly string[]): string | undefined {
    return names.find((name) => this.isGiven(name)) ?? names.find((name) => this.has(name));
  }

  /**
   * Takes an input if it is there.
   * @param height The height to prefer [m]
   */
  take(name: string, height?: number): Choice | undefined {
    const choice = this.choices.get(name) ?? this.choose(name, height);
    if (choice) this.choices.set(name, choice);
    return choice;
  }

  /** Takes inputs that only refine the result, all or none. One whose unit makes no sense is passed over. */
  takeOptional(...names: string[]): boolean {
    const absent = names.filter((name) => !this.has(name));
    const insists = names.some((name) => this.isGiven(name));
    if (absent.length > 0) {
      if (insists) for (const name of absent) this.lack(name);
      return false;
    }
    try {
      for (const name of names) this.take(name);
      for (const name of names) this.optional.add(name);
      return true;
    } catch (problem) {
      if (insists || !(problem instanceof UnitError)) throw problem;
      this.warnings.push(`${names.join(" and ")} is not used. ${problem.message}`);
      for (const name of names) this.choices.delete(name);
      return false;
    }
  }

  /** Notes that an input is needed and absent. @param alternatives Other inputs that would do instead */
  lack(name: string, alternatives = "", description = this.quantities[name].description): void {
    this.lacking.push(
      `${description}: --var ${name}=NAME or --set ${name}=VALUE${alternatives && `; or ${alternatives}`}`,
    );
  }

  /** Refuses the run if inputs are lacking, or if something that the user asked for would have no effect. */
  finish(source: string): void {
    if (this.lacking.length > 0) {
      const { candidates } = this.catalogue;
      const aloft = [...this.aloft].map(
        ({ name, aloft }) => `${name} is ${aloft}, not at the surface, and cannot be used.`,
      );
      const lines = [`${source} lacks these inputs:`, ...this.lacking.map((line) => `  ${line}`), ...aloft];
      throw new InputError([...lines, ...this.warnings, `It holds: ${listOf(candidates)}.`].join("\n"));
    }
    for (const [flag, given] of [
      ["--var", this.request.variables],
      ["--set", this.request.values],
      ["--unit", this.request.units],
    ] as const) {
      const used = flag === "--unit" ? this.unitKeys : this.choices;
      const idle = Object.keys(given ?? {}).find((name) => !used.has(name));
      if (idle === undefined) continue;
      const taken = [...this.choices.keys()].join(", ");
      throw new InputError(`${flag} ${idle} would have no effect: this run uses ${taken}. Leave it out.`);
    }
  }

  private search(name: string, height?: number): { candidate: Candidate; rank: number }[] {
    if (this.ignored.has(name) || !(name in this.quantities)) return [];
    const spokenFor = Object.values(this.request.variables ?? {}).map((it) => this.catalogue.named(it));
    const found = this.catalogue.matches(name, this.quantities[name], height);
    for (const { candidate } of found) if (candidate.aloft) this.aloft.add(candidate);
    return found.filter(({ candidate }) => !candidate.aloft && !spokenFor.includes(candidate));
  }

  private choose(name: string, height?: number): Choice | undefined {
    const value = this.request.values?.[name];
    if (value !== undefined) return this.constant(name, value);
    const candidate = this.namedByUser(name) ?? this.best(name, height);
    if (candidate === undefined) return undefined;
    const usersUnit = this.usersUnit(name, candidate);
    const unit = usersUnit ?? candidate.unit;
    const subject = usersUnit === undefined ? `${candidate.file}: ${candidate.name}` : `--unit ${name}`;
    const conversion = this.conversion(name, unit, subject, `Give the right one with --unit ${name}=UNIT.`);
    return {
      name,
      quantity: this.quantities[name],
      candidate,
      unit,
      unitIsUsers: usersUnit !== undefined,
      ...conversion,
    };
  }

  /** By the input's name, or else by its variable's. A key that is the name of another input belongs to that one. */
  private usersUnit(name: string, candidate?: Candidate): string | undefined {
    const { units = {} } = this.request;
    const namesVariable = (key: string): boolean =>
      candidate !== undefined && !Object.hasOwn(this.quantities, key) && this.catalogue.named(key) === candidate;
    const key = Object.hasOwn(units, name) ? name : Object.keys(units).find(namesVariable);
    if (key === undefined) return undefined;
    this.unitKeys.add(key);
    return units[key];
  }

  private namedByUser(name: string): Candidate | undefined {
    const wanted = this.request.variables?.[name];
    if (wanted === undefined) return undefined;
    const { candidates } = this.catalogue;
    const candidate = this.catalogue.named(wanted);
    if (candidate?.aloft) {
      throw new InputError(
        `${candidate.file}: ${wanted} is ${candidate.aloft}. Use values at the surface for ${name}.`,
      );
    }
    if (candidate) return candidate;
    const hint = didYouMean(wanted, new Set(candidates.map((it) => it.name)));
    const files = [...new Set(candidates.map(({ file }) => file))].join(", ");
    throw new InputError(`--var ${name}: ${files} has no ${wanted}.${hint} It holds: ${listOf(candidates)}.`);
  }

  private best(name: string, height?: number): Candidate | undefined {
    const found = this.search(name, height);
    const equals = found.filter(({ rank }) => rank === found[0].rank).map(({ candidate }) => candidate);
    if (equals.length > 1) throw twoCandidates(name, equals, `Choose with --var ${name}=NAME.`);
    const others = found.slice(1).map(({ candidate }) => candidate.name);
    if (others.length > 0) this.notes.push(`${name} could also be ${others.join(" or ")}; --var chooses.`);
    return equals[0];
  }

  private constant(name: string, given: number | string): Choice {
    const [, digits, stated] =
      /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*([^\d\s.,].*)?$/i.exec(String(given)) ?? [];
    if (digits === undefined) throw new InputError(`--set ${name}=${given}: give a number, with a unit if you like.`);
    const unit = stated ?? this.usersUnit(name);
    const { scale, offset } = this.conversion(name, unit, `--set ${name}`, "");
    const value = Number(digits) * scale + offset;
    return { name, quantity: this.quantities[name], value, unit, unitIsUsers: unit !== undefined, scale, offset };
  }

  private conversion(name: string, unit: string | undefined, subject: string, advice: string): Conversion {
    const wanted = this.quantities[name].unit;
    if (unit === undefined || unit === wanted || (name === "lat" && /deg|°/i.test(unit)))
      return { scale: 1, offset: 0 };
    // What `air_moist_val` or `ss_val` holds depends on another input.
    const targets = name.endsWith("_val") ? [wanted, "degC", "m", "m s-1"] : [wanted];
    const conversion = targets.map((target) => tryUnitConversion(unit, target)).find(Boolean);
    if (conversion) return conversion;
    throw new UnitError(
      `${subject} has the unit "${unit}", which is unknown or not convertible to ${wanted}. ${advice}`.trim(),
    );
  }
}

class UnitError extends InputError {}

const LONGEST_LIST = 60;

function listOf(candidates: readonly Candidate[]): string {
  const items = candidates.slice(0, LONGEST_LIST).map(({ name, unit }) => (unit ? `${name} [${unit}]` : name));
  const more = candidates.length - items.length;
  return `${items.join(", ") || "no numbers"}${more > 0 ? ` and ${more} more` : ""}`;
}

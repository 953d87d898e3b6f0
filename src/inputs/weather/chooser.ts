import { type ErrorCode, InputError } from "../../errors.js";
import type { Conversion } from "../../formats/cf/units.js";
import { entry, setting } from "../../mention.js";
import { didYouMean } from "../../suggest.js";
import { ambiguous, Finder, type Match } from "../find/finder.js";
import { conversionOf, type Quantities, type Quantity, setValue } from "../find/quantity.js";
import type { Settings } from "./request.js";
import type { Source } from "./sources.js";

/** Where one input comes from: a variable, or a value that the user set or that a file states. */
export interface Choice extends Conversion {
  readonly name: string;
  readonly quantity: Quantity;
  readonly source?: Source;
  /** Already converted. */
  readonly value?: number;
  /** Where a value comes from, if not from the user. */
  readonly origin?: string;
  /** As the file or the user gives it. Without one, the quantity's own is assumed. */
  readonly unit?: string;
  readonly unitIsUsers: boolean;
}

/** What a run loses without an input: everything; some accuracy; or only an output of its own, such as the net heat. */
export type Need = "required" | "optional" | "aside";

const GROUPS: Readonly<Record<string, readonly string[]>> = {
  waves: ["wave_phase_speed", "wave_height", "wave_period", "wave_from_direction", "wave_to_direction"],
  currents: ["eastward_current", "northward_current", "current_speed", "current_to_direction"],
  ice: ["sea_ice_fraction"],
  land: ["land_fraction", "sea_fraction"],
  qc: [],
};

/** Matches inputs with variables, and keeps account of what was taken, what was passed over and what is lacking. */
export class Chooser {
  readonly choices = new Map<string, Choice>();
  /** Of the inputs taken that the run could do without. */
  readonly needs = new Map<string, Need>();
  /** Lines for the plan. */
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly finder: Finder<Source>;
  private readonly ignored: Set<string>;
  /** A line for each input that was needed and not found. */
  private readonly lacking = new Map<string, string>();
  /** All else that stands in the way. */
  private readonly faults: InputError[] = [];
  private readonly asked = new Set<string>();
  /** The keys of `unit` that some input has taken its unit from. */
  private readonly unitKeys = new Set<string>();

  /** @param unfit Variables that turned out to be of no use */
  constructor(
    sources: readonly Source[],
    readonly quantities: Quantities,
    private readonly settings: Settings,
    private readonly unfit: ReadonlySet<Source>,
    options: readonly string[],
  ) {
    this.finder = new Finder(sources, quantities);
    const names = Object.keys(quantities);
    const known = (
      mention: (name: string) => string,
      given: readonly string[],
      others: readonly string[] = [],
    ): void => {
      const all = [...names, ...others];
      const name = given.find((it) => !all.includes(it));
      if (name === undefined) return;
      throw new InputError(
        `${mention(name)}: no such input.${didYouMean(name, all) || ` There are: ${all.join(", ")}.`}`,
      );
    };
    const unitKeys = Object.keys(settings.unit).filter((name) => names.includes(name) || !this.finder.named(name));
    known((name) => entry("var", name), Object.keys(settings.var));
    known((name) => entry("set", name), Object.keys(settings.set), options);
    known((name) => entry("unit", name), unitKeys);
    known((name) => setting("ignore", name), settings.ignore, Object.keys(GROUPS));
    const twice = names.find((name) => name in settings.var && name in settings.set);
    if (twice) throw new InputError(`${entry("var", twice)} and ${entry("set", twice)} are both given. Keep one.`);
    this.ignored = new Set(settings.ignore.flatMap((name) => (Object.hasOwn(GROUPS, name) ? GROUPS[name] : name)));
  }

  /** Whether the user named a variable or set a value for it. */
  isGiven(name: string): boolean {
    return name in this.settings.var || name in this.settings.set;
  }

  isIgnored(name: string): boolean {
    return this.ignored.has(name);
  }

  /** Whether `take` would find it. */
  has(name: string): boolean {
    return this.isGiven(name) || this.search(name).length > 0;
  }

  /** Of alternatives in order of preference: the first that the user gave, else the first that the file surely has. */
  prefer(names: readonly string[]): string | undefined {
    const isSure = (name: string): boolean =>
      this.search(name).some(({ candidate, isLoose }) => !isLoose && this.conversion(name, candidate));
    return names.find((name) => this.isGiven(name)) ?? names.find(isSure) ?? names.find((name) => this.has(name));
  }

  /**
   * Takes an input if it is there.
   * @param partner The variable that it should share a height and a sensor with
   */
  take(name: string, partner?: Source): Choice | undefined {
    const faults: InputError[] = [];
    const choice = this.choices.get(name) ?? this.choose(name, faults, partner);
    this.faults.push(...faults);
    if (choice) this.choices.set(name, choice);
    return choice;
  }

  /** Takes inputs that only refine the result, all or none. A loose match, or one with an odd unit, is passed over. */
  takeOptional(names: readonly string[], need: Need = "optional", partner?: Source): boolean {
    const absent = names.filter((name) => !this.has(name));
    const insists = names.some((name) => this.isGiven(name));
    if (insists) for (const name of absent) this.lack(name);
    if (absent.length > 0) return false;
    const faults: InputError[] = [];
    const choices = names.map((name) => this.choices.get(name) ?? this.choose(name, faults, partner, true));
    const isRefused = insists || (need !== "aside" && faults.some(({ code }) => code === "ambiguous"));
    if (isRefused) this.faults.push(...faults);
    else if (faults.length > 0) {
      const text = `${names.join(" and ")} ${names.length > 1 ? "are" : "is"} not used. ${faults[0].message}`;
      (need === "aside" ? this.notes : this.warnings).push(text);
      return false;
    }
    for (const choice of choices) if (choice) this.choices.set(choice.name, choice);
    for (const name of names) this.needs.set(name, need === "aside" && insists ? "optional" : need);
    return true;
  }

  /** Takes for an input what a rule has found beside another: a variable, or a value with its origin. */
  adopt(name: string, found: Source | readonly [value: number, origin: string] | undefined): boolean {
    if (found === undefined || this.isGiven(name) || this.ignored.has(name)) return false;
    const stated = { name, quantity: this.quantities[name], unitIsUsers: false, scale: 1, offset: 0 };
    const faults: InputError[] = [];
    const choice =
      "pieces" in found ? this.fromSource(name, found, 1, faults) : { ...stated, value: found[0], origin: found[1] };
    if (faults.length === 0) this.choices.set(name, choice);
    return faults.length === 0;
  }

  /** Notes that an input is needed and absent. @param alternatives Other inputs that would do instead */
  lack(name: string, alternatives = "", description = this.quantities[name].description): void {
    const ways = `${entry("var", name, "NAME")} or ${entry("set", name, "VALUE")}`;
    this.lacking.set(name, `  ${description}: ${ways}${alternatives && `; or ${alternatives}`}`);
  }

  refuse(message: string, code: ErrorCode, input: string): void {
    this.faults.push(new InputError(message, { code, input }));
  }

  /** Refuses the run with all that stands in its way, or if something that the user asked for would have no effect. */
  finish(files: string): void {
    const faults = this.faults.map(({ message }) => message);
    const taken = [...this.choices.values()].map(({ source }) => source);
    const absent = [...this.asked].filter((name) => !this.choices.has(name));
    const passedOver = absent.flatMap((name) => this.finder.passedOver(name, this.quantities[name], taken));
    this.notes.push(...passedOver);
    if (this.lacking.size > 0) {
      const aloft = absent
        .flatMap((name) => this.finder.matches(name, this.quantities[name]))
        .flatMap(({ candidate: it }) =>
          it.aloft ? `${it.name} is ${it.aloft}, not at the surface, and cannot be used.` : [],
        );
      const lines = [
        `${files} lacks these inputs:`,
        ...this.lacking.values(),
        ...passedOver,
        ...new Set(aloft),
        ...faults,
      ];
      const [input] = this.lacking.keys();
      throw new InputError([...lines, `It holds: ${this.contents()}.`].join("\n"), { code: "missing-input", input });
    }
    if (faults.length > 0)
      throw new InputError(faults.join("\n"), { code: this.faults[0].code, input: this.faults[0].input });
    for (const kind of ["var", "set", "unit"] as const) {
      const used = kind === "unit" ? this.unitKeys : this.choices;
      const idle = Object.keys(this.settings[kind]).find((name) => !used.has(name));
      if (idle === undefined) continue;
      const inputs = [...this.choices.keys()].join(", ");
      throw new InputError(`${entry(kind, idle)} would have no effect: this run uses ${inputs}. Leave it out.`);
    }
  }

  private search(name: string, partner?: Source): Match<Source>[] {
    if (this.ignored.has(name) || !Object.hasOwn(this.quantities, name)) return [];
    this.asked.add(name);
    // An extra, such as a variable that is copied to the output, leaves it free.
    const rivals = Object.entries(this.settings.var).filter(([input]) => !this.settings.extras.includes(input));
    const spokenFor = rivals.map(([, wanted]) => this.finder.named(wanted));
    const isFree = (it: Source): boolean => !it.aloft && !spokenFor.includes(it) && !this.unfit.has(it);
    return this.finder.matches(name, this.quantities[name], partner).filter(({ candidate }) => isFree(candidate));
  }

  private choose(name: string, faults: InputError[], partner?: Source, isOptional = false): Choice | undefined {
    const quantity = this.quantities[name];
    if (name in this.settings.set) {
      const set = setValue(name, this.settings.set[name], quantity, this.usersUnit(name));
      return { name, quantity, ...set, unitIsUsers: set.unit !== undefined };
    }
    const named = this.namedByUser(name);
    if (named) {
      const isOpposite = quantity.opposite?.split(" ").includes(named.standardName ?? "");
      return this.fromSource(name, named, isOpposite ? -1 : 1, faults);
    }
    const found = this.search(name, partner);
    if (found.length === 0) return undefined;
    const [{ candidate, rank, isLoose, sign }, ...others] = found;
    const equals = found.filter((it) => it.rank === rank).map((it) => it.candidate);
    if (equals.length > 1) faults.push(ambiguous(name, equals, `Choose with ${entry("var", name, "NAME")}.`));
    else if (others.length > 0) {
      const names = others.map((it) => it.candidate.name).join(" or ");
      this.notes.push(`${name} could also be ${names}; ${setting("var")} chooses.`);
    }
    if (isLoose && this.usersUnit(name, candidate) === undefined) {
      const confirm = entry("var", name, candidate.name);
      if (isOptional)
        faults.push(new InputError(`Only its name suggests ${candidate.name}. If it is right, give ${confirm}.`));
      else
        this.warnings.push(
          `${candidate.name} is taken for the ${quantity.description} on its name alone. ${confirm} confirms it.`,
        );
    }
    return this.fromSource(name, candidate, sign, faults);
  }

  private fromSource(name: string, source: Source, sign: number, faults: InputError[]): Choice {
    const quantity = this.quantities[name];
    const usersUnit = this.usersUnit(name, source);
    const unit = usersUnit ?? source.unit;
    const conversion = this.conversion(name, source);
    if (conversion === undefined) {
      const subject = usersUnit === undefined ? `${source.file}: ${source.name}` : entry("unit", name);
      const message = `${subject} has the unit "${unit}", which is unknown or not convertible to ${quantity.unit}.`;
      faults.push(
        new InputError(`${message} Give the right one with ${entry("unit", name, "UNIT")}.`, {
          code: "unit",
          input: name,
        }),
      );
    }
    const { scale = 1, offset = 0 } = conversion ?? {};
    return { name, quantity, source, unit, unitIsUsers: usersUnit !== undefined, scale: sign * scale, offset };
  }

  private conversion(name: string, source: Source): Conversion | undefined {
    const unit = this.settings.unit[this.unitKey(name, source) ?? ""] ?? source.unit;
    const conversion = conversionOf(this.quantities[name], unit);
    if (conversion || !["lat", "lon"].includes(name) || !/deg|°/i.test(unit ?? "")) return conversion;
    return { scale: /(west|south|[ _°][ws])$/i.test(unit ?? "") ? -1 : 1, offset: 0 };
  }

  /** The input's name, or else its variable's. A key that is the name of another input belongs to that one. */
  private unitKey(name: string, source?: Source): string | undefined {
    const namesVariable = (key: string): boolean =>
      source !== undefined && !Object.hasOwn(this.quantities, key) && this.finder.named(key)?.name === source.name;
    return Object.hasOwn(this.settings.unit, name) ? name : Object.keys(this.settings.unit).find(namesVariable);
  }

  private usersUnit(name: string, source?: Source): string | undefined {
    const key = this.unitKey(name, source);
    if (key !== undefined) this.unitKeys.add(key);
    return key && this.settings.unit[key];
  }

  private namedByUser(name: string): Source | undefined {
    const wanted = this.settings.var[name];
    if (wanted === undefined) return undefined;
    const source = this.finder.named(wanted);
    if (source?.aloft) {
      throw new InputError(`${source.file}: ${wanted} is ${source.aloft}. Use values at the surface for ${name}.`, {
        input: name,
      });
    }
    if (source) return source;
    const { candidates } = this.finder;
    const hint = didYouMean(wanted, new Set(candidates.map((it) => it.name)));
    const files = [...new Set(candidates.map(({ file }) => file))].join(", ");
    throw new InputError(`${entry("var", name)}: ${files} has no ${wanted}.${hint} It holds: ${this.contents()}.`, {
      code: "missing-input",
      input: name,
    });
  }

  private contents(): string {
    const { candidates } = this.finder;
    const items = candidates.slice(0, LONGEST_LIST).map(({ name, unit }) => (unit ? `${name} [${unit}]` : name));
    const more = candidates.length - items.length;
    return `${items.join(", ") || "no numbers"}${more > 0 ? ` and ${more} more` : ""}`;
  }
}

const LONGEST_LIST = 60;

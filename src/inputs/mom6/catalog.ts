import { InputError } from "../../errors.js";
import { didYouMean } from "../../suggest.js";
import { describeAxes, type Field, inUnit } from "./field.js";
import { recordAt, type Source } from "./source.js";
import { describeInstant, indexOfInstant, type Timeline } from "./timeline.js";

/** What MOM6's restart, geometry and history files call each input, besides its own name. The best comes first. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  h: ["thkcello"],
  Temp: ["contemp", "temp", "thetao"],
  Salt: ["abssalt", "salt", "so"],
  Tvar: ["tvar_sgs"],
  u: ["uo"],
  v: ["vo"],
  D: ["deptho", "depth_ocean"],
  dxT: ["dxt"],
  dyT: ["dyt"],
  f: ["Coriolis"],
  p_surf: ["p_surf_EOS", "p_surf_prev", "pso"],
  Rlay: ["R"],
  g_prime: ["g"],
  taux: ["tauuo"],
  tauy: ["tauvo"],
  xh: ["lonh"],
  yh: ["lath"],
  xq: ["lonq"],
  yq: ["latq"],
  zl: ["Layer"],
  zi: ["Interface"],
};

/** The files of a job, most trusted first. */
export interface Sources {
  /** Named by the user. */
  readonly named: readonly Source[];
  /** The state, geometry and vertical coordinate of a run directory. */
  readonly run: readonly Source[];
  /** Its other files, used only for fields that are known at the times of the state. */
  readonly spare: readonly Source[];
}

/** Finds the field for each input, among the files or else by working it out. */
export class Catalog {
  readonly sources: Sources;
  private readonly chosen: ReadonlyMap<string, string>;
  private readonly units: ReadonlyMap<string, string>;
  private readonly fixed = new Map<string, Field>();
  private readonly fallbacks = new Map<string, { derive(): Field | undefined; comesFirst(): boolean }>();
  private readonly asked = new Set<string>();
  private readonly consulted = new Set<string>();
  private readonly found = new Map<string, Field | undefined>();

  /**
   * @param chosen For an input, the variable that the user named for it
   * @param units For an input, the unit that the user says it is in
   */
  constructor(sources: Sources, chosen: ReadonlyMap<string, string>, units: ReadonlyMap<string, string>) {
    this.units = units;
    this.sources = sources;
    this.chosen = chosen;
  }

  /** Every name under which an input is looked for. */
  namesOf(name: string, aliases: readonly string[] = []): string[] {
    const chosen = this.chosen.get(name);
    return chosen === undefined ? [name, ...(ALIASES[name] ?? []), ...aliases] : [chosen];
  }

  /** The field for an input: one that was fixed, else one in the files, else its fallback. Always the same object. */
  find(name: string, aliases: readonly string[] = []): Field | undefined {
    if (this.fixed.has(name)) return this.fixed.get(name);
    const key = [name, ...aliases].join();
    if (!this.found.has(key)) {
      const fallback = this.fallbacks.get(name);
      const preferred = fallback?.comesFirst() ? fallback.derive() : undefined;
      this.found.set(key, preferred ?? this.stored(name, aliases) ?? fallback?.derive());
    }
    return this.found.get(key);
  }

  /** The field for an input as the files hold it. */
  stored(name: string, aliases: readonly string[] = []): Field | undefined {
    return this.storedAs(name, this.namesOf(name, aliases));
  }

  /** As `stored`, under these names alone. */
  storedAs(name: string, names: readonly string[]): Field | undefined {
    this.asked.add(name);
    for (const each of names) this.consulted.add(each);
    const field = firstHeld(this.sources.named, names) ?? firstHeld(this.sources.run, names) ?? this.spare(name, names);
    const unit = this.units.get(name);
    if (field || !this.chosen.has(name)) return field && unit !== undefined ? { ...field, unit } : field;
    throw new InputError(
      `--var ${name}=${names[0]}: there is no ${names[0]} in ${this.describeFiles()}.` +
        didYouMean(names[0], this.variableNames()),
    );
  }

  /** Whether the user named the variable for this input. */
  isChosen(name: string): boolean {
    return this.chosen.has(name);
  }

  /** Makes `field` the one for an input, whatever the files hold. */
  fix(name: string, field: Field): void {
    this.fixed.set(name, field);
  }

  /** Says how to work out an input that the files lack, and when to do so even if they have it. */
  fallBackOn(name: string, derive: () => Field | undefined, comesFirst = () => false): void {
    this.fallbacks.set(name, { derive, comesFirst });
  }

  /** The inputs that have been looked for. */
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

  private spare(name: string, names: readonly string[]): Field | undefined {
    if (name === "h" || this.sources.spare.length === 0) return undefined;
    const instants = this.stored("h")?.timeline?.instants ?? [];
    const suits = ({ timeline, axes }: Field): boolean =>
      isOnModelLayers(axes) &&
      (!timeline || (instants.length > 0 && instants.every((instant) => indexOfInstant(timeline, instant) >= 0)));
    return names.flatMap((each) => this.sources.spare.flatMap(({ fields }) => fields.get(each) ?? [])).find(suits);
  }
}

/** False for a diagnostic that MOM6 remapped to other levels, or wrote for a region only. */
export function isOnModelLayers(axes: Field["axes"]): boolean {
  return !axes.some(({ name }) => /_[li]$|_sub\d+$/.test(name));
}

function describeList(names: readonly string[]): string {
  return names.length > 4 ? `${names.slice(0, 3).join(", ")} and ${names.length - 3} more files` : names.join(", ");
}

function firstHeld(sources: readonly Source[], names: readonly string[]): Field | undefined {
  for (const name of names) {
    const holders = sources.filter(({ fields }) => fields.has(name));
    const parts = holders.flatMap(({ fields }) => fields.get(name) ?? []);
    if (parts.length === 0) continue;
    const isSeries = parts.length > 1 && parts.every(({ timeline }) => timeline?.attributes);
    if (isSeries) return joined(parts, `${name} in ${describeList(holders.map((holder) => holder.name))}`);
    if (parts.length > 1 && parts[0].axes.length === 3) {
      throw new InputError(
        `There is both ${parts[0].origin} and ${parts[1].origin}, with no times to order them. Give one.`,
      );
    }
    return parts[0];
  }
  return undefined;
}

/** One field from the same variable in several files, in order of time. */
function joined(parts: readonly Field[], origin: string): Field {
  const [first] = parts;
  const firstLine = first.timeline as Timeline;
  const records = parts
    .map((part) => (first.unit === undefined ? part : inUnit(part, first.unit)))
    .flatMap((part) => (part.timeline as Timeline).instants.map((instant, index) => ({ part, index, instant })))
    .sort((a, b) => a.instant - b.instant);
  const odd = parts.find(
    ({ axes, timeline }) =>
      describeAxes(axes) !== describeAxes(first.axes) || timeline?.calendar !== firstLine.calendar,
  );
  if (odd) {
    throw new InputError(
      `${odd.origin}, ${describeAxes(odd.axes)}, cannot follow ${first.origin}, ${describeAxes(first.axes)}: ` +
        "their dimensions or calendars differ.",
    );
  }
  const repeat = records.findIndex((record, index) => record.instant === records[index + 1]?.instant);
  if (repeat >= 0) {
    const [{ part, instant }, next] = records.slice(repeat);
    throw new InputError(
      `${part.origin} and ${next.part.origin} both hold ${describeInstant(firstLine, instant)}. Give only one of them.`,
    );
  }
  const timeline = { ...firstLine, instants: records.map(({ instant }) => instant) };
  return {
    ...first,
    origin,
    timeline,
    async read(step) {
      const { part, index, instant } = records[recordAt(origin, timeline, step)];
      return part.read({ index, instant });
    },
  };
}

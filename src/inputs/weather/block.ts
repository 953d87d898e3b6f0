// From what was read to a kernel's inputs: units, gaps and counts.
import type { FloatArray } from "../../grid/grid.js";
import { entry, setting } from "../../mention.js";
import { Fields, type Values } from "./fields.js";
import type { Reading, Recipe } from "./plan.js";
import { checkUnits } from "./plausibility.js";
import { ownName } from "./request.js";

/** How many values of one input were of no use, by cause. */
export type InputCounts = Readonly<Record<"missing" | "outOfRange" | "defaulted", number>>;
export type Tally = Readonly<Record<string, InputCounts>>;

export interface WeatherBlock {
  readonly cells: number;
  /** For `engine.run`. Treat the arrays as read-only. */
  readonly inputs: Readonly<Record<string, Values>>;
  readonly extras: Readonly<Record<string, Values>>;
  /** For each input that is read from a file. A sea temperature under land or ice counts as missing. */
  readonly tally: Tally;
}

/** A reading whose variable is open. */
export interface Opened extends Reading {
  /** The gap between its packed values, in the file's unit. 0 if they are not packed. */
  readonly step: number;
  /** Whether its gaps stay, though it has a default. */
  readonly keepsGaps: boolean;
  /** Whether quality flags have taken any of its values so far. */
  hasRejected(): boolean;
}

/** A value and the code that says what it is. Neither's default means anything beside the other's value. */
const CODED = [
  ["ss_prm", "ss_val"],
  ["sfc_moist_prm", "sfc_moist_val"],
];
/** Air this cold over water this cold has nearly always come over ice, or lies on it [degC]. */
const ICY = { air: -10, sea: -1.5 };

/** Makes the blocks of one run, and remembers what deserves a warning at its end. */
export class BlockMaker {
  private isFirst = true;
  private hasSeenIce = false;
  private humidityHeights?: [own: number, taken: number];

  constructor(
    private readonly recipe: Recipe,
    private readonly readings: readonly Opened[],
  ) {}

  /**
   * @param values Those of each reading. It may write into them.
   * @param single Whether float32 is precise enough
   */
  make(values: readonly FloatArray[], cells: number, single: boolean): WeatherBlock {
    const { recipe, readings } = this;
    const fields = new Fields({ ...recipe.constants }, cells, single);
    for (const [i, reading] of readings.entries()) fields.values[reading.name] = converted(values[i], reading, single);
    checkUnits(recipe.choices, fields.values, this.isFirst);
    this.isFirst = false;
    this.compareHeights(fields);

    const tally: Record<string, InputCounts> = {};
    const seas = new Map(Object.entries(recipe.temperatures).map(([input, from]) => [from, input]));
    for (const reading of readings)
      if (!seas.has(reading.name)) tally[reading.name] = count(fields.array(reading.name), reading);
    for (const { name, keepsGaps } of readings) {
      if (!keepsGaps && tally[name]?.missing > 0 && recipe.specs[name]?.default !== undefined) {
        this.fillGaps(fields, name);
        tally[name] = { ...tally[name], missing: 0, defaulted: tally[name].missing };
      }
    }
    for (const { name, step, scale, quantity } of readings)
      if (step > 0 && seas.has(name)) snap(fields.array(name), quantity.range, step * Math.abs(scale));
    for (const step of recipe.steps) step(fields);
    for (const reading of readings) {
      const input = seas.get(reading.name);
      if (input) tally[reading.name] = count(fields.array(input), { ...reading, step: 0 });
    }
    // Neither the humidity's height nor a variable that is only copied can cost a result.
    for (const { name, quantity } of readings)
      if (name === "ref_ht_q" || (recipe.extras.includes(name) && !quantity.names)) delete tally[name];
    this.hasSeenIce ||= recipe.mayHideIce && looksIcy(fields, Object.keys(recipe.temperatures)[0]);
    const pick = (names: readonly string[]): Record<string, Values> =>
      Object.fromEntries(names.map((name) => [name, fields.values[ownName(name)]]));
    return { cells, inputs: pick(recipe.inputs), extras: pick(recipe.extras), tally };
  }

  /** Warnings about a finished run, from the sum of its blocks' tallies and the number of cells with a result. */
  review(tally: Tally, valid: number, cells: number): string[] {
    const warnings: string[] = [];
    const counted = this.readings.flatMap((it) => (tally[it.name] ? [{ ...it, ...tally[it.name] }] : []));
    const title = ({ name, source }: Opened): string => (source.name === name ? name : `${name} (${source.name})`);
    const lost = (it: InputCounts): number => it.missing + it.outOfRange;
    if (valid === 0 && cells > 0) {
      const vital = counted.filter(
        (it) => it.outOfRange > 0 || (it.missing > 0 && (it.need === "required" || it.keepsGaps)),
      );
      const whole = vital.filter((it) => lost(it) >= cells && it.need !== "aside");
      const causes = (whole.length > 0 ? whole : vital).map((it) => {
        const state = [
          it.missing > 0 && (it.hasRejected() ? "missing or flagged as bad" : "missing"),
          it.outOfRange > 0 && "out of range",
        ];
        return `${title(it)} is ${state.filter(Boolean).join(" or ")} in ${lost(it) >= cells ? "all" : lost(it)}`;
      });
      const advice = vital.some((it) => it.hasRejected())
        ? ` ${setting("ignore", "qc")} takes flagged values too.`
        : "";
      warnings.push(`None of the ${cells} has a result${causes.length > 0 ? `: ${causes.join("; ")}` : ""}.${advice}`);
    }
    for (const it of counted) {
      // More gaps than cells without a result means that some results rest on the default.
      const isHeight = it.name === "ref_ht_wind" || it.name === "ref_ht_tq";
      if (it.defaulted <= (isHeight ? 0 : cells - valid)) continue;
      const { default: value, unit } = this.recipe.specs[it.name];
      warnings.push(
        `${title(it)} is missing in ${it.defaulted} of ${cells}, which take the default, ${value}${unit === "1" ? "" : ` ${unit}`}.`,
      );
    }
    if (this.hasSeenIce) {
      warnings.push(
        `There is air below ${ICY.air} degC over water at freezing, and no sea-ice field: any ice is treated as open water. ` +
          `Give one with ${entry("var", "sea_ice_fraction", "NAME")}, or accept this with ${setting("ignore", "ice")}.`,
      );
    }
    return warnings;
  }

  /** The kernels have one height for temperature and humidity. This says if the first block has two. */
  heightWarnings(): string[] {
    const [own, taken] = this.humidityHeights ?? [];
    return own === undefined
      ? []
      : [`The humidity is at ${own} m, but is taken to be at the temperature's ${taken} m.`];
  }

  private compareHeights(fields: Fields): void {
    if (this.humidityHeights || fields.values.ref_ht_q === undefined) return;
    const [own, taken] = ["ref_ht_q", "ref_ht_tq"].map(
      (name) => [fields.values[name]].map((it) => (typeof it === "number" ? it : (it.find(Number.isFinite) ?? NaN)))[0],
    );
    if (Math.abs(own - taken) > 0.05 * taken)
      this.humidityHeights = [Number(own.toPrecision(6)), Number(taken.toPrecision(6))];
  }

  private fillGaps(fields: Fields, name: string): void {
    const gappy = fields.array(name);
    const partner = CODED.find((pair) => pair.includes(name))?.find((it) => it !== name && it in fields.values);
    for (const each of partner ? [partner, name] : [name]) {
      const [values, fallback = NaN] = [fields.array(each), this.recipe.specs[each].default];
      for (let i = 0; i < values.length; i++) if (Number.isNaN(gappy[i])) values[i] = fallback;
      fields.values[each] = values;
    }
  }
}

function converted(values: FloatArray, { scale, offset }: Reading, single: boolean): FloatArray {
  if (scale === 1 && offset === 0) return values;
  const result = single || values instanceof Float64Array ? values : new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = values[i] * scale + offset;
  return result;
}

/** Puts a value that packing has left within one step outside a limit on that limit. */
function snap(
  values: FloatArray,
  [least, greatest]: readonly [number, number] = [-Infinity, Infinity],
  step: number,
): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least && value >= least - step) values[i] = least;
    else if (value > greatest && value <= greatest + step) values[i] = greatest;
  }
}

function count(values: FloatArray, reading: Opened): InputCounts {
  const { quantity, step, scale } = reading;
  // As in the kernels, a limit allows for rounding to float32.
  const [least, greatest] = (quantity.range ?? [-Infinity, Infinity]).map(
    (it, end) => it + (end ? 6e-8 : -6e-8) * Math.abs(it),
  );
  let [missing, outOfRange] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= least && value <= greatest) continue;
    if (Number.isNaN(value)) missing++;
    else outOfRange++;
  }
  if (outOfRange === 0 || step === 0) return { missing, outOfRange, defaulted: 0 };
  snap(values, quantity.range, step * Math.abs(scale));
  return count(values, { ...reading, step: 0 });
}

function looksIcy({ values, cells }: Fields, sea: string): boolean {
  const [air, water] = [values.t_air, values[sea]];
  if (typeof air === "number" || typeof water === "number") return false;
  for (let i = 0; i < cells; i++) if (air[i] < ICY.air && water[i] < ICY.sea && water[i] > -3) return true;
  return false;
}

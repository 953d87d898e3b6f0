import type { FluxAlgorithm } from "../../flux/algorithms.js";
import type { AnyKernel } from "../../kernel/kernel.js";
import { setting } from "../../mention.js";
import { WEATHER_QUANTITIES } from "../quantities/weather.js";
import type { Chooser } from "./chooser.js";
import { bearing, type Derivation, type Fields, RADIANS_PER_DEGREE } from "./fields.js";

/** The greatest share of a cell that ice or land may cover; 0.15 is the usual ice edge. `set` changes them. */
const COVER_LIMITS = { ice_limit: 0.15, land_limit: 0.5 } as const;

/** [m s-2] */
const GRAVITY = 9.81;

const WITHOUT_WAVES = setting("ignore", "waves");

/** What a reader must know of an algorithm. */
export type Habits = Pick<FluxAlgorithm, "coolSkin" | "waves" | "bothSeaTemperatures">;

export interface SeaSurface {
  readonly steps: Derivation[];
  /** For each of the kernel's sea temperatures, the input that it is made from. */
  readonly temperatures: Readonly<Record<string, string>>;
}

/** Finds the sea's temperature and the radiation, and leaves the first missing under ice and on land. */
export function chooseSeaSurface(chooser: Chooser, habits: Habits, inputs: AnyKernel["inputs"]): SeaSurface {
  // An albedo that follows the sun has no use for the net sunlight.
  const sunlight = ["sw_net", "sw_down"].filter((name) => name in inputs);
  const radiation = [chooser.prefer(sunlight) ?? sunlight[0] ?? "sw_net", "lw_down"];
  // A warm layer cannot do without the bulk temperature and the radiation.
  const mustCool = habits.coolSkin && !inputs.t_bulk.optional;
  const canCool = mustCool || (habits.coolSkin && radiation.every((name) => chooser.has(name)));
  const found = chooser.prefer(
    mustCool ? ["t_bulk"] : [...(canCool ? ["t_bulk"] : []), "t_skin", "t_bulk", "surface_temperature"],
  );
  if (mustCool)
    for (const name of radiation) if (!chooser.take(name)) chooser.lack(name, name === "sw_net" ? "sw_down" : "");
  if (found === undefined) {
    const others = habits.coolSkin && !mustCool ? "t_bulk" : "";
    chooser.lack(mustCool ? "t_bulk" : "t_skin", others, WEATHER_QUANTITIES.t_bulk.description);
    return { steps: [], temperatures: {} };
  }
  const name = chooser.take(found)?.source?.name ?? found;
  const isCooled = mustCool || (habits.coolSkin && found === "t_bulk" && chooser.takeOptional(radiation));
  if (isCooled) chooser.notes.push(`The skin temperature is found from ${name} and the radiation (cool skin).`);
  else if (found === "t_bulk")
    chooser.notes.push(`The sea surface temperature ${name} serves as t_skin, with no cool skin.`);
  else if (found === "t_skin" && !chooser.isGiven(found) && chooser.has("t_bulk")) {
    chooser.notes.push(`${setting("ignore", found)} takes the temperature below the skin instead of ${name}.`);
  }
  if (!(habits.coolSkin && found === "t_bulk") && "lw_down" in inputs) chooser.takeOptional(radiation, "aside");

  const temperatures: Record<string, string> = { [isCooled ? "t_bulk" : "t_skin"]: found };
  if (isCooled && habits.bothSeaTemperatures && chooser.takeOptional(["t_skin"])) temperatures.t_skin = "t_skin";
  const names = Object.keys(temperatures);
  const steps: Derivation[] = [({ values }) => void Object.assign(values, { [names[0]]: values[found] })];
  const mask = chooser.prefer(["land_fraction", "sea_fraction"]);
  if (mask && chooser.takeOptional([mask])) steps.push(maskWhere(chooser, names, mask, "land_limit"));
  else if (found === "surface_temperature" && chooser.choices.get(found)?.source) {
    chooser.warnings.push(`${name} may cover land too, and there is no land mask: any land is treated as sea.`);
  }
  if (chooser.takeOptional(["sea_ice_fraction"]))
    steps.push(maskWhere(chooser, names, "sea_ice_fraction", "ice_limit"));
  return { steps, temperatures };
}

function maskWhere(
  chooser: Chooser,
  inputs: string[],
  cover: string,
  limitName: keyof typeof COVER_LIMITS,
): Derivation {
  const limit = chooser.take(limitName)?.value ?? COVER_LIMITS[limitName];
  chooser.notes.push(`Cells with more than ${limit} of ${limitName.split("_")[0]} are left missing (${limitName}).`);
  const [sign, bound] = cover === "sea_fraction" ? [-1, limit - 1] : [1, limit];
  return (fields) => {
    const share = fields.array(cover);
    for (const input of inputs) {
      const temperature = fields.array(input).slice();
      // The margin keeps a float32 0.15 from counting as more than 0.15.
      for (let i = 0; i < share.length; i++) if (sign * share[i] > bound + 1e-6) temperature[i] = NaN;
      fields.values[input] = temperature;
    }
  };
}

/** Of a deep-water wave [m s-1]. @param period [s] */
function phaseSpeed(period: number): number {
  return (GRAVITY * period) / (2 * Math.PI);
}

/** Finds COARE's `wave_phase_speed` and `wave_height`. */
export function chooseCoareWaves(chooser: Chooser): Derivation[] {
  const measure = chooser.prefer(["wave_phase_speed", "wave_period"]) ?? "wave_phase_speed";
  if (!chooser.has(measure) && chooser.has("wave_height") && !chooser.isGiven("wave_height")) {
    chooser.notes.push("The wave height is not used: COARE needs a period or a phase speed with it.");
  }
  if (!chooser.takeOptional([measure])) return [];
  chooser.takeOptional(["wave_height"]);
  chooser.notes.push(`Observed waves set the roughness; where they are missing, the wind does (${WITHOUT_WAVES}).`);
  return measure === "wave_period" ? [(fields) => fields.derive("wave_phase_speed", measure, phaseSpeed)] : [];
}

/** Finds BVW's `ss_prm`, `ss_val` and `wind_ang` from observed waves, unless the file or the user gives those. */
export function chooseSeaState(chooser: Chooser, hasWindDirection: boolean): { steps: Derivation[]; inputs: string[] } {
  const measures = ["wave_phase_speed", "wave_height", "wave_period"];
  const measure = chooser.prefer(["ss_prm", "ss_val", ...measures]) ?? "";
  const steps: Derivation[] = [];
  const inputs: string[] = [];
  if (measures.includes(measure) && chooser.takeOptional([measure])) {
    chooser.notes.push(`The sea state follows ${measure}; where that is missing, the wind (${WITHOUT_WAVES}).`);
    steps.push((fields) => seaStateFrom(fields, measure));
    inputs.push("ss_prm", "ss_val");
  }
  const direction = chooser.prefer(["wind_ang", "wave_from_direction", "wave_to_direction"]) ?? "wind_ang";
  if (direction !== "wind_ang" && hasWindDirection && chooser.takeOptional([direction])) {
    steps.push((fields) => windAngleFrom(fields, direction));
    inputs.push("wind_ang");
  }
  return { steps, inputs };
}

function seaStateFrom(fields: Fields, measure: string): void {
  const observed = fields.array(measure);
  const [kind, value] = [fields.blank(), fields.blank().fill(1)];
  for (let i = 0; i < observed.length; i++) {
    // Buoys and wave models give 0 where the waves are too small to measure.
    if (Number.isNaN(observed[i]) || observed[i] === 0) continue;
    kind[i] = measure === "wave_height" ? 3 : 1;
    value[i] = measure === "wave_period" ? phaseSpeed(observed[i]) : observed[i];
  }
  Object.assign(fields.values, { ss_prm: kind, ss_val: value });
}

/** The angle from the waves' direction of travel to the wind's, counter-clockwise; 0 where either is unknown. */
function windAngleFrom(fields: Fields, direction: string): void {
  const [degrees, east, north] = [direction, "wind_to_east", "wind_to_north"].map((name) => fields.array(name));
  const sign = direction === "wave_from_direction" ? -1 : 1;
  const angle = fields.blank();
  for (let i = 0; i < angle.length; i++) {
    const [waveEast, waveNorth] = [sign * Math.sin(bearing(degrees[i])), sign * Math.cos(bearing(degrees[i]))];
    const radians = Math.atan2(waveEast * north[i] - waveNorth * east[i], waveEast * east[i] + waveNorth * north[i]);
    // Rounding must not turn a following sea into one with a tiny cross-wind component.
    angle[i] = east[i] === 0 && north[i] === 0 ? 0 : Math.round((1e4 * radians) / RADIANS_PER_DEGREE) / 1e4 || 0;
  }
  fields.values.wind_ang = angle;
}

import type { Planner } from "../request.js";
import type { SettingName } from "../settings.js";

interface Entry {
  readonly settings: readonly SettingName[];
  /** A command's code loads only when it is run, which keeps start-up short. */
  load(): Promise<{ plan: Planner }>;
}

/** Every computing command has these. */
const COMMON = [
  "output",
  "var",
  "set",
  "unit",
  "ignore",
  "carry",
  "outputs",
  "time",
  "resume",
  "compress",
  "dryRun",
  "profile",
  "backend",
] as const;
export const WEATHER_SETTINGS = [...COMMON, "preset", "interpolate"] as const;
export const MODEL_SETTINGS = [...COMMON, "params", "doc"] as const;
const WATER = ["temperature", "salinity"] as const;

export const JOB_COMMANDS = {
  flux: { settings: [...WEATHER_SETTINGS, "algorithm", "warmLayer"], load: () => import("./flux.js") },
  humidity: { settings: WEATHER_SETTINGS, load: () => import("./humidity.js") },
  eos: { settings: [...MODEL_SETTINGS, ...WATER], load: () => import("./eos.js") },
  integrals: { settings: MODEL_SETTINGS, load: () => import("./integrals.js") },
  heights: { settings: [...MODEL_SETTINGS, "referenceDepth", "steric"], load: () => import("./heights.js") },
  "pressure-force": {
    settings: [...MODEL_SETTINGS, ...WATER, "referenceDepth", "steric"],
    load: () => import("./pressure-force.js"),
  },
  waves: { settings: [...MODEL_SETTINGS, "preset", "interpolate"], load: () => import("./waves.js") },
  viscosity: { settings: MODEL_SETTINGS, load: () => import("./viscosity.js") },
} as const satisfies Record<string, Entry>;

/** A command that `runFiles` can run. */
export type JobCommand = keyof typeof JOB_COMMANDS;

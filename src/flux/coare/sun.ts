// An albedo that follows the height of the sun and the clearness of the sky.
import source from "../../../shaders/flux/coare/sun.wgsl";
import atanSource from "../../../shaders/math/atan.wgsl";
import directionSource from "../../../shaders/math/direction.wgsl";
import type { InputSpec } from "../../kernel/kernel.js";
import type { Albedo } from "../radiation.js";
import { shaderConstants } from "../shader-constants.js";
import { PAYNE, PAYNE_ALBEDO } from "./payne.js";

/** COARE's sun: sunlight above the air [W m-2], the Earth's tilt [degree], June's solstice and the year [day]. */
const SUN = { constant: 1380, tilt: 23.45, solstice: 173, year: 365.25 };
/** [s] */
export const DAY = 86_400;

/** Where and when a cell is. */
export const clockInputs = {
  lon: { unit: "degrees_east", description: "longitude", standardName: "longitude", range: [-360, 720] },
  day_of_year: { unit: "1", description: "whole day of the year in UTC, 1 on 1 January", range: [1, 366] },
  time_of_day: { unit: "s", description: "time since 00 UTC", range: [0, DAY] },
} as const satisfies Record<string, InputSpec>;

const RADIANS = Math.PI / 180;

/** As in NOAA's code, it is the table's nearest entry, and 0 at night. */
export const SUN_ALBEDO: Albedo = {
  inputs: clockInputs,

  at({ sw_down, lat, lon, day_of_year, time_of_day }, n) {
    const turn = time_of_day[n] / DAY;
    const declination =
      RADIANS * SUN.tilt * Math.cos((2 * Math.PI * (day_of_year[n] + turn - SUN.solstice)) / SUN.year);
    const sinceMidnight = 2 * Math.PI * turn + RADIANS * lon[n];
    const sine =
      Math.sin(RADIANS * lat[n]) * Math.sin(declination) -
      Math.cos(RADIANS * lat[n]) * Math.cos(declination) * Math.cos(sinceMidnight);
    if (!(sine > 0)) return 0;
    const transmittance = Math.min(Math.max(sw_down[n] / (SUN.constant * sine), 0), 1);
    const row = Math.round(Math.asin(Math.min(sine, 1)) / RADIANS / PAYNE.degreesPerRow);
    return PAYNE_ALBEDO[row * PAYNE.columns + Math.round(transmittance * (PAYNE.columns - 1))] / 1000;
  },

  shader: () => ({
    source,
    imports: [atanSource, directionSource, packedTable()],
    constants: shaderConstants({ SUN, DAY, PAYNE }),
  }),
};

/** Payne's table in WGSL, with three entries of ten bits to a word, since a long array is slow to compile. */
function packedTable(): string {
  const entry = (n: number): number => PAYNE_ALBEDO[n] ?? 0;
  const word = (n: number): number => entry(3 * n) | (entry(3 * n + 1) << 10) | (entry(3 * n + 2) << 20);
  const quads = Array.from(
    { length: Math.ceil(PAYNE_ALBEDO.length / 12) },
    (_, n) => `vec4u(${[0, 1, 2, 3].map((part) => word(4 * n + part)).join(", ")})`,
  );
  return `const PAYNE_PACKED = array(${quads.join(", ")});`;
}

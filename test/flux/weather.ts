import type { AnyKernel } from "../../src/kernel/kernel.js";

export const MILD = { wind_spd: 8, t_air: 18, t_skin: 20, air_moist_prm: 1, air_moist_val: 0.8 };

/** Those of `inputs` that the kernel has. */
export function takenBy<Value>(kernel: AnyKernel, inputs: Record<string, Value>) {
  return Object.fromEntries(Object.entries(inputs).filter(([name]) => name in kernel.inputs));
}

/** Hourly steps of light wind under a clear sky, from 09 UTC on the last but one day of a year. */
export function sunnyDays(longitudes = [-170, -140.3, -60, -3, 20, 100, 179, 219.7, 355], steps = 80) {
  const cells = longitudes.length;
  const field = (value: (hour: number, lon: number) => number) =>
    new Float32Array(cells * steps).map((_, n) => value(9 + Math.floor(n / cells), longitudes[n % cells]));
  const inputs = {
    day_of_year: field((hour) => ((363 + Math.floor(hour / 24)) % 365) + 1),
    time_of_day: field((hour) => 3600 * (hour % 24)),
    lon: field((_, lon) => lon),
    lat: -10,
    wind_spd: field((hour) => 2.5 + 1.5 * Math.sin(hour / 7)),
    t_air: 27,
    t_bulk: 28,
    t_bulk_depth: 4,
    air_moist_prm: 1,
    air_moist_val: 0.8,
    sw_down: field((hour, lon) => Math.max(-950 * Math.cos((Math.PI * (hour + lon / 15)) / 12), 0)),
    lw_down: 410,
    rain_rate: field((hour) => (hour % 19 === 0 ? 2e-3 : 0)),
  };
  return { inputs, block: { cells, steps }, times: Array.from({ length: steps }, (_, step) => 3600 * step) };
}

/** Steps `first` up to `end` of a record. */
export function stepsOf(inputs: Record<string, number | Float32Array>, cells: number, first: number, end: number) {
  const part = Object.entries(inputs).map(([name, it]) => [
    name,
    typeof it === "number" ? it : it.slice(first * cells, end * cells),
  ]);
  return [Object.fromEntries(part), { cells, steps: end - first }] as const;
}

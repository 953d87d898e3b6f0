import { seededRandom } from "../random.js";

type Weather = Record<"wind_spd" | "t_air" | "t_skin" | "air_moist_val", Float32Array> & { air_moist_prm: number };

/**
 * Repeatable random weather for benchmarks and checks: Rayleigh winds with a mean of 7.5 m s-1 up to 30, seas of -1.8
 * to 33 degC, air 1 K colder give or take 2 K, and 60 to 100 % relative humidity.
 */
export function ordinaryWeather(points: number): Weather {
  const random = seededRandom(20_240_229);
  const field = (value: (n: number) => number): Float32Array => new Float32Array(points).map((_, n) => value(n));
  const normal = (): number => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const t_skin = field(() => -1.8 + 34.8 * random());
  return {
    wind_spd: field(() => Math.min(8.5 * Math.sqrt(-Math.log(random())), 30)),
    t_skin,
    t_air: field((n) => t_skin[n] - 1 + 2 * normal()),
    air_moist_prm: 1,
    air_moist_val: field(() => 0.6 + 0.4 * random()),
  };
}

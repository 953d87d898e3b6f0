import type { Chooser } from "./chooser.js";
import type { Derivation } from "./fields.js";

/** Measures of humidity, best first, each with its `air_moist_prm`. */
export const HUMIDITY_KINDS: Readonly<Record<string, number>> = {
  specific_humidity: 0,
  mixing_ratio: 0,
  dew_point_temperature: 2,
  relative_humidity: 1,
  wet_bulb_temperature: 3,
};

/** Finds `t_air`, `air_moist_prm` and `air_moist_val`. */
export function chooseAir(chooser: Chooser): Derivation[] {
  const temperature = chooser.take("t_air");
  if (temperature === undefined) chooser.lack("t_air");
  const kind = chooser.prefer(["air_moist_val", ...Object.keys(HUMIDITY_KINDS)]);
  if (kind === undefined) {
    chooser.lack(
      "relative_humidity",
      "specific_humidity, dew_point_temperature, wet_bulb_temperature, mixing_ratio",
      "humidity",
    );
    return [];
  }
  chooser.take(kind, temperature?.source);
  if (kind === "air_moist_val") {
    if (!chooser.take("air_moist_prm")) chooser.lack("air_moist_prm");
    return [];
  }
  return [
    (fields) => {
      fields.values.air_moist_prm = HUMIDITY_KINDS[kind];
      fields.values.air_moist_val = fields.values[kind];
      if (kind === "mixing_ratio") fields.derive("air_moist_val", kind, (ratio) => ratio / (1 + ratio));
    },
  ];
}

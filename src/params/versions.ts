// Where MOM6's versions differ in what an unset option means. Years are those of its main branch.
import type { OptionValue } from "../kernel/options.js";

export interface FormerDefault {
  /** The default that it had, or the value that describes what MOM6 did before it had this option. */
  readonly value: OptionValue;
  /** The year of the change. */
  readonly until: number;
  /** A full record that lists this name but not the option comes from a version that lacked the option. */
  readonly witness?: string;
  /** Whether the change moves the answer, given the values of the options. By default, whenever the value differs. */
  matters?(option: (name: string) => OptionValue | undefined): boolean;
}

export const FORMER_DEFAULTS: Readonly<Record<string, FormerDefault>> = {
  EQN_OF_STATE: { value: "WRIGHT", until: 2025, matters: (option) => option("USE_EOS") !== false },
  MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP: { value: false, until: 2025, witness: "MASS_WEIGHT_IN_PRESSURE_GRADIENT" },
  MASS_WEIGHT_IN_PGF_NONBOUS_BUG: { value: true, until: 2025, witness: "MASS_WEIGHT_IN_PRESSURE_GRADIENT" },
  TIDES_ANSWER_DATE: {
    value: 20230630,
    until: 2025,
    witness: "TIDES",
    matters: (option) => Number(option("TIDES_ANSWER_DATE")) >= 20250201,
  },
  WAVE_INTERFACE_ANSWER_DATE: {
    value: 20221231,
    until: 2025,
    witness: "LA_DEPTH_RATIO",
    matters: (option) => Number(option("WAVE_INTERFACE_ANSWER_DATE")) >= 20230101,
  },
  LA_MISALIGNMENT_BUG: {
    value: true,
    until: 2025,
    witness: "LA_MISALIGNMENT",
    matters: (option) => option("LA_MISALIGNMENT") === true,
  },
  USE_WRIGHT_2ND_DERIV_BUG: {
    value: true,
    until: 2023,
    witness: "EQN_OF_STATE",
    matters: (option) => option("USE_STANLEY_PGF") === true,
  },
  BBL_USE_EOS: { value: false, until: 2022, matters: (option) => option("USE_REGRIDDING") !== true },
  // Only a load on the sea makes this matter, and the options do not tell of one.
  USE_PSURF_IN_EOS: { value: false, until: 2020, witness: "ENABLE_THERMODYNAMICS", matters: () => false },
};

import source from "../../shaders/integrals/layer-integrals.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { SALINITY_REF } from "../eos/expansion.js";
import type { KernelShader, StagedField } from "../kernel/kernel.js";
import { type ColumnInputs, scalesOf } from "./geometry.js";
import { type IntegralOptions, profileOf } from "./options.js";
import { stagedOverhangs } from "./overhangs.js";
import type { Water } from "./rules.js";
import { integralsShader, salinityDeparture, seaLevels, unreadUnless } from "./shader.js";

export type IntegralsInput = keyof ColumnInputs | keyof Water | "Z_0p";

/** Deep in the abyss [Pa]. */
const DEEP_PRESSURE = 6e7;

export function layerIntegralsShader({ options }: { options: IntegralOptions }): KernelShader<IntegralsInput> {
  const { BOUSSINESQ, RHO_0, RHO_PGF_REF } = options;
  // The shader divides by its reference density, so one that is far too small is made up for afterwards.
  const reference = RHO_PGF_REF > RHO_0 / 2 ? RHO_PGF_REF : RHO_0;
  const { pressurePerLevel, levelPerThickness } = scalesOf(options);
  const perThickness = pressurePerLevel * levelPerThickness;
  const neutral = neutralPressure(options);
  const NEUTRAL_LEVEL = neutral > 0 ? Math.round(neutral / perThickness) : 0;
  const overhangs = stagedOverhangs<IntegralsInput>(options, ["h", "D", "wet", "p_surf"]);
  const shape = profileOf(options);
  return {
    module: {
      source,
      constants: {
        NEUTRAL_LEVEL,
        ADDED_ANOMALY: BOUSSINESQ ? reference - RHO_PGF_REF : 1 / reference - 1 / RHO_PGF_REF,
      },
      imports: [finite, integralsShader(options, reference, { origin: NEUTRAL_LEVEL * perThickness })],
    },
    passes: ["locateSurface", "compute"],
    scratch: { surface: {} },
    staged: {
      meanSalinity: salinityDeparture("Salt"),
      topSalinity: salinityDeparture("S_t"),
      bottomSalinity: salinityDeparture("S_b"),
      seaLevel: {
        from: ["h", "D"],
        fill: (target, inputs, grid) => target.set(seaLevels(grid, inputs)),
        onDevice: "total_h(at, get_D(at))",
      },
      roundedOff: roundedOff(options, NEUTRAL_LEVEL),
      ...overhangs.staged,
    },
    unread: [
      ...overhangs.unread,
      ...unreadUnless({
        meanSalinity: shape !== "linear",
        topSalinity: shape !== "constant",
        bottomSalinity: shape !== "constant",
        seaLevel: BOUSSINESQ,
        roundedOff: NEUTRAL_LEVEL > 0,
      }),
    ],
  };
}

/**
 * The pressure that brings the reference water to RHO_PGF_REF [Pa]: that of some 1500 m by default, and 0 if none does.
 * There the anomaly passes through zero, as what is left of two terms of 7 kg m-3. The shader counts pressure from
 * there, so that they cancel in float64.
 */
function neutralPressure(options: IntegralOptions): number {
  const { densityAnomaly } = createEquationOfState(options);
  const anomalyAt = (p: number): number => densityAnomaly(0, SALINITY_REF, p, options.RHO_PGF_REF);
  if (!(anomalyAt(0) < 0 && anomalyAt(DEEP_PRESSURE) > 0)) return 0;
  const slope = (anomalyAt(DEEP_PRESSURE) - anomalyAt(0)) / DEEP_PRESSURE;
  let p = 0;
  for (let step = 0; step < 4; step++) p -= anomalyAt(p) / slope;
  return p;
}

/** What rounding to f32 takes off `h` above the middle of the layer that holds the level `neutral`. */
function roundedOff({ BOUSSINESQ, G_EARTH }: IntegralOptions, neutral: number): StagedField<IntegralsInput> {
  return {
    from: ["h", "D", "p_surf"],
    fill(target, { h, D, p_surf }) {
      const columns = target.length;
      // Levels are known from the floor up when Boussinesq, and otherwise from the surface down.
      const levels = Float64Array.from(BOUSSINESQ ? D : p_surf);
      if (!BOUSSINESQ) for (let at = 0; at < columns; at++) levels[at] /= G_EARTH;
      for (let done = 0; done < h.length; done += columns) {
        for (let at = 0, cell = BOUSSINESQ ? h.length - columns - done : done; at < columns; at++, cell++) {
          const sides = Number(levels[at] < neutral);
          levels[at] += BOUSSINESQ ? -h[cell] : h[cell];
          target[at] += 0.5 * (sides + Number(levels[at] < neutral)) * (h[cell] - Math.fround(h[cell]));
        }
      }
    },
    // Thicknesses that are f32 already lose nothing.
    onDevice: "0.0 * get_h(at, 0)",
  };
}

import { describe, it } from "vitest";
import { langmuirNumber, stokesDrift, stokesPressureForce, stokesStep } from "../../src/waves/index.js";
import { expectSound, SMALL_TILE } from "../columns/hard-ocean.js";
import { useEngine } from "../support/engines.js";

const BANDS = { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "COUPLER", STK_BAND_COUPLER: 3 };
const MASSES = { BOUSSINESQ: false, SEMI_BOUSSINESQ: false };

const CASES = [
  ["bands", stokesDrift, { ...BANDS, STOKES_DDT: true, DT: 600 }, {}],
  ["DHH85", stokesDrift, { WAVE_METHOD: "DHH85" }, {}],
  ["DHH85 in a calm", stokesDrift, { WAVE_METHOD: "DHH85", DHH85_WIND: 0 }, {}],
  ["bands, misaligned", langmuirNumber, { ...BANDS, LA_MISALIGNMENT: true, LA_DEPTH_MIN: 0 }, {}],
  ["one wave, in masses", langmuirNumber, { WAVE_METHOD: "TEST_PROFILE", ...MASSES }, { density: 1030 }],
  ["LF17", langmuirNumber, { WAVE_METHOD: "LF17" }, {}],
  ["bands, doubly periodic", stokesPressureForce, { ...BANDS, STOKES_PGF: true }, { periodicY: true }],
  ["no bands", stokesPressureForce, { WAVE_METHOD: "TEST_PROFILE", STOKES_PGF: true }, {}],
  ["bands", stokesStep, { ...BANDS, CORIOLIS_STOKES: true, STOKES_MIXING: true, DT: 60 }, {}],
] as const;

describe("waves in calms, over vanished layers, in deep water and beside land", () => {
  const engines = { cpu: useEngine("cpu"), gpu: useEngine("gpu"), tiled: useEngine("gpu", { tileBytes: SMALL_TILE }) };
  it.each(CASES.map(([name, ...rest]) => [`${rest[0].name}: ${name}`, ...rest] as const))(
    "%s",
    (_, kernel, options, shape) => expectSound(engines, "waves", kernel, options, shape),
  );
});

import { describe, it } from "vitest";
import { langmuirNumber, stokesDrift, stokesPressureForce, stokesStep } from "../../src/waves/index.js";
import { BANDS, soundnessCheck } from "../columns/hard-ocean.js";

// More options are in test/system/waves-options.system.ts.
describe("waves in calms, over vanished layers, in deep water and beside land", () => {
  const expectSound = soundnessCheck("waves");
  it("drift from bands", () =>
    expectSound(stokesDrift, { ...BANDS, STOKES_DDT: true, DT: 600, DEFAULT_ANSWER_DATE: 20181231 }));
  it("drift from DHH85", () => expectSound(stokesDrift, { WAVE_METHOD: "DHH85" }));
  it("Langmuir numbers", () =>
    expectSound(langmuirNumber, { ...BANDS, LA_MISALIGNMENT: true, LA_DEPTH_MIN: 0 }, { open: true }));
  it("pressure force", () => expectSound(stokesPressureForce, { ...BANDS, STOKES_PGF: true }, { periodicY: true }));
  it("one step", () => expectSound(stokesStep, { ...BANDS, CORIOLIS_STOKES: true, STOKES_MIXING: true, DT: 60 }));
});

// The rarer options of the wave and viscosity kernels. Each needs a shader of its own, which takes seconds to compile.
import { describe, it } from "vitest";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { langmuirNumber, stokesDrift, stokesPressureForce } from "../../src/waves/index.js";
import { DRAG, MIXED, soundnessCheck } from "../columns/hard-ocean.js";

const MASSES = { BOUSSINESQ: false, SEMI_BOUSSINESQ: false };
const LAYERS = { ENABLE_THERMODYNAMICS: false };
const IN_MASSES = { density: 1030 };

describe("waves on the hard ocean", () => {
  const expectSound = soundnessCheck("waves");
  it("DHH85 in a calm", () => expectSound(stokesDrift, { WAVE_METHOD: "DHH85", DHH85_WIND: 0 }));
  it("LF17", () => expectSound(langmuirNumber, { WAVE_METHOD: "LF17" }));
  it("one wave, in masses", () => expectSound(langmuirNumber, { WAVE_METHOD: "TEST_PROFILE", ...MASSES }, IN_MASSES));
  it("a force with no bands", () =>
    expectSound(stokesPressureForce, { WAVE_METHOD: "TEST_PROFILE", STOKES_PGF: true }));
});

describe("viscosity on the hard ocean", () => {
  const expectSound = soundnessCheck("viscosity");
  const drags = { ...DRAG, CHANNEL_DRAG: true, DRAG_AS_BODY_FORCE: true, BBL_USE_TIDAL_BG: true };
  const bulk = { ...DRAG, BBL_USE_EOS: false, CORRECT_BBL_BOUNDS: true, ANGSTROM: 0, EQN_OF_STATE: "TEOS10" };
  it("every drag", () => expectSound(bottomBoundaryLayer, { ...drags, ...MASSES, ...LAYERS }, IN_MASSES));
  it("under a bulk mixed layer", () => expectSound(bottomBoundaryLayer, bulk));
  it("mixed layer", () => expectSound(viscousMixedLayer, { ...MIXED, ...LAYERS, BOUSSINESQ: false }, IN_MASSES));
  it("ice shelf", () => expectSound(iceShelfBoundaryLayer, { ...DRAG, ...MASSES }, IN_MASSES));
});

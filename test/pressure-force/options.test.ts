import { describe, expect, it } from "vitest";
import { pressureForce } from "../../src/pressure-force/index.js";
import { useEngine } from "../support/engines.js";

const warnings = [];
const engine = useEngine("cpu", { onWarning: (message) => warnings.push(message) });
const grid = { nx: 2, nz: 3 };
const inputs = { h: 100, Temp: 10, Salt: 35, D: 300, dxCu: 1e4, dyCv: 1e4, geolon: 0, geolat: 0, time: 0 };
const ALE = { USE_REGRIDDING: true };
const TIDE = { ...ALE, TIDES: true, TIDE_M2: true };

describe("refuses by name", () => {
  it.each([
    [{}, /BULKMIXEDLAYER = True, MOM6's default, needs Rlay/],
    [{ ENABLE_THERMODYNAMICS: false }, /needs Rlay/],
    [{ ...ALE, PRESSURE_RECONSTRUCTION_SCHEME: 2 }, /at least 4 layers, not 3/],
    [{ ...ALE, PRESSURE_RECONSTRUCTION_SCHEME: 2, BOUSSINESQ: false }, /no parabolic integrals/],
    [{ ...ALE, PRESSURE_RECONSTRUCTION_SCHEME: 2, DEFAULT_ANSWER_DATE: 20181231 }, /REMAPPING_ANSWER_DATE/],
    [{ ...ALE, USE_STANLEY_PGF: true }, /Tvar/],
    [{ ...ALE, USE_STANLEY_PGF: true, BOUSSINESQ: false }, /USE_STANLEY_PGF/],
    [{ ...ALE, PRESSURE_RECONSTRUCTION_SCHEME: 3 }, /least-squares slopes/],
    [{ ...ALE, READ_MEAN_SEA_LEVEL: true }, /READ_MEAN_SEA_LEVEL/],
    [{ ...ALE, PGF_STANLEY_T2_DET_COEFF: 0.5 }, /PGF_STANLEY_T2_DET_COEFF/],
    [{ ...ALE, ICE_SHELF: true }, /ICE_SHELF = True needs p_surf/],
    [{ ...TIDE, SAL_SCALAR_VALUE: 0.1, SAL_USE_BPA: true }, /SAL_USE_BPA/],
    [{ ...TIDE, TIDE_USE_EQ_PHASE: true, TIDE_REF_DATE: [1900, 2, 29] }, /TIDE_REF_DATE .* GREGORIAN calendar/],
    [{ ...TIDE, TIDE_ADD_NODAL: true, CALENDAR: "360_day", TIDE_NODAL_REF_DATE: [2000, 1, 31] }, /TIDE_NODAL_REF_DATE/],
    [{ ...ALE, ANALYTIC_FV_PGF: false }, /ANALYTIC_FV_PGF/],
    [{ ...ALE, TIDES: true }, /at least one constituent/],
    [{ ...TIDE, SAL_HARMONICS: true }, /SAL_HARMONICS/],
    [{ ...TIDE, TIDES_ANSWER_DATE: 20240101, BOUSSINESQ_SAL_TIDES: true }, /TIDES_ANSWER_DATE/],
  ])("%j", async (options, message) => {
    await expect(engine().run(pressureForce, inputs, { grid, options })).rejects.toThrow(message);
  });

  it.each([
    [{ Rlay: 1030 }, {}, /NKML \+ NKBL = 4 layers, but there are 3/],
    [
      { Rlay: 1030, g_prime: [0.98, 0.01, 0.01, 0] },
      { ENABLE_THERMODYNAMICS: false },
      /first g_prime is 0.98, but GFS is 9.8/,
    ],
    [{ Rlay: [1030, NaN, 1032] }, { ENABLE_THERMODYNAMICS: false }, /Rlay is missing at level 1/],
    [{ h: [100, -1, 100, 100, 100, 100] }, ALE, /h is -1 at i = 1/],
    [{ dxCu: [0, 0, 0] }, ALE, /dxCu is 0 at i = 1, j = 0/],
    [{ dxCu: -5 }, ALE, /dxCu is -5/],
  ])("%j", async (fields, options, message) => {
    await expect(engine().run(pressureForce, { ...inputs, ...fields }, { grid, options })).rejects.toThrow(message);
  });
});

it("ignores a setting that the other options leave without effect", async () => {
  const options = { ...ALE, SAL_HARMONICS: true, TIDE_ADD_NODAL: true };
  expect((await engine().run(pressureForce, inputs, { grid, options })).PFu[1]).toBe(0);
});

it("takes reduced gravities from Rlay when g_prime is not given", async () => {
  const settings = { grid, options: { ENABLE_THERMODYNAMICS: false } };
  const { pbce } = await engine().run(pressureForce, { ...inputs, Rlay: [1030, 1032, 1035] }, settings);
  expect(pbce[4]).toBeCloseTo(9.8 + (9.8 / 1035) * (2 * (2 / 3) + 3 * (1 / 3)), 12);
});

it("warns of sea that has no force because an input is missing", async () => {
  const options = { ...ALE, RECONSTRUCT_FOR_PRESSURE: false };
  warnings.length = 0;
  const Temp = [10, 10, 10, NaN, 10, 10];
  const results = await engine().run(pressureForce, { ...inputs, Temp }, { grid, options });
  expect([results.PFu[1], results.PFu[4]]).toEqual([0, NaN]);
  expect(warnings).toEqual([expect.stringMatching(/1 face .* i = 1, j = 0/)]);
});

it("does without the places of open boundaries, and says so", async () => {
  warnings.length = 0;
  const options = { ...ALE, OBC_NUMBER_OF_SEGMENTS: 2, OBC_SEGMENT_001: "I=N,J=0:N,FLATHER" };
  expect((await engine().run(pressureForce, inputs, { grid, options })).PFu[1]).toBe(0);
  expect(warnings).toEqual([expect.stringMatching(/^No place is set for OBC_SEGMENT_002\./)]);
});

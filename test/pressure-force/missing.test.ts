import { expect, it } from "vitest";
import { pressureForce } from "../../src/pressure-force/index.js";
import { useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { randomCase } from "./random-oceans.js";

const check = useMissingCheck();
const cpu = useEngine("cpu");
const ALL = ["PFu", "PFv", "pbce", "eta", "e"];
const FORCE = ["PFu", "PFv", "pbce"];

async function spoiledBy(options: object) {
  const ocean = randomCase(3, { options, grid: { nx: 4, ny: 3, nz: 8 }, load: "ice", deepest: 1500, isLevel: true });
  return check(pressureForce, { ...ocean.inputs, wet: 1 }, { grid: ocean.grid, options: ocean.options });
}

it("spoils the same with linear profiles, variance and tides", async () => {
  const options = { USE_REGRIDDING: true, USE_STANLEY_PGF: true, TIDES: true, TIDE_M2: true, EQN_OF_STATE: "LINEAR" };
  expect(await spoiledBy(options)).toMatchObject({
    h: [...ALL, "e_tidal"],
    Temp: FORCE,
    Tvar: FORCE,
    p_surf: FORCE,
    dxCu: ["PFu"],
    geolat: [...FORCE, "e_tidal"],
  });
});

it("spoils the same with masses, and the pressure reset under ice", async () => {
  const options = {
    BOUSSINESQ: false,
    BULKMIXEDLAYER: true,
    RESET_INTXPA_INTEGRAL: true,
    MASS_WEIGHT_IN_PRESSURE_GRADIENT: true,
  };
  expect(await spoiledBy(options)).toMatchObject({ h: ALL, Salt: [...FORCE, "e"], D: [...FORCE, "e"] });
});

it.each([
  [0, 4],
  [1, 2],
  [2, 0],
])("with scheme %i, a gap in the fifth layer leaves the force in %i", async (scheme, kept) => {
  const Temp = Array.from({ length: 12 }, (_, at) => (at === 8 ? NaN : 20 - at));
  const { PFu } = await cpu().run(
    pressureForce,
    { h: 10, Temp, Salt: 35, D: 60, dxCu: 1e4, dyCv: 1e4 },
    { grid: { nx: 2, nz: 6 }, options: { USE_REGRIDDING: true, PRESSURE_RECONSTRUCTION_SCHEME: scheme } },
  );
  expect([0, 1, 2, 3, 4, 5].map((k) => Number.isFinite(PFu[3 * k + 1]))).toEqual(
    [0, 1, 2, 3, 4, 5].map((k) => k < kept),
  );
});

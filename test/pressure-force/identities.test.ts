import { describe, expect, it } from "vitest";
import { fieldShape } from "../../src/grid/grid.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { expectSameGaps, expectWithin, F32_BOUNDS } from "./bounds.js";
import { fieldOf, ruggedOcean, SPACING, seamount } from "./oceans.js";

const LEVELS = { EQN_OF_STATE: "WRIGHT", USE_REGRIDDING: true } as const;
const SCHEMES = {
  analytic: { ...LEVELS, RECONSTRUCT_FOR_PRESSURE: false },
  "weighted parabolic": { ...LEVELS, PRESSURE_RECONSTRUCTION_SCHEME: 2, MASS_WEIGHT_IN_PRESSURE_GRADIENT: true },
  "non-Boussinesq linear": { ...LEVELS, BOUSSINESQ: false },
};

/** The largest force on an open face, as a pressure difference [Pa]. */
function largestPush({ PFu, PFv }) {
  const open = [...PFu, ...PFv].filter((force) => !Number.isNaN(force));
  expect(open).not.toHaveLength(0);
  return 1035 * SPACING * Math.max(...open.map(Math.abs));
}

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const tiled = useEngine(backend, { tileBytes: 1 });
  const oracle = useEngine("cpu");
  /** Rounding, against the 4e7 Pa by which the floor's pressure changes over the seamount [Pa]. */
  const AT_REST = backend === "cpu" ? 1e-7 : 0.03;

  describe("over a seamount", () => {
    const { grid, inputs } = seamount();
    const options = { EQN_OF_STATE: "LINEAR", DRHO_DP: 4.4e-7, USE_REGRIDDING: true } as const;

    it("leaves a stratified ocean at rest", async () => {
      expect(largestPush(await engine().run(pressureForce, inputs, { grid, options }))).toBeLessThan(AT_REST);
    });

    it("leaves uniform compressible water at rest under any even load, and pushes it down a sloping one", async () => {
      const run = (p_surf) =>
        engine().run(
          pressureForce,
          {
            ...inputs,
            wet: fieldOf(grid, {}, () => 1),
            Temp: inputs.Temp.map(() => 4),
            Salt: inputs.Salt.map(() => 35),
            p_surf,
            dxCu: fieldOf(grid, { position: "u" }, () => SPACING),
            dyCv: fieldOf(grid, { position: "v" }, () => SPACING),
          },
          { grid, options: SCHEMES.analytic },
        );
      // Boole's rule across a face leaves a little in float64.
      expect(largestPush(await run(fieldOf(grid, {}, () => 1e5)))).toBeLessThan(backend === "cpu" ? 2e-5 : 0.015);
      const { PFu } = await run(fieldOf(grid, {}, (i) => 1e5 + 100 * i));
      for (const force of PFu.filter((value) => !Number.isNaN(value)))
        expect(1035 * SPACING * force).toBeCloseTo(-100, 1);
    });

    it.each([1, 2])("takes a column of %i layers", async (nz) => {
      const top = (field) => field.slice(0, nz * grid.nx * grid.ny);
      const fields = {
        ...inputs,
        D: inputs.D.map((D) => (D * nz) / grid.nz),
        h: top(inputs.h),
        Temp: top(inputs.Temp).fill(10),
        Salt: top(inputs.Salt).fill(35),
      };
      expect(largestPush(await engine().run(pressureForce, fields, { grid: { ...grid, nz }, options }))).toBeLessThan(
        AT_REST,
      );
    });
  });

  describe.each(Object.entries(SCHEMES))("in 80 layers over cliffs, %s", (_, options) => {
    const density = "BOUSSINESQ" in options ? 1036 : 1;
    const { grid, inputs } = ruggedOcean({ density });
    const run = (fields = inputs, on = engine()) => on.run(pressureForce, fields, { grid, options });

    it("keeps what land holds out of the sea", async () => {
      const results = await run();
      expect(await run(ruggedOcean({ density, junk: -1e20 }).inputs)).toEqual(results);
      expect(Array.from(results.eta, Number.isFinite)).toEqual(Array.from(inputs.wet, Boolean));
    });

    it("gives the same bits in tiles", async () => {
      expect(await run(inputs, tiled())).toEqual(await run());
    });

    it("shifts its answer with a periodic grid", async () => {
      const [here, there] = [await run(), await run(ruggedOcean({ density, shift: [4, 3] }).inputs)];
      for (const name of Object.keys(here)) {
        const placement = pressureForce.outputs[name];
        const [, rows, columns] = fieldShape(grid, placement);
        const moved = (i, j, k) => here[name][(k * rows + ((j + 3) % grid.ny)) * columns + ((i + 4) % grid.nx)];
        expect(Float64Array.from(there[name]), name).toEqual(fieldOf(grid, placement, moved));
      }
    });

    it.runIf(backend === "gpu")("stays close to the oracle", async () => {
      const [got, want] = [await run(), await run(inputs, oracle())];
      expectWithin(got, want, inputs, { ...F32_BOUNDS, force: density === 1 ? 0.1 : 0.3 });
      expectSameGaps(got, want);
    });

    it("stays finite where layers are empty", async () => {
      const [thin, empty] = [
        await run(),
        await run({ ...inputs, h: inputs.h.map((h) => (h === density * 1e-3 ? 0 : h)) }),
      ];
      for (const name of Object.keys(thin)) {
        expect(Array.from(empty[name], Number.isFinite), name).toEqual(Array.from(thin[name], Number.isFinite));
      }
    });
  });
});

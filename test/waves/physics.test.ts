import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  langmuirEnhancement,
  langmuirNumber,
  neutralWind,
  stokesDrift,
  stokesStep,
  waterFriction,
  windSea,
} from "../../src/waves/index.js";
import { expectClose } from "../columns/bounds.js";
import { hardOcean, runOn } from "../columns/hard-ocean.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";

const ONE_BAND = {
  WAVE_METHOD: "SURFACE_BANDS",
  SURFBAND_SOURCE: "INPUT",
  SURFBAND_WAVENUMBERS: [0.1],
  SURFBAND_STOKES_X: [0.2],
} as const;
const column = (nz: number) => ({ nx: 1, ny: 1, nz, periodicX: true, periodicY: true });

describe("identities of the oracle", () => {
  const engine = useEngine("cpu");

  it("gives a band the same transport however the column is cut into layers", async () => {
    const layers = fc.array(fc.double({ min: 0, max: 50, noNaN: true }), { minLength: 1, maxLength: 30 });
    const property = fc.asyncProperty(layers, async (h) => {
      const { Us_x } = await engine().run(stokesDrift, { h }, { grid: column(h.length), options: ONE_BAND });
      const depth = h.reduce((sum, each) => sum + each);
      expect(h.reduce((sum, each, k) => sum + each * Us_x[2 * k], 0)).toBeCloseTo(-Math.expm1(-0.2 * depth), 12);
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it("finds the same drift from a frequency as from its deep-water wavenumber", async () => {
    const settings = {
      grid: column(2),
      options: { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "DATAOVERRIDE" },
    } as const;
    const frequency = Math.sqrt(9.8 * 0.1) / (2 * Math.PI);
    const got = await engine().run(stokesDrift, { h: 5, ustkb: 0.2, vstkb: 0, frequency }, settings);
    expect(got.Us_x[0]).toBeCloseTo(-0.2 * Math.expm1(-1), 14);
    const onLand = await engine().run(stokesDrift, { h: 5, ustkb: 0.2, vstkb: 11, frequency }, settings);
    expect(onLand.Us_x[0]).toBe(0);
  });

  it("samples the test profile at the middle of each layer", async () => {
    const options = { WAVE_METHOD: "TEST_PROFILE", TP_STKY_SURF: -0.3, TP_WVL: 4 * Math.PI } as const;
    const { Us_y } = await engine().run(stokesDrift, { h: 2 }, { grid: column(2), options });
    expect(Us_y[2]).toBeCloseTo(-0.3 * Math.exp(-3), 14);
  });

  it("keeps the older formulas to Boussinesq runs, and has no older LF17 in a layer of no depth", async () => {
    const drifts = async (options: object) => [
      ...(await engine().run(windSea, { ustar: 0.01, hbl: [5, 0] }, { options })).Us_SL,
    ];
    const [current, older] = [await drifts({}), await drifts({ DEFAULT_ANSWER_DATE: 20230101 })];
    expect(older[0]).toBeGreaterThan(1.0001 * current[0]);
    expect(older[1]).toBeNaN();
    expect(await drifts({ DEFAULT_ANSWER_DATE: 20230102 })).toEqual(current);
    expect(await drifts({ DEFAULT_ANSWER_DATE: 20181231, BOUSSINESQ: false })).toEqual(current);
  });

  it("divides the Langmuir number by the root of the cosine between waves and shear", async () => {
    const turned = async (u: number[], v: number[], more = {}) => {
      const inputs = { h: 1, ustar: 0.01, hbl: 50, u: u.flatMap((x) => [x, x]), v: v.flatMap((x) => [x, x]) };
      const options = { ...ONE_BAND, LA_MISALIGNMENT: true, ...more };
      return (await engine().run(langmuirNumber, inputs, { grid: column(4), options })).La_SL[0];
    };
    const along = await turned([1, 1, 0, 0], [0, 1, 0, 0]);
    expect(along).toBeCloseTo(Math.sqrt(0.01 / (-0.5 * Math.expm1(-0.4))), 8);
    expect(await turned([1, 0, 0, 0], [Math.sqrt(3), 0, 0, 0])).toBeCloseTo(along * Math.SQRT2, 12);
    expect(await turned([1, 1, 0, 0], [0, 1, 0, 0], { LA_MISALIGNMENT_BUG: true })).toBeCloseTo(along * 1e4, 8);
  });

  it("keeps each column's momentum in Stokes mixing only when asked to", async () => {
    const h = [1, 2, 3, 4];
    const gain = async (STOKES_MIXING_CONSERVES: boolean) => {
      const options = { ...ONE_BAND, STOKES_MIXING: true, STOKES_MIXING_CONSERVES, DT: 60 };
      const { u_new } = await engine().run(stokesStep, { h, u: 0, v: 0, KvS: 0.01 }, { grid: column(4), options });
      expect(u_new[0]).toBeLessThan(-0.01);
      return h.reduce((sum, each, k) => sum + each * u_new[2 * k], 0);
    };
    expect(await gain(true)).toBeCloseTo(0, 15);
    expect(await gain(false)).toBeGreaterThan(0.005);
  });
});

describe.each(BACKENDS)("limits on the %s", (backend) => {
  const engine = useEngine(backend);

  it("conserves momentum over vanished layers", async () => {
    const ocean = hardOcean();
    ocean.fields.u = ocean.fields.u.map(() => 0);
    const options = { ...ONE_BAND, STOKES_MIXING: true, STOKES_MIXING_CONSERVES: true, DT: 60 };
    const { u_new } = await runOn(engine(), stokesStep, ocean, options);
    const { nx, ny, nz } = ocean.grid;
    const { h } = ocean.fields;
    const faces = Array.from({ length: nx * ny }, (_, cell) => cell).filter((cell) => cell % nx > 0);
    const open = faces.filter((cell) => Number.isFinite(h[cell] + h[cell - 1]));
    expect(open.length).toBeGreaterThan(30);
    for (const cell of open) {
      const momenta = Array.from({ length: nz }, (_, k) => {
        const at = k * nx * ny + cell;
        return (h[at] + h[at - 1]) * u_new[k * (nx + 1) * ny + cell + Math.floor(cell / nx)];
      });
      expect(Math.abs(momenta.reduce((sum, each) => sum + each))).toBeLessThan(1e-6 * Math.max(...momenta));
    }
  });

  it("gives a wind sea defined values from a calm to a hurricane, and none for bad input", async () => {
    const ustar = [0, 1e-30, 1e-9, 1e-3, 0.2, 0.01, -1, NaN, 0.01];
    const hbl = [50, 50, 50, 1e4, 50, 0, 50, 50, NaN];
    const { La_SL, Us_SL, US0 } = await engine().run(windSea, { ustar, hbl });
    expect([La_SL[0], Us_SL[0]]).toEqual([1e8, 0]);
    expect(Array.from(La_SL, (value) => value > 0 && value < Infinity)).toEqual([
      ...Array(6).fill(true),
      false,
      false,
      false,
    ]);
    // The fit's weights sum to 1.00156 at the surface.
    expect(Us_SL[5] / US0[5]).toBeCloseTo(1.00156, 5);
  });

  it("falls back on a fixed drag where the roughness would be negative", async () => {
    const { u10 } = await engine().run(neutralWind, { ustar_air: [0, 0.01] }, { options: { VISCOSITY_AIR: 0 } });
    expect(u10[0]).toBe(0);
    expect(u10[1]).toBeCloseTo(0.2582, 6);
  });

  it("passes the enhancement factor through", async () => {
    const { lamult } = await engine().run(langmuirEnhancement, { lamult: [1.5, 2], wet: [1, 0] });
    expect([...lamult]).toEqual([1.5, NaN]);
  });

  it("sums 100 bands down 1000 layers, past some drivers' loop limit", async () => {
    const options = { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "COUPLER", STK_BAND_COUPLER: 100 } as const;
    const inputs = { h: 0.1, ustkb: 0.001, vstkb: 0.001, stk_wavenumbers: 0.01 };
    const { Us_y } = await engine().run(stokesDrift, inputs, { grid: { ...column(1000), bands: 100 }, options });
    const transport = Us_y.reduce((sum, drift, at) => (at % 2 === 0 ? sum + 0.1 * drift : sum), 0);
    expect(transport).toBeCloseTo((-0.1 * Math.expm1(-2)) / 0.02, 3);
  });

  it("sums DHH85 down 1000 layers", async () => {
    const settings = { grid: column(1000), options: { WAVE_METHOD: "DHH85" } } as const;
    const { Us_x } = await engine().run(stokesDrift, { h: 0.1 }, settings);
    expect(Us_x.every((value, at) => value > 0 && (at < 2 || value < Us_x[at - 2]))).toBe(true);
  });
});

describe("the shaders against the oracle", () => {
  const [cpu, gpu] = [useEngine("cpu"), useEngine("gpu")];
  const expectSameMissing = useMissingCheck();

  it.each([
    [ONE_BAND, [0.1, 1e-3, 2e-3, 1e-3, 0.05, 0.05, 3, 1e-3, 5, 10]],
    [{ WAVE_METHOD: "DHH85" }, [1e-3, 1e-3, 1e-3, 0.01, 0.02, 0.02, 1, 1e-3, 2, 10]],
  ] as const)("mix thin layers under %j", async (waves, h) => {
    const inputs = { h: Float32Array.from(h), u: 0, v: 0, KvS: 2 ** -7 };
    const settings = { grid: column(h.length), options: { ...waves, STOKES_MIXING: true, DT: 60 } };
    const [want, got] = [await cpu().run(stokesStep, inputs, settings), await gpu().run(stokesStep, inputs, settings)];
    expectClose("u_new", got.u_new, want.u_new);
  });

  const sizes = Float32Array.from({ length: 9 }, (_, n) => 1e-3 * 1.7 ** n);
  it.each(
    [
      [waterFriction, { tau: sizes }, { tau: ["ustar"] }],
      [neutralWind, { ustar_air: sizes }, { ustar_air: ["u10"] }],
      [langmuirEnhancement, { lamult: sizes }, { wet: ["lamult"], lamult: ["lamult"] }],
      [windSea, { ustar: sizes, hbl: 50 }, { ustar: ["u10", "US0", "Us_SL", "La_SL"], hbl: ["Us_SL", "La_SL"] }],
    ].map(([kernel, inputs, spoiled]) => ({ kernel, inputs, spoiled })),
  )("$kernel.name, with and without its inputs", async ({ kernel, inputs, spoiled }) => {
    const [want, got] = [await cpu().run(kernel, inputs), await gpu().run(kernel, inputs)];
    for (const name of Object.keys(want)) expectClose(name, got[name], want[name]);
    expect(await expectSameMissing(kernel, inputs)).toEqual(spoiled);
  });
});

describe("warnings", () => {
  const warnings: string[] = [];
  const engine = useEngine("cpu", { onWarning: (message) => void warnings.push(message) });
  it.each([
    [{ ...ONE_BAND, STOKES_VF: true, PASSIVE_STOKES_VF: true }, /the vortex force is not among the outputs/],
    [{ WAVE_METHOD: "DHH85", STATIC_DHH85: true }, /keeps the drift of its first step/],
  ])("say what %j leaves to MOM6", async (options, message) => {
    await engine().run(stokesDrift, { h: 1 }, { grid: column(2), options: options as object });
    expect(warnings.splice(0)).toEqual([expect.stringMatching(message)]);
  });

  it("doubt a friction velocity of zero everywhere in a fully non-Boussinesq run", async () => {
    const options = { WAVE_METHOD: "LF17", BOUSSINESQ: false, SEMI_BOUSSINESQ: false } as const;
    const run = (ustar: number[]) =>
      engine().run(langmuirNumber, { h: 1030, Temp: 5, Salt: 35, ustar }, { grid: { nx: 2 }, options });
    await run([0, 0.01]);
    await run([0, NaN]);
    expect(warnings.splice(0)).toEqual([expect.stringMatching(/ustar is zero everywhere/)]);
  });
});

describe("refusals", () => {
  const engine = useEngine("cpu");
  const FIELDS = { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "COUPLER" };
  it.each([
    [{ h: [1, -1] }, ONE_BAND, /h is -1 at .*layer 1/],
    [{ h: 1 }, {}, /WAVE_METHOD must be set/],
    [{ h: 1 }, { ...ONE_BAND, SURFBAND_STOKES_Y: [0, 0] }, /SURFBAND_STOKES_Y .* 2 values, but SURFBAND_NB is 1/],
    [{ h: 1 }, FIELDS, /needs ustkb/],
    [{ h: 1, ustkb: 0, vstkb: 0 }, { ...FIELDS, STK_BAND_COUPLER: 2 }, /STK_BAND_COUPLER is 2, but/],
    [{ h: 1, ustkb: 0, vstkb: 0, stk_wavenumbers: -1 }, FIELDS, /stk_wavenumbers is -1/],
    [{ h: 1, ustkb: 0, vstkb: 0 }, { ...FIELDS, SURFBAND_SOURCE: "DATAOVERRIDE" }, /neither frequency/],
    [{ h: 1 }, { WAVE_METHOD: "LF17", LA_MISALIGNMENT: true }, /LA_MISALIGNMENT = true is refused/],
    [{ h: 1 }, { ...FIELDS, HOMOGENIZE_SURFBANDS: true }, /HOMOGENIZE_SURFBANDS = true is not supported/],
  ])("refuses %j with %j", async (inputs, options, message) => {
    const run = engine().run(
      langmuirNumber,
      { ...inputs, ustar: 0.01 },
      { grid: column(2), options: options as object },
    );
    await expect(run).rejects.toThrow(message);
  });
});

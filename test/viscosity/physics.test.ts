import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { bottomShape, openWidth } from "../../src/viscosity/open-width.js";
import { hardOcean, runOn } from "../columns/hard-ocean.js";
import { useEngine } from "../support/engines.js";

const LAYERS = { HBBL: 10, KV: 1e-6, ENABLE_THERMODYNAMICS: false };
const column = (nz: number) => ({ nx: 1, ny: 1, nz, periodicX: true, periodicY: true });
const engine = useEngine("cpu");

describe("the width that water covers", () => {
  it("inverts the volume under a flat, sloping, concave or convex bottom", () => {
    const depth = fc.integer({ min: 0, max: 5000 });
    const property = fc.property(depth, depth, depth, fc.integer({ min: 0, max: 1000 }), (own, one, other, level) => {
      const shape = bottomShape(own + 1, one, other, 0);
      const { slope, curvature } = shape;
      const volume = shape.fullVolume * (level / 1000) ** 4;
      const L = openWidth(shape, volume);
      let held = (L * L * (slope + curvature * (1 - (4 / 3) * L))) / 2;
      if (curvature > 0 && curvature * L > slope)
        held = slope ** 2 / (4 * curvature) + (curvature * L * L * (3 - 2 * L)) / 12;
      if (curvature < 0 && L < 1 + slope / curvature) held = (-curvature * L ** 3) / 6;
      expect(Math.abs(held - volume)).toBeLessThanOrEqual(1e-11 * volume);
    });
    fc.assert(property, {
      seed: 4,
      numRuns: 2000,
      examples: [
        [99, 100, 100, 500],
        [999, 990, 1010, 500],
      ],
    });
  });
});

describe("boundary layers", () => {
  const friction = Math.sqrt(0.003) * 0.5;

  it("fill an unstratified column on the equator, and thin to u* / 2f under strong rotation", async () => {
    const run = (f: number) =>
      engine().run(
        bottomBoundaryLayer,
        { h: 2500, Rlay: 1030, u: 0.3, v: 0.4, f },
        { grid: column(4), options: LAYERS },
      );
    const still = await run(0);
    expect([still.bbl_thick_u[0], still.bbl_v[0]]).toEqual([10_000, 0.5]);
    expect(still.kv_bbl_u[0]).toBeCloseTo(0.003 * 0.5 * 10_000, 12);
    expect((await run(-1e-2)).bbl_thick_v[0] / (friction / 2e-2)).toBeCloseTo(1, 3);
  });

  it("reach 20 u* / N times the root of 2 in uniform stratification", async () => {
    const [nz, buoyancy] = [2000, 1e-2];
    const Rlay = Array.from({ length: nz }, (_, k) => 1030 + (k * 0.1 * 1035 * buoyancy ** 2) / 9.8);
    const inputs = { h: 0.1, Rlay, u: 0.5, v: 0, f: 0 };
    const { bbl_thick_u } = await engine().run(bottomBoundaryLayer, inputs, { grid: column(nz), options: LAYERS });
    expect(bbl_thick_u[0] / ((20 * Math.SQRT2 * friction) / buoyancy)).toBeCloseTo(1, 2);
  });

  it("are the same under ice as on the floor of the column turned over", async () => {
    const [h, Rlay, u] = [
      [3, 9, 40, 200],
      [1027, 1027.01, 1027.05, 1028],
      [0.1, 0.2, 0.05, 0],
    ];
    const settings = { grid: column(4), options: LAYERS };
    const onFaces = (values: number[]) => values.flatMap((value) => [value, value]);
    const ice = await engine().run(
      iceShelfBoundaryLayer,
      { h, Rlay, u: onFaces(u), v: 0, f: 1e-4, frac_shelf_u: 1, frac_shelf_v: 0 },
      settings,
    );
    const turned = {
      h: h.toReversed(),
      Rlay: Rlay.map((rho) => 2060 - rho).reverse(),
      u: onFaces(u).reverse(),
      v: 0,
      f: 1e-4,
    };
    const floor = await engine().run(bottomBoundaryLayer, turned, settings);
    expect(ice.tbl_thick_shelf_u[0]).toBeCloseTo(floor.bbl_thick_u[0], 8);
    expect(ice.kv_tbl_shelf_u[0]).toBeCloseTo(floor.kv_bbl_u[0], 10);
    expect(ice.tbl_thick_shelf_v[0]).toBe(0);
  });

  it("share out exactly the quadratic drag as a body force", async () => {
    const settings = { grid: column(5), options: { ...LAYERS, DRAG_AS_BODY_FORCE: true } };
    const { Rayleigh_u } = await engine().run(bottomBoundaryLayer, { h: 4, Rlay: 1030, u: 0.5, v: 0, f: 0 }, settings);
    const shares = [0, 1, 2, 3, 4].map((k) => Rayleigh_u[2 * k] / (0.003 * 0.5));
    expect(shares).toEqual([0, 0, 0.2, 0.4, 0.4].map((share) => expect.closeTo(share, 12)));
  });

  it("take the open width of a narrowed face, and insist on having it", async () => {
    const ocean = hardOcean();
    const options = { ...LAYERS, CHANNEL_DRAG: true, CHANNEL_CONFIG: "list" };
    await expect(runOn(engine(), bottomBoundaryLayer, ocean, options)).rejects.toThrow(/dyCuo and dxCvo/);
    const narrow = ocean.fields.dyCu.map((width) => width / 10);
    const withFields = (fields: object) => ({ ...ocean, fields: { ...ocean.fields, ...fields } });
    const given = await runOn(
      engine(),
      bottomBoundaryLayer,
      withFields({ dyCuo: narrow, dxCvo: ocean.fields.dxCv }),
      options,
    );
    const plain = { ...options, CHANNEL_CONFIG: "none" };
    expect(given).toEqual(await runOn(engine(), bottomBoundaryLayer, withFields({ dyCu: narrow }), plain));
    expect(given).not.toEqual(await runOn(engine(), bottomBoundaryLayer, ocean, plain));
  });
});

describe("the viscous mixed layer", () => {
  it("deepens until the wind's impulse meets the bulk Richardson number", async () => {
    const options = { ENABLE_THERMODYNAMICS: false, DYNAMIC_VISCOUS_ML: true, DT: 3600, BULK_RI_ML: 0.5 };
    const inputs = { h: [2, 100], Rlay: [1027, 1027.01], u: 0, v: 0, f: 1e-4, ustar: 0.02, taux: 0.3, tauy: 0.4 };
    const { nkml_visc_u } = await engine().run(viscousMixedLayer, inputs, { grid: column(2), options });
    const depth = ((0.5 * 3600) / 1035) * Math.sqrt(0.5 / ((9.8 * 0.01 * 2) / 1035));
    expect(nkml_visc_u[0]).toBeCloseTo(1 + (depth - 2) / 100, 9);
  });
});

describe("an ice shelf given by its cells", () => {
  const state = { h: 10, Rlay: [1030, 1031], u: 0.2, v: 0, f: 1e-4 };
  const settings = { grid: { nx: 4, nz: 2, periodicX: true }, options: LAYERS };

  it("covers every face that has ice on either side", async () => {
    const byCells = await engine().run(iceShelfBoundaryLayer, { ...state, frac_shelf_h: [0, 0.3, 0, 0] }, settings);
    const faces = { frac_shelf_u: [0, 0.15, 0.15, 0, 0], frac_shelf_v: 0 };
    expect(byCells).toEqual(await engine().run(iceShelfBoundaryLayer, { ...state, ...faces }, settings));
    expect(Array.from(byCells.tbl_thick_shelf_u, Math.sign)).toEqual([0, 1, 1, 0, 0]);
  });

  it("has no value on an open boundary under the ice", async () => {
    const segments = { OBC_NUMBER_OF_SEGMENTS: 2, OBC_SEGMENT_001: "I=0,J=N:0", OBC_SEGMENT_002: "I=N,J=0:N" };
    const { tbl_thick_shelf_u } = await engine().run(
      iceShelfBoundaryLayer,
      { ...state, frac_shelf_h: [1, 0, 0, 0] },
      { grid: { nx: 4, nz: 2 }, options: { ...LAYERS, ...segments } },
    );
    expect(Array.from(tbl_thick_shelf_u, Math.sign)).toEqual([NaN, 1, 0, 0, 0]);
  });
});

describe("refusals", () => {
  const still = { h: 1, Rlay: 1030, Temp: 5, Salt: 35, u: 0, v: 0, f: 0 };
  it.each([
    [{ h: [1, -2] }, LAYERS, /h is -2/],
    [{}, { KV: 1e-6 }, /HBBL must be set/],
    [{}, { ...LAYERS, CHANNEL_DRAG: true }, /needs D .*dyCu/],
    [{}, { ...LAYERS, LINEAR_DRAG: true, BBL_USE_TIDAL_BG: true }, /BBL_USE_TIDAL_BG = true is refused/],
    [{}, { HBBL: 10, KV: 0, BBL_USE_EOS: false }, /more than NKML \+ NKBL = 4 layers/],
    [{}, { HBBL: 10, KV: 0, BBL_USE_EOS: false, USE_REGRIDDING: true }, /BBL_USE_EOS = false is refused/],
    [{}, { ...LAYERS, CHANNEL_DRAG: true, USE_POROUS_BARRIER: true, SUBGRID_TOPO_AT_VEL: true }, /SUBGRID_TOPO_AT_VEL/],
    [{}, { ...LAYERS, CHANNEL_DRAG: true, CHANNEL_DRAG_SHELFBREAK_DEPTH: 200 }, /SHELFBREAK_DEPTH = 200 is not/],
    [{}, { ...LAYERS, CDRAG_MAP: true }, /CDRAG_MAP = true is not supported/],
    [{}, { ...LAYERS, OBC_NUMBER_OF_SEGMENTS: 1, OBC_SEGMENT_001: "J=5,I=N:0" }, /lies outside the grid/],
  ])("refuses %j with %j", async (inputs, options, message) => {
    await expect(
      engine().run(bottomBoundaryLayer, { ...still, ...inputs }, { grid: column(2), options }),
    ).rejects.toThrow(message);
  });

  it.each([
    { CHANNEL_DRAG: true, USE_POROUS_BARRIER: true, CHANNEL_DRAG_SHELFBREAK_DEPTH: 0, CDRAG_MAP: false },
    { CHANNEL_DRAG: true, SUBGRID_TOPO_AT_VEL: true },
    { USE_POROUS_BARRIER: true, SUBGRID_TOPO_AT_VEL: true, CHANNEL_DRAG_SHELFBREAK_DEPTH: 200 },
  ])("takes %j, which changes nothing", async (more) => {
    const inputs = { ...still, u: 0.2, D: 2, dyCu: 1e4, dxCv: 1e4 };
    const run = (options: object) =>
      engine().run(bottomBoundaryLayer, inputs, { grid: column(2), options: { ...LAYERS, ...options } });
    expect(await run(more)).toEqual(await run({ CHANNEL_DRAG: more.CHANNEL_DRAG }));
  });

  it("wants an ice shelf on both kinds of face", async () => {
    const run = engine().run(
      iceShelfBoundaryLayer,
      { ...still, frac_shelf_u: 1 },
      { grid: column(2), options: LAYERS },
    );
    await expect(run).rejects.toThrow(/no frac_shelf_v/);
  });
});

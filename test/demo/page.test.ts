import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodePack, encodePack } from "../../demo/data/pack.js";
import { COMPARISON, KERNELS } from "../../demo/physics/formulas.js";
import { areaMean } from "../../demo/physics/quantity.js";
import { cellAt } from "../../demo/render/renderer.js";
import { hashFromSettings, settingsFromHash } from "../../demo/settings.js";
import { Camera } from "../../demo/view/camera.js";
import { FLUX_ALGORITHMS } from "../../src/flux/algorithms.js";
import { locateCells } from "../../src/plot/cells.js";

describe("links", () => {
  // People keep links, so this one must read the same in every later release.
  const link =
    "#field=stress&month=7&depth=200&projection=map&lon=140.5&lat=-30&zoom=2.25&algorithm=difference&warming=1.5" +
    "&wind=0.8&sea=age&age=12&height=3&angle=-45&stability=off&eos=TEOS10&motion=off&point=-60,38.25&backend=cpu";

  test("every setting survives the trip", () => {
    const settings = settingsFromHash(link);
    expect(settings).toMatchObject({ field: "stress", month: 7, stability: false, point: [-60, 38.25], angle: -45 });
    expect(hashFromSettings(settings)).toBe(link);
  });

  test("nonsense keeps its default, and numbers are held to their ranges", () => {
    expect(hashFromSettings(settingsFromHash("#field=constructor&wind=NaN&point=1&zoom=&eos=%&x=1"))).toBe("");
    expect(settingsFromHash("#month=99.5&lon=350&warming=-50")).toMatchObject({ month: 12, lon: -10, warming: -4 });
  });
});

describe.each(["globe", "map"] as const)("the camera of the %s", (projection) => {
  const camera = (lon: number, lat: number, zoom: number) => new Camera({ projection, lon, lat, zoom }, 800, 600);

  test("east is to the right and north is up", () => {
    const [x, y] = camera(179, 10, 4).pixelOf([-178, 12]) ?? [];
    expect([x > 400, y < 300]).toEqual([true, true]);
  });

  test("a pixel leads to a place and back", () => {
    const within = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        within(-180, 180),
        within(-85, 85),
        within(1, 20),
        within(250, 550),
        within(150, 450),
        (lon, lat, zoom, x, y) => {
          const view = camera(lon, lat, zoom);
          expect(view.pixelOf(view.placeAt([x, y]) ?? [NaN, NaN])).toEqual([
            expect.closeTo(x, 0),
            expect.closeTo(y, 0),
          ]);
        },
      ),
      { seed: 6 },
    );
  });

  test("zooming keeps the place under the pointer", () => {
    const before = camera(-50, 20, 4);
    const [x, y] =
      new Camera(before.zoomed(1.2, [500, 250]), 800, 600).pixelOf(before.placeAt([500, 250]) ?? [0, 0]) ?? [];
    expect(Math.hypot(x - 500, y - 250)).toBeLessThan(2);
  });
});

test("the page offers every formula, and each has its row beside the spread", () => {
  expect(Object.values(KERNELS)).toEqual(FLUX_ALGORITHMS.map(({ kernel }) => kernel));
  const compared = Object.keys(KERNELS.spread.outputs).filter((name) => name.startsWith("lhf_"));
  expect(
    Object.keys(COMPARISON)
      .map((each) => `lhf_${each}`)
      .sort(),
  ).toEqual(compared.sort());
});

test("a pack loses nothing", async () => {
  const pack = { kind: 0, field: Float32Array.of(NaN, -0, 1e-40, Math.PI, 10), other: Float32Array.of(1) };
  expect(await decodePack(new Blob([await encodePack(pack)]))).toEqual(pack);
});

test("cells are found across the seam, and means are weighted by area", () => {
  const raster = locateCells({ nx: 2, ny: 2, x: [350, 10], y: [0, 60], geographic: true });
  expect([cellAt(raster, [-5, 10]), cellAt(raster, [15, 50]), cellAt(raster, [25, 0])]).toEqual([0, 3, -1]);
  expect(areaMean(raster, (cell) => [3, NaN, 9, 9][cell])).toBeCloseTo(6);
});

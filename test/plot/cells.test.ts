import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type CellRaster, locateCells } from "../../src/plot/cells.js";

const steps = (first: number, step: number, count: number) => Array.from({ length: count }, (_, n) => first + n * step);

function cellAt({ west, east, south, north, width, height, cells }: CellRaster, lon: number, lat: number) {
  const column = Math.floor(((((lon - west) % 360) + 360) % 360) * (width / (east - west)));
  return cells[Math.floor(((north - lat) / (north - south)) * height) * width + column];
}

describe("rectilinear grids", () => {
  test("every cell is found at its own position, whichever way the axes run and the field is stored", () => {
    const axis = (from: number, to: number) =>
      fc
        .tuple(
          fc.integer({ min: from, max: to }),
          fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 12 }),
          fc.boolean(),
        )
        .map(([first, gaps, descending]) => {
          const values = [first];
          for (const gap of gaps) values.push(values[values.length - 1] + gap);
          return descending ? values.reverse() : values;
        });
    fc.assert(
      fc.property(axis(-200, 400), axis(-80, 30), fc.boolean(), (x, y, transposed) => {
        const [nx, ny] = [x.length, y.length];
        const raster = locateCells({ nx, ny, x: x.map((lon) => lon % 360), y, geographic: true, transposed });
        const found = y.flatMap((lat) => x.map((lon) => cellAt(raster, lon, lat)));
        expect(found).toEqual(y.flatMap((_, j) => x.map((_, i) => (transposed ? i * ny + j : j * nx + i))));
      }),
      { seed: 6, numRuns: 15 },
    );
  });

  test("an even grid gets one pixel a cell, with north on top", () => {
    const raster = locateCells({ nx: 3, ny: 2, x: [10, 12, 14], y: [0, 4], geographic: true });
    expect(raster).toMatchObject({ west: 9, east: 15, south: -2, north: 6, width: 3, height: 2 });
    expect([...raster.cells]).toEqual([3, 4, 5, 0, 1, 2]);
  });

  test("the face that a periodic grid repeats is drawn once", () => {
    const raster = locateCells({ nx: 37, ny: 1, x: steps(0, 10, 37), y: [0], geographic: true });
    expect(raster).toMatchObject({ west: -5, east: 355, width: 36 });
  });

  test("a region split by the seam of its file is rejoined", () => {
    const raster = locateCells({ nx: 4, ny: 1, x: [0, 10, 340, 350], y: [0], geographic: true });
    expect([raster.west, raster.east, ...raster.cells]).toEqual([-25, 15, 2, 3, 0, 1]);
  });
});

describe("curvilinear grids", () => {
  const [nx, ny] = [12, 9];
  const turned = (middle: number) => {
    const points = steps(0, 1, nx * ny).map((at) => [(at % nx) - 6, Math.floor(at / nx) - 4]);
    const x = points.map(([i, j]) => ((middle + 0.8 * i - 0.6 * j + 540) % 360) - 180);
    return { nx, ny, x, y: points.map(([i, j]) => 40 + 0.6 * i + 0.8 * j), geographic: true };
  };

  test.each([0, 180])("a turned grid about %d E stays regional, with no holes", (middle) => {
    const grid = turned(middle);
    const raster = locateCells(grid);
    expect(raster.east - raster.west).toBeCloseTo(0.8 * nx + 0.6 * ny);
    expect(grid.x.map((lon, at) => cellAt(raster, lon, grid.y[at]))).toEqual(steps(0, 1, nx * ny));
    const pixelArea = ((raster.east - raster.west) * (raster.north - raster.south)) / raster.cells.length;
    expect(raster.cells.filter((cell) => cell >= 0).length * pixelArea).toBeCloseTo(nx * ny, 1);
  });

  test("a cell with no position is left out and does no harm", () => {
    const grid = turned(0);
    grid.x[40] = NaN;
    const { cells } = locateCells(grid);
    expect([cells.includes(40), cells.includes(41)]).toEqual([false, true]);
  });

  test("a global grid is closed across its seam", () => {
    const x = steps(0, 1, 36 * 4).map((at) => -295 + 10 * (at % 36));
    const y = steps(0, 1, 36 * 4).map((at) => 10 * Math.floor(at / 36));
    const raster = locateCells({ nx: 36, ny: 4, x, y, geographic: true });
    expect([raster.east - raster.west, raster.cells.includes(-1)]).toEqual([360, false]);
  });
});

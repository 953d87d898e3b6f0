// Made-up oceans for tests of identities.
import { completeGrid, fieldLength, fieldShape, type Grid, type Placement } from "../../src/grid/grid.js";

export const SPACING = 5e4;

export function fieldOf(grid: Grid, placement: Placement, value: (i: number, j: number, k: number) => number) {
  const [, rows, columns] = fieldShape(grid, placement);
  return Float64Array.from({ length: fieldLength(grid, placement) }, (_, at) =>
    value(at % columns, Math.floor(at / columns) % rows, Math.floor(at / (rows * columns))),
  );
}

/** Terrain-following layers at rest over a seamount 4000 m high. Temperature and salinity are linear in depth. */
export function seamount() {
  const grid = completeGrid({ nx: 9, ny: 8, nz: 10 });
  const depth = (i: number, j: number) => 4500 - 4000 * Math.exp(-((i - 4) ** 2 + (j - 3.3) ** 2) / 4);
  const middle = (i: number, j: number, k: number) => (depth(i, j) * (k + 0.5)) / grid.nz;
  const onLayers = (value) => fieldOf(grid, { levels: "layer" }, value);
  const inputs = {
    D: fieldOf(grid, {}, depth),
    h: onLayers((i, j) => depth(i, j) / grid.nz),
    Temp: onLayers((i, j, k) => 20 - middle(i, j, k) / 250),
    Salt: onLayers((i, j, k) => 34 + middle(i, j, k) / 4500),
    dxCu: SPACING,
    dyCv: SPACING,
  };
  return { grid, inputs };
}

/**
 * Eddies over cliffs and islands in 80 level layers, periodic both ways. Layers under the floor are 1 mm thick and
 * keep the water of the depth where they lie. The whole ocean is moved by `shift` cells, and land holds `junk`.
 */
export function ruggedOcean({ shift = [0, 0], junk = NaN, density = 1 } = {}) {
  const grid = completeGrid({ nx: 11, ny: 10, nz: 80, periodicX: true, periodicY: true });
  const noise = (i: number, j: number, seed: number) => {
    const place = ((i + shift[0]) % grid.nx) + grid.nx * ((j + shift[1]) % grid.ny);
    return Math.abs(Math.sin(12.9898 * place + 78.233 * seed) * 43758.5453) % 1;
  };
  const isSea = (i: number, j: number) => noise(i, j, 1) > 0.12;
  const depth = (i: number, j: number) => 30 + 5900 * noise(i, j, 2) ** 0.7;
  const level = (i: number, j: number, k: number) => Math.min(6000 * (k / grid.nz) ** 2.5, depth(i, j));
  const thickness = (i: number, j: number, k: number) => Math.max(level(i, j, k + 1) - level(i, j, k), 1e-3);
  const middle = (i: number, j: number, k: number) => (level(i, j, k) + level(i, j, k + 1)) / 2;
  const atSea = (placement: Placement, value) =>
    fieldOf(grid, placement, (i, j, k) => (isSea(i, j) ? value(i, j, k) : junk));
  const onLayers = (value) => atSea({ levels: "layer" }, value);
  const inputs = {
    wet: fieldOf(grid, {}, (i, j) => Number(isSea(i, j))),
    D: atSea({}, (i, j) => depth(i, j) + noise(i, j, 3) - 0.5),
    h: onLayers((i, j, k) => density * thickness(i, j, k)),
    Temp: onLayers((i, j, k) => 1 + (18 + 8 * noise(i, j, 4)) * Math.exp(-middle(i, j, k) / 900)),
    Salt: onLayers(
      (i, j, k) => 34.7 + (1 + noise(i, j, 5)) * Math.exp(-middle(i, j, k) / 1200) * Math.cos(middle(i, j, k) / 400),
    ),
    p_surf: atSea({}, (i, j) => 1e5 + 3e3 * noise(i, j, 6)),
    dxCu: fieldOf(grid, { position: "u" }, (i, j) => SPACING * (1 + noise(i, j, 7))),
    dyCv: fieldOf(grid, { position: "v" }, (i, j) => SPACING * (1 + noise(i, j, 8))),
  };
  return { grid, inputs };
}

// Boxes of the Levitus ocean in eight thick layers, which vanish at the bottom: the hardest states for f32.
import { readValues } from "../../src/formats/cf/decode.js";
import { openDataset } from "../../src/formats/open.js";
import { shippedData } from "../../src/formats/shipped-data.js";
import { seededRandom } from "../../src/random.js";

const EDGES = [0, 20, 80, 250, 600, 1200, 2200, 3600, 6000];
export const GRID = { nx: 14, ny: 10, nz: 8 };

const dataset = await openDataset(shippedData("levitus_climatology.nc"));
const [lon, depths, TEMP, SALT] = await Promise.all(
  ["XAXLEVITR", "ZAXLEVITR", "TEMP", "SALT"].map((name) => readValues(dataset.variables.get(name))),
);
await dataset.close();

/**
 * @param west, south The box's corner [degrees]
 * @param load The mean pressure on the surface [Pa], which a Boussinesq surface sinks under
 */
export function region(west: number, south: number, boussinesq: boolean, load = 1e5) {
  const random = seededRandom(1);
  const columns = GRID.nx * GRID.ny;
  const fields = (names, length) => Object.fromEntries(names.map((name) => [name, new Float64Array(length)]));
  const state = {
    ...fields(["D", "wet", "p_surf"], columns),
    ...fields(["h", "Temp", "Salt", "T_t", "T_b", "S_t", "S_b", "Tvar"], columns * GRID.nz),
  };
  for (let at = 0; at < columns; at++) {
    const i = Math.round(west - lon[0] + 720 + (at % GRID.nx)) % 360;
    const source = (south + 90 + Math.floor(at / GRID.nx)) * 360 + i;
    const last = depths.findLastIndex((_, k) => !Number.isNaN(TEMP[k * 64800 + source] + SALT[k * 64800 + source]));
    const floor = depths[last] * (1 + 0.2 * random());
    state.p_surf[at] = load + 3e3 * (random() - 0.5);
    const draft = state.p_surf[at] / 1e4;
    if (!(floor > draft + 10)) continue;
    const sample = (field, depth) => {
      const k = depths.findLastIndex((level) => level <= depth);
      if (k >= last) return field[last * 64800 + source];
      const share = (depth - depths[k]) / (depths[k + 1] - depths[k]);
      return (1 - share) * field[k * 64800 + source] + share * field[(k + 1) * 64800 + source];
    };
    state.wet[at] = 1;
    state.D[at] = floor;
    for (let k = 0, cell = at; k < GRID.nz; k++, cell += columns) {
      const [top, bottom] = [k, k + 1].map((n) => Math.min(draft + EDGES[n], floor));
      state.h[cell] = Math.max(bottom - top, 1e-3) * (boussinesq ? 1 : 1034.27);
      state.Tvar[cell] = random() * Math.exp(-k);
      for (const [field, mean, upper, lower] of [
        [TEMP, "Temp", "T_t", "T_b"],
        [SALT, "Salt", "S_t", "S_b"],
      ]) {
        state[upper][cell] = sample(field, top);
        state[lower][cell] = sample(field, bottom);
        state[mean][cell] = (state[upper][cell] + 4 * sample(field, (top + bottom) / 2) + state[lower][cell]) / 6;
      }
    }
  }
  return state;
}

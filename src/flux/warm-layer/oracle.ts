import type { CpuJob } from "../../kernel/kernel.js";
import { CoareCells } from "../coare/oracle.js";
import { clockInputs } from "../coare/sun.js";
import { COARE_36 } from "../coare36/kernel.js";
import { FLAGS, inputFlags } from "../validity.js";
import { inputs, type WarmLayerInput, type WarmLayerOptions, type WarmLayerOutput, withoutSkin } from "./fields.js";
import { CARRIED, WarmLayer } from "./layer.js";

/** A step with no valid time is passed over. One with no valid weather only moves the clock, and the next makes up for it. */
export function computeWarmLayer(tile: CpuJob<WarmLayerInput, WarmLayerOutput, WarmLayerOptions>): void {
  const { inputs: given, outputs: out } = tile;
  const count = tile.grid.nx * tile.grid.ny;
  const cells = new CoareCells(withoutSkin(tile), inputs, COARE_36);
  const { flags, solver, radiation } = cells;
  const clockFlags = inputFlags(clockInputs, given, Object.keys(clockInputs));
  const layer = new WarmLayer(tile.options.warm_layer_day === "noaa");
  for (let cell = 0; cell < count; cell++) {
    for (const [band, name] of CARRIED.entries()) layer[name] = given.warm_layer_before[band * count + cell];
    for (let n = cell; n < flags.length; n += count) {
      if (clockFlags[n] === FLAGS.ok) layer.setTime(given.day_of_year[n], given.time_of_day[n], given.lon[n]);
      if (radiation?.flags[n] === FLAGS.missing_input) flags[n] = FLAGS.missing_input;
      if (!cells.read(n)) continue;
      const warming = layer.warm(solver.weather, given.t_bulk[n], given.t_bulk_depth[n]);
      if (!cells.solve(n, warming)) continue;
      if (out.dt_warm) out.dt_warm[n] = warming;
      if (out.dz_warm) out.dz_warm[n] = layer.depth;
      layer.keep(solver.latent + solver.sensible + (cells.rainHeat(n) || 0), solver.stress, solver.skin.cooling);
    }
    const after = out.warm_layer_after;
    if (after) for (const [band, name] of CARRIED.entries()) after[band * count + cell] = layer[name];
  }
  out.flag?.set(flags);
}

// What the page should show, worked out on Node in float64 from the samples as they ship.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { allFluxes, bvwFlux, coareFlux, createEngine, openDataset, readValues } from "../../src/node.js";
import { ROOT } from "../support/cli.js";

export async function readVariables(path: string, names: string[]) {
  const dataset = await openDataset(await readFile(path), path);
  const values = await Promise.all(names.map((name) => readValues(dataset.variables.get(name))));
  await dataset.close();
  return values;
}

/** The fluxes at the centre of a COADS cell, whose longitudes and latitudes are odd. */
export async function coadsFluxes([lon, lat]: number[], month: number, { warming = 0, wind = 1, ...others } = {}) {
  const at = ((month - 1) * 90 + (lat + 89) / 2) * 180 + ((lon + 339) % 360) / 2;
  const fields = await readVariables(join(ROOT, "data", "coads_climatology.nc"), [
    "WSPD",
    "SST",
    "AIRT",
    "SPEH",
    "SLP",
  ]);
  const [speed, sea, t_air, humidity, pressure] = fields.map((field) => field[at]);
  const air = { t_air, air_moist_prm: 0, air_moist_val: humidity / 1000, pressure: pressure * 100 };
  const inputs = { wind_spd: [speed * wind], t_skin: sea + warming, ...air };
  const engine = await createEngine({ backend: "cpu", threads: 1 });
  const bvw = await engine.run(bvwFlux, { ...inputs, ...others });
  const coare = await engine.run(coareFlux, { ...inputs, lat });
  const all = await engine.run(allFluxes, { ...inputs, lat });
  engine.destroy();
  return { bvw, coare, all };
}

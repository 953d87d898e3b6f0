// Compares the sample job's two files with the same files from the float64 oracle.
import { readValues } from "../formats/cf/decode.js";
import { openDataset } from "../formats/open.js";
import { sphereOf } from "../levels/axes.js";

type Fields = Record<string, ArrayLike<number>>;

/** MOM6's default RHO_0, which the sample uses [kg m-3]. */
const DENSITY = 1035;

export async function compareFluxes(path: string, oraclePath: string): Promise<string> {
  const units = { lhf: "W m-2", shf: "W m-2", taux: "N m-2", tauy: "N m-2" };
  const [got, oracle] = [await readFields(path, Object.keys(units)), await readFields(oraclePath, Object.keys(units))];
  const parts = Object.entries(units).map(
    ([name, unit]) => `${name} ${differences(got[name], oracle[name]).largest.toExponential(1)} ${unit}`,
  );
  return parts.join(", ");
}

/** The error of the force is shown as the pressure difference across a face that would cause it. */
export async function compareForces(path: string, oraclePath: string): Promise<string> {
  const got = await readFields(path, ["PFu", "PFv", "xh", "yh"]);
  const oracle = await readFields(oraclePath, ["PFu", "PFv"]);
  const { dxCu, dyCv } = sphereOf(got.xh, got.yh, 1);
  const parts = Object.entries({ PFu: dxCu, PFv: dyCv }).map(([name, spacing]) => {
    const { largest, rms } = differences(got[name], oracle[name], (n) => DENSITY * spacing[n % spacing.length]);
    return `${name} ${largest.toPrecision(2)} Pa (${rms.toPrecision(2)} rms)`;
  });
  return parts.join(", ");
}

/** Area-weighted means over the sea surface, in words. */
export async function oceanMeans(path: string): Promise<string> {
  const { u_geo, v_geo, PFu, yh, xh } = await readFields(path, ["u_geo", "v_geo", "PFu", "yh", "xh"]);
  const mean = (columns: number, value: (n: number) => number): string => {
    let [sum, area] = [0, 0];
    for (let n = 0; n < columns * yh.length; n++) {
      const weight = Math.cos((yh[Math.floor(n / columns)] * Math.PI) / 180);
      if (!Number.isNaN(value(n))) [sum, area] = [sum + weight * value(n), area + weight];
    }
    return (sum / area).toPrecision(3);
  };
  const force = mean(xh.length + 1, (n) => 1e6 * Math.abs(PFu[n]));
  const speed = mean(xh.length, (n) => Math.hypot(u_geo[n], v_geo[n]));
  return `Area-weighted means at the surface: |PFu| ${force}e-6 m s-2, geostrophic speed ${speed} m s-1`;
}

async function readFields(path: string, names: readonly string[]): Promise<Fields> {
  const dataset = await openDataset(path);
  try {
    const fields: Fields = {};
    for (const [name, variable] of dataset.variables)
      if (names.includes(name)) fields[name] = await readValues(variable);
    return fields;
  } finally {
    await dataset.close();
  }
}

function differences(
  got: Fields[string],
  oracle: Fields[string],
  scale = (_: number): number => 1,
): { largest: number; rms: number } {
  let [largest, squares, count] = [0, 0, 0];
  for (let n = 0; n < oracle.length; n++) {
    if (Number.isNaN(oracle[n])) continue;
    const difference = Math.abs(got[n] - oracle[n]) * scale(n);
    largest = Math.max(largest, difference);
    squares += difference * difference;
    count++;
  }
  return { largest, rms: Math.sqrt(squares / count) };
}

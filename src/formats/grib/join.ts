// Forecasts come as a file for each step, but a sum needs the step before, and a turned wind its other component.
// This file loads no decoder.
import type { Dataset } from "../dataset/types.js";
import type { Message } from "./types.js";

export interface GribDataset extends Dataset {
  readonly format: "GRIB";
  readonly messages: readonly Message[];
  /** Files that share one of these belong together. */
  readonly kinship: readonly string[];
  /** One dataset of the messages of all. Closing it closes none of them. */
  joinedWith(name: string, others: readonly GribDataset[]): GribDataset;
}

function isGrib(dataset: Dataset): dataset is GribDataset {
  return "joinedWith" in dataset;
}

/**
 * The datasets, with one in place of each group of GRIB files that share a variable or a vector on the same grid.
 * The caller still closes the originals.
 */
export function joinGrib(datasets: readonly Dataset[]): Dataset[] {
  const gribs = datasets.filter(isGrib);
  const leaders = gribs.map((_, index) => index);
  const leaderOf = (index: number): number => (leaders[index] === index ? index : leaderOf(leaders[index]));
  const owners = new Map<string, number>();
  for (const [index, { kinship }] of gribs.entries()) {
    for (const kin of kinship) {
      const [own, other] = [leaderOf(index), leaderOf(owners.get(kin) ?? index)];
      leaders[Math.max(own, other)] = Math.min(own, other);
      owners.set(kin, Math.min(own, other));
    }
  }
  return datasets.flatMap((dataset) => {
    if (!isGrib(dataset)) return [dataset];
    const place = gribs.indexOf(dataset);
    const [first, ...others] = gribs.filter((_, index) => leaderOf(index) === place);
    if (!first) return [];
    return [others.length > 0 ? first.joinedWith(`${first.name} (with ${others.length} more)`, others) : first];
  });
}

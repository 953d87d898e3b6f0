// Messages become variables: one for each parameter, level, statistic and mesh, with a message for each step.
import type { Attributes } from "../dataset/types.js";
import { type Meaning, meaningOf } from "./parameters.js";
import type { Mesh, Message, Statistic } from "./types.js";

export interface Series {
  readonly meaning: Meaning;
  readonly statistic: Statistic;
  readonly mesh: Mesh;
  readonly messages: Message[];
}

/** Where a parameter comes in several ways, the first of these gets its name. */
const USABLE: readonly Statistic[] = ["point", "mean", "sum"];

export function seriesOf(messages: readonly Message[]): Series[] {
  const byMesh = new Map<string, Map<string, Series>>();
  for (const message of messages) {
    const { statistic, mesh, start, end } = message;
    // Step 0 of a forecast has sums and means over no time at all.
    if (end <= start && (statistic === "sum" || statistic === "mean")) continue;
    const meaning = meaningOf(message);
    const onMesh = byMesh.get(mesh.key) ?? new Map<string, Series>();
    const key = `${meaning.name} ${statistic} ${message.code}`;
    const series = onMesh.get(key) ?? { meaning, statistic, mesh, messages: [] };
    series.messages.push(message);
    byMesh.set(mesh.key, onMesh.set(key, series));
  }
  return [...byMesh.values()].flatMap((onMesh) => mergeEditions([...onMesh.values()]));
}

/** A record may change its edition on the way, and so its codes. Two codes in one edition are two things. */
function mergeEditions(all: readonly Series[]): Series[] {
  const merged: Series[] = [];
  const byName = new Map<string, Series>();
  for (const series of all) {
    const key = `${series.meaning.name} ${series.statistic} ${series.meaning.factor}`;
    const first = byName.get(key);
    if (first && first.messages[0].edition !== series.messages[0].edition) {
      for (const message of series.messages) first.messages.push(message);
    } else {
      byName.set(key, first ?? series);
      merged.push(series);
    }
  }
  return merged;
}

export function needsTurning({ mesh, messages }: Series): boolean {
  return mesh.turning !== undefined && messages.some(({ alongMesh }) => alongMesh);
}

/** The other component of a vector. */
export function partnerOf({ meaning, statistic, mesh }: Series, all: readonly Series[]): Series | undefined {
  if (!meaning.partner) return undefined;
  return all.find(
    (other) => other.meaning.name === meaning.partner && other.statistic === statistic && other.mesh.key === mesh.key,
  );
}

/** Whether it is given as the mean rate since the step before. */
export function isRate({ meaning, statistic }: Series): boolean {
  return meaning.parameter?.flux !== undefined && (statistic === "sum" || statistic === "mean");
}

export interface Description {
  readonly name: string;
  readonly attributes: Attributes;
}

/** Names and CF attributes. Each standard name goes to one variable: that at the lowest height, in the plainest form. */
export function describeAll(all: readonly Series[]): Map<Series, Description> {
  const rank = ({ statistic }: Series): number => (USABLE.includes(statistic) ? USABLE.indexOf(statistic) : 9);
  const inOrder = all.toSorted((a, b) => (a.meaning.height ?? 0) - (b.meaning.height ?? 0) || rank(a) - rank(b));
  const descriptions = new Map<Series, Description>();
  const [names, standardNames] = [new Set<string>(), new Set<string | undefined>()];
  for (const series of inOrder) {
    const { meaning, statistic } = series;
    const { parameter } = meaning;
    const isUsable = statistic === "point" || statistic === "mean" || isRate(series);
    // The flag speaks of components alone, so a direction on such a mesh is in doubt.
    const isDirected = parameter?.component !== undefined || parameter?.standardName === "wind_from_direction";
    const isAskew = isDirected && needsTurning(series) && !partnerOf(series, all);
    const method = isRate(series) ? "mean" : statistic;
    let base = isAskew ? `${meaning.name}_along_grid` : meaning.name;
    if ((parameter && !isUsable) || (names.has(base) && statistic !== "point")) base += `_${method}`;
    let name = base;
    for (let copy = 2; names.has(name); copy++) name = `${base}_${copy}`;
    names.add(name);
    const claim = isUsable && !isAskew && meaning.isNearSurface ? parameter?.standardName : undefined;
    const standardName = standardNames.has(claim) ? undefined : claim;
    standardNames.add(claim);
    descriptions.set(series, {
      name,
      attributes: {
        long_name: `${meaning.longName}${isAskew ? ", relative to the grid" : ""}${isUsable ? "" : ` (${statistic})`}`,
        ...(standardName && { standard_name: standardName }),
        ...(parameter && (isUsable || statistic !== "sum") && { units: parameter.units }),
        ...(method !== "point" && method !== "other" && { cell_methods: `time: ${method}` }),
      },
    });
  }
  return descriptions;
}

// Two runs' settings, compared by value and not by text.
import { likelyType } from "./likely-type.js";
import { OLD_NAMES } from "./obsolete.js";
import type { ParameterSet, ParameterType, ParameterTypes } from "./parameters.js";

export type ParameterValue = ParameterTypes[ParameterType];

/** The old names that are no more than another spelling, by the current one. */
const SPELLINGS = new Map(
  Object.entries(OLD_NAMES).flatMap(([name, old]) => (old.means || old.merged ? [] : [[name, old.name] as const])),
);
const CURRENT_NAMES = new Map([...SPELLINGS].map(([name, old]) => [old, name]));

/** Every parameter that either run sets or records, under its current name. */
export function comparedNames(runs: readonly ParameterSet[]): string[] {
  const names = runs.flatMap((run) => [...run.names(), ...(run.record?.entries.keys() ?? [])]);
  return [...new Set(names.map((name) => CURRENT_NAMES.get(name) ?? name))];
}

/** A parameter's value in each run, if they differ. Undefined stands for one that is not set. */
export function difference(name: string, runs: readonly ParameterSet[]): (ParameterValue | undefined)[] | undefined {
  const values = runs.map((run) => {
    const spellings = [name, SPELLINGS.get(name) ?? name];
    const path = spellings.find((each) => run.stated(each)) ?? spellings.find((each) => run.setting(each)) ?? name;
    return run.get(path, likelyType(run.setting(path)));
  });
  const [a, b] = values.map((value) => (value === undefined ? undefined : String(value)));
  return a === b ? undefined : values;
}

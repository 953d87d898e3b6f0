import type { NewAttributes } from "../../formats/dataset/types.js";
import type { Block, Results } from "../job.js";
import type { Destination } from "./destination.js";

export interface OutputSetup extends Destination {
  readonly isDouble: boolean;
  readonly attributes: NewAttributes;
  /** Every file that the run reads, which the output must not replace. */
  readonly inputs: readonly string[];
}

/** An output under way. It appears whole or not at all. */
export interface Output {
  write(block: Block, results: Results): Promise<void>;
  commit(): Promise<void>;
  /** Does nothing after `commit`. */
  abort(): Promise<void>;
  /** For a shared store: those of this run's steps that it already holds. */
  finishedSteps?(): Promise<Set<number>>;
}

/** The names, with a number after any that is taken. */
export function distinctNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken);
  return names.map((name) => {
    let free = name;
    for (let count = 2; used.has(free); count++) free = `${name}_${count}`;
    used.add(free);
    return free;
  });
}

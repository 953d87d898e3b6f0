import type { FloatArray } from "../grid/grid.js";
import type { HostJob } from "../kernel/kernel.js";
import type { ScreenedResults } from "./backend.js";
import { Recall } from "./recall.js";
import { ResidentField } from "./resident-field.js";
import { hostInputs, mapKeys, type Run, setupKey, tokenOf } from "./run.js";

type View = HostJob<string, string, object>;

/** Calls a kernel's `check` and `review`, on no more fields and no more often than their answers need. */
export class Inspector {
  readonly #passed = new Recall<void>();

  constructor(private readonly warn: (message: string) => void) {}

  /** @param deferred Fields that a device will screen during the run */
  before(run: Run, deferred: readonly string[] = []): void {
    this.#check(run, viewOf(run, deferred));
    for (const message of rangeWarnings(run)) this.warn(message);
  }

  /** Checks the deferred fields that the device did not clear, and then reviews the run. */
  async after(run: Run, deferred: readonly string[], { outputs, cleared }: ScreenedResults): Promise<void> {
    const suspect = deferred.filter((name) => !cleared.includes(name));
    const mask = suspect.length > 0 && run.kernel.screen?.(run).where;
    const view = viewOf(run, cleared, await hostInputs(run, mask ? [...suspect, mask] : suspect));
    if (suspect.length > 0) this.#check(run, view);
    for (const message of run.kernel.review?.(view, outputs) ?? []) this.warn(message);
  }

  #check(run: Run, view: View): void {
    const { kernel } = run;
    if (!kernel.check) return;
    const key = setupKey(run) + JSON.stringify(run.grid);
    const token = (name: string): string | undefined =>
      view.inputs[name] === undefined ? "unseen" : tokenOf(run.inputs[name]);
    this.#passed.get(kernel, key, view.inputs, token, (inputs) => kernel.check?.({ ...view, inputs }));
  }
}

/** @param fetched Inputs that were read back from the device */
function viewOf(
  { grid, options, has, wants, inputs }: Run,
  hidden: readonly string[],
  fetched: Readonly<Record<string, number | FloatArray>> = {},
): View {
  const seen = mapKeys(inputs, (name) => {
    const input = fetched[name] ?? (hidden.includes(name) ? undefined : inputs[name]);
    return input instanceof ResidentField ? input.values : input;
  });
  return { grid, options, has, wants, inputs: seen };
}

/** One number out of range spoils every cell, and is most often in the wrong unit. */
function rangeWarnings({ kernel, inputs }: Run): string[] {
  return Object.entries(inputs).flatMap(([name, value]) => {
    const { range, unit } = kernel.inputs[name];
    if (typeof value !== "number" || !range || !(value < range[0] || value > range[1])) return [];
    const span = range[1] === Infinity ? `${range[0]} or more` : `${range[0]} to ${range[1]}`;
    const inUnit = unit === "1" ? "" : ` ${unit}`;
    return [`${name} = ${value} is outside the range that ${kernel.name} takes, ${span}${inUnit}.`];
  });
}

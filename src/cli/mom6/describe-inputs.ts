import type { Field, Step } from "../../inputs/mom6/field.js";
import { describeInstant, type Timeline } from "../../inputs/mom6/timeline.js";
import { unitOf } from "../../kernel/kernel.js";
import { type BoundStage, isField } from "./stage.js";

/** What is taken for each input, and at which times, in lines for people. */
export function describeInputs(
  stages: readonly BoundStage[],
  timeline: Timeline | undefined,
  steps: readonly Step[],
): string {
  const told = new Map<string, string>();
  for (const { kernel, options, inputs } of stages) {
    for (const [name, supply] of inputs) {
      const unit = unitOf(kernel.inputs[name], options);
      if (told.has(name)) continue;
      if (typeof supply === "number") told.set(name, `${supply}${unit === "1" ? "" : ` ${unit}`}`);
      else if (isField(supply)) told.set(name, describeField(supply, unit, steps));
    }
  }
  if (timeline?.calendar) {
    const [first, last] = [steps[0], steps[steps.length - 1]].map(({ instant }) => describeInstant(timeline, instant));
    told.set("(when)", steps.length > 1 ? `${steps.length} steps from ${first} to ${last}` : first);
  }
  const width = Math.max(...[...told.keys()].map((name) => name.length));
  return [...told].map(([name, text]) => `${name.padEnd(width)}  ${text}`).join("\n");
}

function describeField({ origin, unit, timeline }: Field, wanted: string, steps: readonly Step[]): string {
  const isAssumed = unit === undefined && wanted !== "1";
  const [only] = timeline?.calendar && timeline.instants.length === 1 ? timeline.instants : [];
  const isOfOtherTime = timeline && only !== undefined && steps.some(({ instant }) => instant !== only);
  return (
    origin +
    (isAssumed ? ` (no unit stated; taken as ${wanted})` : "") +
    (isOfOtherTime ? ` (as it is at ${describeInstant(timeline, only)})` : "")
  );
}

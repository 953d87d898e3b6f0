import type { Field } from "../../inputs/mom6/field.js";
import { describeInstant, type Timeline } from "../../inputs/mom6/timeline.js";
import { unitOf } from "../../kernel/kernel.js";
import type { Job, PlannedInput } from "../job.js";
import type { ModelPlan } from "./plan.js";
import { isField } from "./stage.js";

/** What is taken for each input, and at which times. */
export function describeInputs({ stages, timeline, outputs }: ModelPlan): Job["inputs"] {
  const planned: Record<string, PlannedInput> = {};
  const settings: Record<string, string> = {};
  for (const { kernel, options, inputs } of stages) {
    for (const [name, supply] of inputs) {
      const wanted = unitOf(kernel.inputs[name], options);
      if (name in planned) continue;
      if (typeof supply === "number") {
        planned[name] = { from: `${supply}${wanted === "1" ? "" : ` ${wanted}`}`, value: supply, unit: wanted };
        settings[name] = String(supply);
      } else if (isField(supply)) {
        const { variable, file, statedUnit, unit = wanted } = supply;
        planned[name] = { from: describeField(supply, wanted, timeline), variable, file, unit: statedUnit ?? unit };
        settings[name] = `${variable ?? "worked out"} [${planned[name].unit}]`;
      } else if (!(name in outputs)) {
        planned[name] = {
          from: `worked out by ${stages.find(({ computed }) => computed.includes(name))?.kernel.name}`,
        };
      }
    }
  }
  const lines = Object.entries(planned).map(([name, { from }]) => [name, from]);
  if (timeline?.calendar && timeline.instants.length > 0) {
    const { instants } = timeline;
    const [first, last] = [instants[0], instants[instants.length - 1]].map((at) => describeInstant(timeline, at));
    lines.push(["(when)", instants.length > 1 ? `${instants.length} steps from ${first} to ${last}` : first]);
  }
  const width = Math.max(...lines.map(([name]) => name.length));
  return {
    text: ["Inputs:", ...lines.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`)].join("\n"),
    planned,
    settings,
  };
}

function describeField({ origin, unit, timeline }: Field, wanted: string, run: Timeline | undefined): string {
  const isAssumed = unit === undefined && wanted !== "1";
  const [only] = timeline?.calendar && timeline.instants.length === 1 ? timeline.instants : [];
  const isOfOtherTime = timeline && only !== undefined && run?.instants.some((instant) => instant !== only);
  return (
    origin +
    (isAssumed ? ` (no unit stated; taken as ${wanted})` : "") +
    (isOfOtherTime ? ` (as it is at ${describeInstant(timeline, only)})` : "")
  );
}

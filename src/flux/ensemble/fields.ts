import type { AnyKernel, InputSpec, OutputSpec, Setup } from "../../kernel/kernel.js";
import { resolveOptions } from "../../kernel/options.js";
import { budgetOutputs, fluxOutputs, skinTemperature } from "../fields.js";
import { flagOutput } from "../validity.js";

/** One of the algorithms that are compared. */
export interface Member {
  readonly name: string;
  readonly kernel: AnyKernel;
  /** Whether it takes `t_bulk` itself. Otherwise that serves as its `t_skin` where there is no other. */
  readonly coolSkin: boolean;
}

type Flags = Readonly<Record<string, boolean>>;

const { lhf, shf, tau, taux, tauy } = fluxOutputs;
const { evaporation, net_heat } = budgetOutputs;

/** The outputs of which each member's value, the mean and the spread are given. */
export const COMPARED: Readonly<Record<string, OutputSpec>> = { lhf, shf, tau, taux, tauy, evaporation, net_heat };

/** The name of a member's own `output`: `lhf_coare36`. */
export function memberOutput(output: string, member: Member): string {
  return `${output}_${member.name.replace(/\W/g, "")}`;
}

/** Each member runs with its default options. */
function optionsOf({ kernel }: Member): object {
  return resolveOptions<object>(kernel.options);
}

/** Every input that some member reads. */
export function ensembleInputs(members: readonly Member[]): Record<string, InputSpec> {
  const specs = members.flatMap((member) =>
    Object.entries(member.kernel.inputs).flatMap(([name, { used, ...spec }]) =>
      used?.(optionsOf(member)) === false ? [] : [[name, spec]],
    ),
  );
  return { ...Object.fromEntries(specs), t_skin: { ...skinTemperature, optional: true } };
}

export function ensembleOutputs(members: readonly Member[]): Record<string, OutputSpec> {
  const outputs: Record<string, OutputSpec> = {};
  for (const [name, spec] of Object.entries(COMPARED)) {
    const { unit, description, available } = spec;
    outputs[`${name}_mean`] = { ...spec, description: `${description}, mean of the algorithms` };
    outputs[`${name}_spread`] = {
      unit,
      description: `${description}, standard deviation of the algorithms`,
      available,
    };
    for (const member of members) {
      outputs[memberOutput(name, member)] = { ...spec, description: `${description}, by ${member.name}` };
    }
  }
  outputs.flag = { ...flagOutput, description: "status of the cell: the gravest of the algorithms'" };
  for (const member of members) {
    outputs[memberOutput("flag", member)] = { ...flagOutput, description: `status of the cell in ${member.name}` };
  }
  return outputs;
}

/** What a member must find so that the outputs that are wanted can be given. */
export function neededOf(member: Member, wants: Flags): string[] {
  return [...Object.keys(COMPARED), "flag"].filter(
    (name) => wants[name] || wants[`${name}_mean`] || wants[`${name}_spread`] || wants[memberOutput(name, member)],
  );
}

/** The ensemble's input that serves as a member's `input`. */
export function sourceOf(member: Member, input: string, has: Flags): string {
  return input === "t_skin" && !member.coolSkin && !has.t_skin ? "t_bulk" : input;
}

/** What a member has and wants, in a run of the ensemble. */
export function memberSetup(
  member: Member,
  { has, wants }: Setup<string, string, unknown>,
): Setup<string, string, object> {
  const needed = neededOf(member, wants);
  const { inputs, outputs } = member.kernel;
  return {
    options: optionsOf(member),
    has: Object.fromEntries(Object.keys(inputs).map((name) => [name, has[sourceOf(member, name, has)] === true])),
    wants: Object.fromEntries(Object.keys(outputs).map((name) => [name, needed.includes(name)])),
  };
}

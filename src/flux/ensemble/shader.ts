// One shader out of the members' own, each under private names and storing to variables in place of fields.
import summarySource from "../../../shaders/flux/ensemble/summary.wgsl";
import finiteSource from "../../../shaders/math/finite.wgsl";
import type { KernelShader, ShaderSetup } from "../../kernel/kernel.js";
import { linkShader, withPrivateNames } from "../../kernel/shader.js";
import { COMPARED, type Member, memberOutput, memberSetup, neededOf, sourceOf } from "./fields.js";

type EnsembleSetup = ShaderSetup<string, string, unknown>;

export function ensembleShader(setup: EnsembleSetup, all: readonly Member[]): KernelShader<string> {
  const { wants, has } = setup;
  const members = all.filter((member) => neededOf(member, wants).length > 0);
  const parts = members.map((member) => memberShader(member, setup));
  const found = (name: string, member: Member): string => `found_${memberOutput(name, member)}`;
  const every = (name: string): string => `array(${members.map((member) => found(name, member)).join(", ")})`;
  const lines = [
    ...members.flatMap((member) => [
      `${prefixOf(member)}compute(at);`,
      ...neededOf(member, wants).map((name) => `put_${memberOutput(name, member)}(at, ${found(name, member)});`),
    ]),
    ...Object.keys(COMPARED)
      .filter((name) => wants[`${name}_mean`] || wants[`${name}_spread`])
      .map(
        (name) =>
          `{ let both = summarise(${every(name)}); put_${name}_mean(at, both.x); put_${name}_spread(at, both.y); }`,
      ),
    ...(wants.flag ? [`put_flag(at, gravestFlag(${every("flag")}));`] : []),
  ];
  const variables = members.flatMap((member) =>
    neededOf(member, wants).map((name) => `var<private> ${found(name, member)}: f32;`),
  );
  return {
    unread: Object.keys(has).filter((name) => !parts.some(({ reads }) => reads.includes(name))),
    module: {
      source: `${variables.join("\n")}\nfn compute(at: i32) {\n${lines.join("\n")}\n}`,
      imports: [finiteSource, summarySource, ...parts.map(({ code }) => code)],
      constants: { MEMBERS: { i32: all.length } },
    },
  };
}

function prefixOf(member: Member): string {
  return `${memberOutput("member", member)}_`;
}

/** A member's WGSL, and the ensemble's inputs that it reads. Its shader must be one pass, with one cell to a thread. */
function memberShader(member: Member, setup: EnsembleSetup): { code: string; reads: string[] } {
  const own = memberSetup(member, setup);
  const { module, unread = [] } = member.kernel.shader({ ...own, numbers: setup.numbers });
  const stores = Object.entries(own.wants).map(([name, wanted]) => {
    const store = wanted ? `found_${memberOutput(name, member)} = value;` : "";
    return `const WANT_${name} = ${wanted};\nfn put_${name}(at: i32, value: f32) { ${store} }`;
  });
  const source = (name: string): string => sourceOf(member, name, setup.has);
  const code = linkShader(module, ...stores).replace(/\b(get_|HAS_)(\w+)/g, (_, kind, name) => kind + source(name));
  return {
    code: withPrivateNames(code, prefixOf(member), []),
    reads: Object.keys(own.has).flatMap((name) => (unread.includes(name) ? [] : [source(name)])),
  };
}
